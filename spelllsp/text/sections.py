"""A text as a row of sections that parse alone, so that an edit reparses only its own.

A section ends at a blank line before an unindented one, unless its format says that something
there is still open, such as a code fence. It then doubles until it closes, which keeps the
whole parse linear. What stays in force after a section, such as a switch of language, is carried
to the next.
"""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from rapidfuzz.distance import Postfix, Prefix

from spelllsp.text.blocks import Block, Document
from spelllsp.text.directives import Directive, resolve

BREAK = re.compile(r"\n[ \t]*+\r?\n(?=[^ \t\r\n])")
LONGEST_OPEN = 20_000  # past this, an opener that is usually closed soon is taken for a stray one
_PREAMBLE = 20  # the sections in which a document's language is looked for
_LOOKAHEAD = 40  # the most that a break's pattern may read past its end


class Section(NamedTuple):
    """Its offsets count from its own start. `language` is declared for the whole document.

    `carried` is hashable, and only its reader knows what it means.
    """

    blocks: Sequence[Block] = ()
    offsets: Sequence[int] = ()
    directives: Sequence[Directive] = ()
    code_words: frozenset[str] = frozenset()
    language: str = ""
    is_open: bool = False
    carried: Any = None


@dataclass
class SectionMemo:
    """A text's last parse. `starts` goes with `sections`, and `offsets` with `blocks`.

    `head` is what comes before the first section, such as front matter, with its text. `parts`
    are those of a section that its reader parses one by one, such as a notebook's cells.
    """

    text: str = ""
    starts: list[int] = field(default_factory=list)
    sections: list[Section] = field(default_factory=list)
    offsets: list[int] = field(default_factory=list)
    blocks: list[Block] = field(default_factory=list)
    directives: list[Directive] = field(default_factory=list)
    code_words: frozenset[str] = frozenset()
    head: tuple[str, Section] = ("", Section())
    parts: dict[Any, Section] = field(default_factory=dict)

    def carried_to(self, number: int) -> Any:
        return self.sections[number - 1].carried if number else None

    def between(self, first: int, end: int) -> dict[tuple[str, Any], Section]:
        """By what they were parsed from, those from number `first` on that start before `end`."""
        last = bisect_left(self.starts, end)
        ends = [*self.starts[first + 1 : last + 1], len(self.text)]
        rows = zip(range(first, last), self.starts[first:last], ends, strict=False)
        return {(self.text[at:stop], self.carried_to(n)): self.sections[n] for n, at, stop in rows}

    def splice(self, text: str, first: int, last: int, new: dict[int, Section]) -> None:
        """Put the new sections, by their starts in `text`, in place of a range of the old."""
        growth = len(text) - len(self.text)
        low, high = (
            self.starts[n] if n < len(self.starts) else len(self.text) for n in (first, last)
        )
        self._splice_blocks(low, high, new, growth)
        self._splice_directives(low, high, new, growth)
        same_code = _code_words(self.sections[first:last]) == (words := _code_words(new.values()))
        self.text = text
        self.starts[first:] = [*new, *[at + growth for at in self.starts[last:]]]
        self.sections[first:last] = new.values()
        if not same_code:
            words = words if len(new) == len(self.sections) else _code_words(self.sections)
            self.code_words = self.code_words if words == self.code_words else words

    def _splice_blocks(self, low: int, high: int, new: dict[int, Section], growth: int) -> None:
        left, right = (bisect_left(self.offsets, at) for at in (low, high))
        blocks = [block for section in new.values() for block in section.blocks]
        offsets = [start + at for start, section in new.items() for at in section.offsets]
        _reuse(self.blocks[left:right], blocks)
        # New lists, since a Document holds the old ones.
        self.blocks = self.blocks[:left] + blocks + self.blocks[right:]
        self.offsets = self.offsets[:left] + offsets + [at + growth for at in self.offsets[right:]]

    def _splice_directives(self, low: int, high: int, new: dict[int, Section], growth: int) -> None:
        before, after = (
            bisect_right(self.directives, at, key=lambda d: d.end) for at in (low, high)
        )
        directives = self.directives[:before]
        for start, section in new.items():
            directives += [each._replace(end=start + each.end) for each in section.directives]
        directives += [each._replace(end=each.end + growth) for each in self.directives[after:]]
        self.directives = directives


