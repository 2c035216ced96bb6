"""What the scanners share: a table of inline markup, and excerpts in another markup."""

import re
import sys
from bisect import bisect_right
from collections.abc import Callable, Iterator
from typing import NamedTuple

from spelllsp.text.blocks import Block, Escapes, Role
from spelllsp.text.sections import Section
from spelllsp.text.writer import Writer

_LINE = re.compile(r"([ \t]*+)([^\r\n]*+)(?:\r\n?|\n|\Z)")
# Parts of patterns. A paragraph bounds all inline markup, or one key could hide the whole file.
BLANK_LINE = r"(?:\r\n|\r(?!\n)|\n)[ \t]*+[\r\n]"
_BLANK_LINE = re.compile(BLANK_LINE)
_DEEPEST = 8  # markup inside markup; anything deeper is left out


class Line(NamedTuple):
    """`text` has no space at either end, and runs from `start` to `end`."""

    text: str
    start: int
    end: int
    indent: int

    def after(self, length: int) -> Line:
        """Without its first characters, as if it were indented that much more."""
        return Line(self.text[length:], self.start + length, self.end, self.indent + length)


def nested(opener: str, closer: str, depth: int = 3) -> str:
    """A pattern for a pair of brackets with its content, in which others may nest."""
    left, right, inner = re.escape(opener), re.escape(closer), ""
    for _ in range(depth):
        inner = rf"|{left}(?:[^{left}{right}]++{inner})*+{right}"
    return inner[1:]


def lines_of(source: str, start: int = 0, end: int = sys.maxsize) -> list[Line]:
    """A last line end starts no further line."""
    lines = []
    for match in _LINE.finditer(source, start or source.startswith("\ufeff"), end):
        if match[0]:
            text, start = match[2].rstrip(), match.start(2)
            lines.append(Line(text, start, start + len(text), len(match[1].expandtabs())))
    return lines


def end_of_indented(lines: list[Line], first: int, indent: int) -> int:
    """The first line from number `first` on that has text and is indented `indent` or less."""
    rest = range(first, len(lines))
    return next((n for n in rest if lines[n].text and lines[n].indent <= indent), len(lines))


def end_of_paragraph(lines: list[Line], first: int) -> int:
    """The first blank line from number `first` on."""
    return next((n for n in range(first, len(lines)) if not lines[n].text), len(lines))


def paragraph_end(source: str, start: int) -> int:
    """The offset at which the paragraph ends that goes on at `start`."""
    blank = _BLANK_LINE.search(source, start)
    return blank.start() if blank else len(source)


class Closers:
    """Finds the line that ends a block, without a search that many openers would repeat."""

    def __init__(self, lines: list[Line], key: Callable[[Line], str]) -> None:
        self._places: dict[str, list[int]] = {}
        for number, line in enumerate(lines):
            self._places.setdefault(key(line), []).append(number)

    def after(self, number: int, closer: str) -> int | None:
        places = self._places.get(closer, [])
        at = bisect_right(places, number)
        return places[at] if at < len(places) else None


# What to do with a match. It returns the range inside that is to be read in turn, if any.
Action = Callable[[Writer, re.Match[str]], tuple[int, int] | None]


def drop(writer: Writer, match: re.Match[str]) -> None:
    """Markup that a reader does not see."""


def space(writer: Writer, match: re.Match[str]) -> None:
    writer.add(" ", *match.span())


def gap(writer: Writer, match: re.Match[str]) -> None:
    """No sentence runs past it."""
    writer.close()


def skip(writer: Writer, match: re.Match[str]) -> None:
    writer.skip(*match.span())


def code(writer: Writer, match: re.Match[str]) -> None:
    writer.code(*match.span())


def comment(writer: Writer, match: re.Match[str]) -> None:
    writer.comment(*match.span())
    space(writer, match)


def unclosed(writer: Writer, match: re.Match[str]) -> None:
    """An opener with no closer yet: what follows is checked, but may turn out to be code."""
    writer.mark(Role.DELICATE)
    skip(writer, match)


def text(writer: Writer, match: re.Match[str]) -> tuple[int, int] | None:
    """The pattern's last group is prose, and the rest is markup. With no prose, it is skipped."""
    start, end = match.span(match.re.groups)
    if start == end:
        writer.skip(*match.span())
    return (start, end) if start < end else None


def label(writer: Writer, match: re.Match[str]) -> tuple[int, int] | None:
    """As `text`, where the prose is also the name of what it refers to."""
    writer.mark(Role.DELICATE)
    return text(writer, match)


