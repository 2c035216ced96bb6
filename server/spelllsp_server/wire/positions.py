"""A document's text and its line index, with LSP positions in whichever encoding was agreed."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
from lsprotocol import types

from spelllsp.correct.wording import Span
from spelllsp.model.arrays import Ints
from spelllsp.text.lines import Lines
from spelllsp.text.sections import shared_ends

Position = tuple[int, int]  # line, character


def position_of(position: types.Position) -> Position:
    return position.line, position.character


class Change(NamedTuple):
    """The code points from `start` to `end` were replaced by `text`."""

    start: int
    end: int
    text: str

    @property
    def growth(self) -> int:
        return len(self.text) - (self.end - self.start)

    def narrowed(self, before: str) -> Change:
        """Without what it leaves as it was, which some editors send too."""
        head, tail = shared_ends(before[self.start : self.end], self.text)
        return Change(self.start + head, self.end - tail, self.text[head : len(self.text) - tail])

    def slid_to(self, cursor: int, before: str) -> Change:
        """An editor that compares texts cannot tell which of two spaces was typed, or deleted."""
        is_just_after = self.start == self.end == cursor + len(self.text)
        if is_just_after and before.startswith(self.text, cursor):
            return Change(cursor, cursor, self.text)
        deletes_next = self.start == cursor and not self.text
        if deletes_next and before.endswith(before[cursor : self.end], 0, cursor):
            return Change(cursor + self.growth, cursor, "")
        return self

    def moved(self, offset: int) -> int:
        """Where an offset is after the change; one inside it goes to its start."""
        if offset < self.end or offset == self.start < self.end:
            return min(offset, self.start)
        return offset + self.growth


class Text:
    """Immutable, so that a check in another thread can hold on to it."""

    def __init__(self, string: str, encoding: str, starts: Ints | None = None) -> None:
        self.string, self.encoding = string, encoding
        self._starts: Ints = np.array(Lines(string).starts) if starts is None else starts

    def offset(self, position: Position) -> int:
        """A position past the end of its line, or of the text, stands for that end."""
        line, character = position
        if line >= len(self._starts):
            return len(self.string)
        start = self._start(line)
        content = self.string[start : min(self._start(line + 1), start + character)].rstrip("\r\n")
        if self._units(content) <= character:
            return start + len(content)
        sizes = range(len(content))
        return start + bisect_right(sizes, character, key=lambda n: self._units(content[:n])) - 1

    def positions(self, offsets: Sequence[int]) -> Iterator[Position]:
        """Rising offsets cost one pass, however long a line is."""
        lines = np.searchsorted(self._starts, offsets, "right") - 1
        at = units = 0
        for offset, line, start in zip(
            offsets, lines.tolist(), self._starts[lines].tolist(), strict=True
        ):
            if not start <= at <= offset or at == start:
                at, units = start, 0
            units += self._units(self.string[at:offset])
            at = offset
            yield line, units

    def ranges(self, spans: Sequence[Span]) -> list[dict[str, Any]]:
        places = self.positions([offset for span in spans for offset in (span.start, span.end)])
        points = [{"line": line, "character": character} for line, character in places]
        return [{"start": points[at], "end": points[at + 1]} for at in range(0, len(points), 2)]

    def edited(self, start: Position, end: Position, text: str) -> tuple[Text, Change]:
        left, right = sorted([self.offset(start), self.offset(end)])
        string, growth = self.string[:left] + text + self.string[right:], len(text) - right + left
        # The line before is indexed again too, since an edit can turn its CR into CRLF.
        first, after = np.searchsorted(self._starts, [max(0, left - 1), right], "right").tolist()
        low = self._start(first - 1)
        middle = np.array(Lines(string[low : self._start(after) + growth]).starts) + low
        starts = np.concatenate(
            [self._starts[: first - 1], middle, self._starts[after + 1 :] + growth]
        )
        return Text(string, self.encoding, starts), Change(left, right, text)

    def replaced(self, text: str) -> tuple[Text, Change]:
        """A whole new text, as the smallest change that gives it."""
        return Text(text, self.encoding), Change(0, len(self.string), text).narrowed(self.string)

    def _start(self, line: int) -> int:
        return int(self._starts[line]) if line < len(self._starts) else len(self.string)

    def _units(self, text: str) -> int:
        if text.isascii() or self.encoding == "utf-32":
            return len(text)
        if self.encoding == "utf-8":
            return len(text.encode("utf-8", "surrogatepass"))
        return len(text.encode("utf-16-le", "surrogatepass")) // 2
