"""A document's text as lines, with LSP positions in whichever encoding was agreed."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple

from spelllsp.text.lines import split_lines

Position = tuple[int, int]  # line, character


class Change(NamedTuple):
    """The code points from `start` to `end` were replaced by `text`."""

    start: int
    end: int
    text: str

    def moved(self, offset: int) -> int:
        """Where an offset is after the change; one inside it goes to its start."""
        if offset < self.end or offset == self.start < self.end:
            return min(offset, self.start)
        return offset + len(self.text) - (self.end - self.start)


class Text:
    """Immutable, so that a check in another thread can hold on to it.

    The last line has no line end, and may be empty.
    """

    def __init__(self, lines: list[str], encoding: str) -> None:
        if not lines or lines[-1].endswith(("\r", "\n")):
            lines.append("")
        self.lines, self.encoding = lines, encoding

    @classmethod
    def of(cls, text: str, encoding: str) -> "Text":
        return cls(split_lines(text), encoding)

    @cached_property
    def string(self) -> str:
        return "".join(self.lines)

    @cached_property
    def _starts(self) -> list[int]:
        return [0, *accumulate(map(len, self.lines[:-1]))]

    def offset(self, position: Position) -> int:
        line, column = self._place(position)
        return self._starts[line] + column

    def positions(self, offsets: Iterable[int]) -> Iterator[Position]:
        """Rising offsets cost one pass, however long a line is."""
        line = column = units = 0
        for offset in offsets:
            at = bisect_right(self._starts, offset) - 1
            index = offset - self._starts[at]
            if at != line or index < column:
                line, column, units = at, 0, 0
            units += self._units(self.lines[line][column:index])
            column = index
            yield line, units

    def edited(self, start: Position, end: Position, text: str) -> tuple["Text", Change]:
        (first, left), (last, right) = sorted([self._place(start), self._place(end)])
        # The line before joins in, since an edit can turn its CR into CRLF.
        low = max(0, first - 1)
        head = "".join(self.lines[low:first]) + self.lines[first][:left]
        middle = split_lines(head + text + self.lines[last][right:])
        before = sum(map(len, self.lines[:first]))
        change = Change(before + left, before + sum(map(len, self.lines[first:last])) + right, text)
        return Text(self.lines[:low] + middle + self.lines[last + 1 :], self.encoding), change

    def replaced(self, text: str) -> tuple["Text", Change]:
        """A whole new text, as the smallest change that gives it."""
        old = self.string
        head = _shared(old, text)
        tail = _shared(old[head:][::-1], text[head:][::-1])
        return Text.of(text, self.encoding), Change(
            head, len(old) - tail, text[head : len(text) - tail]
        )

    def _place(self, position: Position) -> tuple[int, int]:
        """A position past the end of its line, or of the text, stands for that end."""
        line, character = position
        if line >= len(self.lines):
            return len(self.lines) - 1, len(self.lines[-1])
        content = self.lines[line].rstrip("\r\n")[:character]
        if self._units(content) <= character:
            return line, len(content)
        return line, bisect_right(
            range(len(content)), character, key=lambda n: self._units(content[:n])
        ) - 1

    def _units(self, text: str) -> int:
        if text.isascii() or self.encoding == "utf-32":
            return len(text)
        if self.encoding == "utf-8":
            return len(text.encode("utf-8", "surrogatepass"))
        return len(text.encode("utf-16-le", "surrogatepass")) // 2


def _shared(one: str, other: str) -> int:
    """The length of the common prefix."""
    sizes = range(1, min(len(one), len(other)) + 1)
    return bisect_right(sizes, False, key=lambda size: not other.startswith(one[:size]))
