"""Org, line by line."""

import re

from spelllsp.text import scanning
from spelllsp.text.blocks import Document, Role
from spelllsp.text.formats import ReaderOptions
from spelllsp.text.languages import language_tag
from spelllsp.text.scanning import Closers, Inline, end_of_paragraph
from spelllsp.text.sections import Section, SectionMemo, read_sections
from spelllsp.text.writer import Writer

_BEFORE, _AFTER = r"""(?<![^\s({\['"“‘—/*_+|-])""", r"""(?![^\s.,;:!?)}\]\['"”’—/*_+|\\-])"""


def _between(mark: str) -> str:
    """Text between two of a mark, where the first could open and the second could close."""
    inner = rf"(?:[^{mark}]|(?<=\S)[{mark}](?!{_AFTER})|(?<=\s)[{mark}](?=\s))"
    return rf"{_BEFORE}[{mark}](?!\s)({inner}{{1,400}}+)(?<!\s)[{mark}]{_AFTER}"


_INLINE: Inline = Inline(
    r"[=~\[<{@$\\*/_+|:]|\b(?=src_|call_|https?:)",
    *[(rf"{_BEFORE}{mark}(?!\s).{{1,200}}?(?<!\s){mark}{_AFTER}", scanning.code) for mark in "=~"],
    (
        r"\[\[[\w-]++:\]\[[^\[\]]*+\]\]",
        scanning.code,
    ),  # with no path, the text is the target
    (r"\[\[(?:[^\[\]\\]|\\.)++\](?:\[((?:[^\[\]]|\[[^\[\]]*+\])++)\])?\]", scanning.text),
    (
        r"\[fn:[\w-]*+:((?:[^\[\]]|\[[^\[\]]*+\]|\[\[.{1,200}?\]\])++)\]",
        scanning.aside(lambda: _INLINE),
    ),
    (r"\[fn:[\w-]++\] | \[\d*+(?:%|/\d*+)\] | <<<?[^<>]++>>>?", scanning.space),
    (r"\[cite[:/][^\[\]]*+\] | [<\[]\d{4}-\d\d-\d\d[^<>\[\]]*+[>\]]", scanning.skip),
    (r"https?://[^\s\[\]<>]*[\w/] | <\w++:[^<>]++>", scanning.skip),
    (r"\{\{\{[^{}]++\}\}\} | @@[\w-]++:[^@]*+@@", scanning.skip),
    (r"(?:src|call)_[\w-]++(?:\[[^\[\]]*+\])?(?:\{[^{}]*+\}|\([^()]*+\))", scanning.code),
    (r"\$\$[^$]++\$\$ | (?<!\w)\$(?!\s)[^$]++(?<!\s)\$(?!\w)", scanning.skip),
    (r"\\\((?:[^\\]|\\[^()])*+\\\) | \\\[(?:[^\\]|\\[^\[\]])*+\\\]", scanning.skip),
    (r"\\\\$", scanning.space),
    (r"\\[a-zA-Z]++(?:\[[^\[\]]*+\]|\{[^{}]*+\})*+", scanning.skip),
    *[(_between(mark), scanning.text) for mark in "*/_+"],
    (rf"\[\[ | {_BEFORE}[=~](?=[^\W\d])", scanning.unclosed),
    (r"\| | (?<=\s)::(?!\S)", scanning.gap),
)
_HEADING = re.compile(
    r"\*++ ++(?:(?:TODO|DONE|NEXT|WAIT\w*+|HOLD|CANCEL+ED|COMMENT)\b)? *+(?:\[#\w\])?"
)
_TAGS = re.compile(r"(?<=\s):[\w@#%:]+:\Z")
_BEGIN = re.compile(r"#\+begin(_[\w-]++|:)|\\begin(\{[\w*]++\})|:(properties|logbook|results):\Z")
_PROSE_BLOCK = re.compile(r"_(?!(?:src|example|export|comment|latex|html|ascii|equation|results)$)")
_DRAWER = re.compile(r":[\w-]++:\Z")
_KEYWORD = re.compile(r"#\+([^\s:]++):?\s*+")
_NOT_PROSE = re.compile(
    r":(?:\s|\Z)|:[\w+-]++:(?:\s|\Z)|(?:SCHEDULED|DEADLINE|CLOSED|CLOCK):|-{5,}+\Z|%%\("
    r"|\|-|\+-[-+]*+\Z"
)
_COMMENT = re.compile(r"#(?:\s|\Z)")
_BULLET = re.compile(r"(?:[-+*]|\d{1,3}[.)]|[a-z]\))\s++")
_ITEM = re.compile(rf"{_BULLET.pattern}(?:\[@\d++\]\s++)?(?:\[[ X-]\]\s++)?|(?=\[fn:|\|)")
_PROSE_KEYWORDS = {
    "title": Role.HEADING,
    "subtitle": Role.HEADING,
    "caption": Role.BODY,
    "description": Role.BODY,
}