def shared_ends(old: str, new: str) -> tuple[int, int]:
    """How many characters two texts share at the start, and then at the end."""
    head = Prefix.similarity(old, new)
    return head, min(Postfix.similarity(old, new), min(len(old), len(new)) - head)


def read_sections(
    text: str,
    parse: Callable[[str], Section],
    memo: SectionMemo,
    start: int = 0,
    breaks: re.Pattern[str] | None = BREAK,
) -> Document:
    """As `read_chain`, for a format whose sections carry nothing."""
    return read_chain(text, lambda source, _: parse(source), memo, start, breaks)


def read_chain(
    text: str,
    parse: Callable[[str, Any], Section],
    memo: SectionMemo,
    start: int = 0,
    breaks: re.Pattern[str] | None = BREAK,
) -> Document:
    """Parse `text` from `start`, or from its first change until it is in step with `memo` again.

    `parse` gets what the section before has carried, or None. A section ends where `breaks` does;
    with None, the text is one section.
    """
    head, tail = shared_ends(memo.text, text)
    starts, growth = memo.starts, len(text) - len(memo.text)
    # A break depends on the characters after it, so those have to be unchanged too.
    first = max(bisect_left(starts, head - _LOOKAHEAD) - 1, 0) if starts[:1] == [start] else 0
    at, last = starts[first] if first else start, len(starts)
    known, new = memo.between(first, len(memo.text) - tail), {}
    carried = memo.carried_to(first)
    while at < len(text):
        if at >= len(text) - tail:
            same = bisect_left(starts, at - growth)
            if starts[same : same + 1] == [at - growth] and memo.carried_to(same) == carried:
                last = same
                break
        end = _next_break(breaks, text, at)
        while True:
            given = text[at:end], carried
            section = known[given] = known.get(given) or parse(*given)
            if not section.is_open or end == len(text):
                break
            end = _next_break(breaks, text, end, 2 * end - at)
        new[at], at, carried = section, end, section.carried
    memo.splice(text, first, last, new)
    return Document(
        memo.blocks,
        memo.offsets,
        *resolve(memo.directives, text),
        language=next((each.language for each in memo.sections[:_PREAMBLE] if each.language), ""),
        code_words=memo.code_words,
    )


def with_head(
    document: Document, source: str, parse: Callable[[str], Section], memo: SectionMemo
) -> Document:
    """Add the prose and the language of `source`, which is all that precedes the first section."""
    if memo.head[0] != source:
        memo.head = source, parse(source)
    head = memo.head[1]
    return replace(
        document,
        blocks=[*head.blocks, *document.blocks] if head.blocks else document.blocks,
        offsets=[*head.offsets, *document.offsets] if head.blocks else document.offsets,
        language=head.language or document.language,
    )


def _next_break(breaks: re.Pattern[str] | None, text: str, start: int, least: int = 0) -> int:
    """Where the first break after `start` ends, of those that end at `least` or later."""
    for match in breaks.finditer(text, start) if breaks else ():
        if match.end() >= least:
            return match.end()
    return len(text)


def _code_words(sections: Iterable[Section]) -> frozenset[str]:
    return frozenset().union(*[section.code_words for section in sections])


def _reuse(old: list[Block], new: list[Block]) -> None:
    """Put back the old blocks that are unchanged at either end: their findings go with them."""
    most = min(len(old), len(new))
    for places in (range(most), range(-1, -most - 1, -1)):
        for at in places:
            if old[at] != new[at]:
                break
            new[at] = old[at]
