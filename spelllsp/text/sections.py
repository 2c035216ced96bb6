"""A text as a row of sections that parse alone, so that an edit reparses only its own.

A section ends at a blank line before an unindented one, unless its format says that something
there is still open, such as a code fence. It then doubles until it closes, which keeps the
whole parse linear.
"""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from rapidfuzz.distance import Postfix, Prefix

from spelllsp.text.blocks import Block, Document
from spelllsp.text.directives import Directive, resolve

_BREAK = re.compile(r"\n[ \t]*+\r?\n(?=[^ \t\r\n])")


@dataclass(frozen=True, slots=True)
class Section:
    blocks: Sequence[Block]
    directives: Sequence[Directive] = ()
    is_open: bool = False


@dataclass
class SectionMemo:
    """A text's last parse. `starts` goes with `sections`, and `offsets` with `blocks`."""

    text: str = ""
    starts: list[int] = field(default_factory=list)
    sections: list[Section] = field(default_factory=list)
    offsets: list[int] = field(default_factory=list)
    blocks: list[Block] = field(default_factory=list)
    directives: list[Directive] = field(default_factory=list)

    def between(self, first: int, end: int) -> dict[str, Section]:
        """By their text, the sections from number `first` on that start before offset `end`."""
        last = bisect_left(self.starts, end)
        ends = [*self.starts[first + 1 : last + 1], len(self.text)]
        rows = zip(self.starts[first:last], ends, self.sections[first:last], strict=False)
        return {self.text[start:stop]: section for start, stop, section in rows}

    def splice(self, text: str, first: int, last: int, new: dict[int, Section]) -> None:
        """Put the new sections, by their starts in `text`, in place of a range of the old."""
        growth = len(text) - len(self.text)
        low, high = (
            self.starts[n] if n < len(self.starts) else len(self.text) for n in (first, last)
        )
        left, right = (bisect_left(self.offsets, at) for at in (low, high))
        # New lists, since a Document holds the old ones.
        blocks, offsets = self.blocks[:left], self.offsets[:left]
        before, after = (
            bisect_right(self.directives, at, key=lambda d: d.end) for at in (low, high)
        )
        directives = self.directives[:before]
        for start, section in new.items():
            blocks += section.blocks
            offsets += [start] * len(section.blocks)
            directives += [each._replace(end=start + each.end) for each in section.directives]
        directives += [each._replace(end=each.end + growth) for each in self.directives[after:]]
        self.text, self.directives = text, directives
        self.blocks = blocks + self.blocks[right:]
        self.offsets = offsets + [at + growth for at in self.offsets[right:]]
        self.starts[first:] = [*new, *[at + growth for at in self.starts[last:]]]
        self.sections[first:last] = new.values()


def shared_ends(old: str, new: str) -> tuple[int, int]:
    """How many characters two texts share at the start, and then at the end."""
    head = Prefix.similarity(old, new)
    return head, min(Postfix.similarity(old, new), min(len(old), len(new)) - head)


def read_sections(
    text: str, start: int, parse: Callable[[str], Section], memo: SectionMemo
) -> Document:
    """Parse `text` from `start`, or from its first change until it is in step with `memo` again."""
    head, tail = shared_ends(memo.text, text)
    starts, growth = memo.starts, len(text) - len(memo.text)
    # A break depends on the character after it, so that has to be unchanged too.
    first = max(bisect_left(starts, head) - 1, 0) if starts[:1] == [start] else 0
    at, last = starts[first] if first else start, len(starts)
    known, new = memo.between(first, len(memo.text) - tail), {}
    while at < len(text):
        if at >= len(text) - tail:
            same = bisect_left(starts, at - growth)
            if starts[same : same + 1] == [at - growth]:
                last = same
                break
        end = _next_break(text, at)
        while True:
            source = text[at:end]
            section = known[source] = known.get(source) or parse(source)
            if not section.is_open or end == len(text):
                break
            end = _next_break(text, end, 2 * end - at)
        new[at], at = section, end
    memo.splice(text, first, last, new)
    return Document(memo.blocks, memo.offsets, *resolve(memo.directives, text))


def _next_break(text: str, start: int, least: int = 0) -> int:
    """Where the first break after `start` ends, of those that end at `least` or later."""
    ends = (match.end() for match in _BREAK.finditer(text, start))
    return next((end for end in ends if end >= least), len(text))