def read(text: str, memo: SectionMemo, format: str, options: ReaderOptions) -> Document:
    return read_sections(text, lambda source: _Reader(source).read(), memo)


class _Reader:
    """Each method that reads takes a line's number, and returns that of the next line to read."""

    def __init__(self, source: str) -> None:
        self.writer, self.lines = Writer(source), scanning.lines_of(source)
        self.closers = Closers(self.lines, lambda line: line.text[:40].lower().partition(" ")[0])
        self.is_open = False

    def read(self) -> Section:
        number = 0
        while number < len(self.lines):
            number = self._block(number) if self.lines[number].text else number + 1
        return self.writer.finish(self.is_open)

    def _block(self, number: int) -> int:
        line = self.lines[number]
        if not line.indent and (heading := _HEADING.match(line.text)):
            tags = _TAGS.search(line.text, heading.end())
            end = line.start + tags.start() if tags else line.end
            _INLINE.read_apart(self.writer, line.start + heading.end(), end, Role.HEADING)
        elif begin := _BEGIN.match(line.text.lower()):
            is_prose = begin[1] and _PROSE_BLOCK.match(begin[1])
            return number + 1 if is_prose else self._pass_block(number, begin)
        elif keyword := _KEYWORD.match(line.text):
            return self._keyword(number, keyword)
        elif _COMMENT.match(line.text):
            self.writer.comment(line.start, line.end)
        elif not _NOT_PROSE.match(line.text):
            return self._paragraph(number)
        return number + 1

    def _pass_block(self, number: int, begin: re.Match[str] | None) -> int:
        """With no `begin`, it is a drawer."""
        block, environment, _drawer = begin.groups() if begin else (None, None, None)
        closer = f"#+end{block}" if block else f"\\end{environment}" if environment else ":end:"
        last = self.closers.after(number, closer)
        if last is None:
            self.is_open = True
            self.writer.doubt_the_rest(self.lines[number].start)
        stop = end_of_paragraph(self.lines, number) if last is None else last + 1
        if block in ("_src", "_example"):
            code = self.writer.source[self.lines[number].end : self.lines[stop - 1].start]
            self.writer.note_code(code)
        return stop

    def _keyword(self, number: int, keyword: re.Match[str]) -> int:
        line, name = self.lines[number], keyword[1].lower()
        if role := _PROSE_KEYWORDS.get(name):
            _INLINE.read_apart(self.writer, line.start + keyword.end(), line.end, role)
        elif name == "language":
            self.writer.language = language_tag(line.text[keyword.end() :])
        elif name.startswith("results"):
            return self._pass_results(number + 1)
        return number + 1

    def _pass_results(self, first: int) -> int:
        """What a program printed, in whatever form: a block, a drawer, a list or some lines."""
        for number in range(first, len(self.lines)):
            line = self.lines[number]
            if not line.text or (not line.indent and _HEADING.match(line.text)):
                return number
            begin = _BEGIN.match(line.text.lower())
            if begin or _DRAWER.match(line.text):
                return self._pass_block(number, begin)
            if _BULLET.match(line.text):
                return self._pass_list(number)
        return len(self.lines)

    def _pass_list(self, first: int) -> int:
        """It takes two blank lines to end a list, or a line that is part of no item."""
        margin = self.lines[first].indent
        for number in range(first + 1, len(self.lines)):
            line = self.lines[number]
            is_heading = not line.indent and _HEADING.match(line.text)
            is_item = line.indent == margin and _BULLET.match(line.text) and not is_heading
            goes_on = is_item or line.indent > margin if line.text else self.lines[number - 1].text
            if not goes_on:
                return number
        self.is_open = True  # the next section may start with a further item
        return len(self.lines)

    def _paragraph(self, number: int) -> int:
        line, stop = self.lines[number], number + 1
        while stop < len(self.lines) and not _interrupts(self.lines[stop].text):
            stop += 1
        item = _ITEM.match(line.text)
        start = line.start + (item.end() if item else 0)
        role = Role.DELICATE if line.text.startswith("|") else None  # its columns line up
        _INLINE.read_apart(self.writer, start, self.lines[stop - 1].end, role)
        return stop


def _interrupts(text: str) -> bool:
    starts = (_HEADING, _KEYWORD, _COMMENT, _NOT_PROSE, _ITEM)
    return not text or text.startswith("\\begin{") or any(each.match(text) for each in starts)