def aside(inline: Callable[[], Inline]) -> Action:
    """The pattern's last group is a sentence of its own, such as a footnote."""
    return lambda writer, match: inline().read_apart(writer, *match.span(match.re.groups))


def entity(writer: Writer, match: re.Match[str]) -> None:
    from html import unescape  # its table is slow to load, and seldom needed

    writer.add(unescape(match[0]), *match.span())


def reads_as(shown: str) -> Action:
    return lambda writer, match: writer.add(shown, *match.span())


class Inline:
    """A format's markup within a paragraph: patterns, of which the first to match is acted on.

    They are verbose patterns. `starts` is a character class that holds the first character of any
    match. To keep a scan linear, no pattern's body may run past its own opener.
    """

    def __init__(self, starts: str, *rules: tuple[str, Action]) -> None:
        self._starts = re.compile(starts)
        flags = re.VERBOSE | re.DOTALL | re.MULTILINE
        self._rules = [(re.compile(pattern, flags).match, action) for pattern, action in rules]

    def read(self, writer: Writer, start: int, end: int, depth: int = 0) -> None:
        source, at = writer.source, start
        while found := self._starts.search(source, at, end):
            at = found.start()
            for matcher, action in self._rules:
                if match := matcher(source, at, end):
                    writer.copy(start, at)
                    if (inner := action(writer, match)) and depth < _DEEPEST:
                        self.read(writer, *inner, depth + 1)
                    start = at = match.end()
                    break
            else:
                at += 1
        writer.copy(start, end)

    def read_apart(
        self, writer: Writer, start: int, end: int, role: Role | None = None, escapes: Escapes = ()
    ) -> None:
        """Read a range as a block of its own, such as a title."""
        writer.begin(role, escapes=escapes)
        self.read(writer, start, end)
        writer.end()


class Excerpt:
    """A text made of pieces of a source, such as a comment without its markers."""

    def __init__(self) -> None:
        self._texts: list[str] = []
        self._cuts = [0]
        self._sources: list[tuple[int, int]] = []

    @classmethod
    def of(cls, source: str, start: int, end: int) -> Excerpt:
        excerpt = cls()
        excerpt.add(source[start:end], start, end)
        return excerpt

    def add(self, text: str, start: int, end: int) -> None:
        if text:
            self._texts.append(text)
            self._cuts.append(self._cuts[-1] + len(text))
            self._sources.append((start, end))

    @property
    def text(self) -> str:
        return "".join(self._texts)

    def source_span(self, start: int, end: int) -> tuple[int, int]:
        """The source range of `text[start:end]`."""
        whole, last = Block("", self._cuts, self._sources), self._cuts[-1] - 1
        low, high = whole.source_span(min(start, last), min(max(end, start + 1), last + 1))
        return low, high if end > start else low

    def place(self, section: Section, writer: Writer, escapes: Escapes = ()) -> None:
        """Give the source's writer the prose that a reader found in `text`."""
        writer.note_code(" ".join(section.code_words))
        for block, offset in zip(section.blocks, section.offsets, strict=True):
            role = None if block.role is Role.BODY else block.role
            writer.begin(role, block.language, block.escapes + escapes)
            for prose, start, end in _pieces(block):
                self._write(writer, prose, offset + start, offset + end)
            writer.end()

    def adopt(self, section: Section, writer: Writer, escapes: Escapes = ()) -> None:
        """As `place`, with the directives too."""
        self.place(section, writer, escapes)
        for each in section.directives:
            start, end = self.source_span(each.end - each.length, each.end)
            writer.directives.append(each._replace(end=end, length=end - start))

    def _write(self, writer: Writer, prose: str, start: int, end: int) -> None:
        if len(prose) != end - start:
            writer.add(prose, *self.source_span(start, end))
            return
        piece, at = bisect_right(self._cuts, start), start
        while at < end and piece < len(self._cuts):
            stop = min(end, self._cuts[piece])
            writer.add(prose[at - start : stop - start], *self.source_span(at, stop))
            piece, at = piece + 1, stop


def _pieces(block: Block) -> Iterator[tuple[str, int, int]]:
    """A block's prose piece by piece, with the source ranges."""
    piece, at = bisect_right(block.cuts, block.first), 0
    while at < len(block.prose):
        stop = min(block.cuts[piece] - block.first, len(block.prose))
        yield block.prose[at:stop], *block.source_span(at, stop)
        piece, at = piece + 1, stop
