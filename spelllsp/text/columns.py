"""Keep a reStructuredText table in line when a fix changes the length of a cell."""

import re
from collections.abc import Iterator
from itertools import takewhile

from spelllsp.text.blocks import Edit
from spelllsp.text.lines import Lines

_GRID_RULER = re.compile(r"\+[-=]++\+[-=+]*+\s*+\Z")
_SIMPLE_RULER = re.compile(r"(?<!\S)=++(?: ++=++)++\s*+\Z")
_BORDER = re.compile(r"(?<= )\|(?!\w)|(?<=[-=])\+|\|\s*+\Z")
_GAP = re.compile(r" ")
_MOST_ROWS = 2_000


def column_edits(text: str, fix: Edit) -> list[Edit]:
    growth = len(fix.text) - (fix.end - fix.start)
    if not growth or ("-+" not in text and "= " not in text):
        return []
    lines = Lines(text)
    own, column = lines.position(fix.end)
    table = _Table(lines, own)
    return [*table.in_grid(column, growth)] or [*table.in_simple(column, growth)]


class _Table:
    """The table, if any, that line number `own` is in."""

    def __init__(self, lines: Lines, own: int) -> None:
        self.lines, self.own = lines, own
        self.above = range(own - 1, max(own - _MOST_ROWS, -1), -1)
        self.below = range(own + 1, min(own + _MOST_ROWS, len(lines.starts)))

    def row(self, number: int) -> str:
        return self.lines.text[slice(*self.lines.span(number))]

    def in_grid(self, column: int, growth: int) -> Iterator[Edit]:
        def is_row(number: int) -> bool:
            row = self.row(number)
            return row.lstrip().startswith(("|", "+")) or bool(_GRID_RULER.search(row))

        rows = [*takewhile(is_row, self.above), *takewhile(is_row, self.below)]
        rulers = [self.row(n) for n in rows if _GRID_RULER.search(self.row(n))]
        bars = (at for at, mark in enumerate(self.row(self.own)) if mark == "|" and at >= column)
        edge = next((at for at in bars if any(r[at : at + 1] == "+" for r in rulers)), None)
        if edge is not None:
            yield from self._resized(rows, edge, growth, _BORDER)

    def in_simple(self, column: int, growth: int) -> Iterator[Edit]:
        rulers = [n for n in reversed(self.above) if _SIMPLE_RULER.search(self.row(n))]
        # A table ends with a ruler that no row follows.
        rulers = [*takewhile(lambda n: self.row(n + 1).strip(), reversed(rulers))]
        ends = (n for n in self.below if _SIMPLE_RULER.search(self.row(n)))
        last = next((n for n in ends if n + 1 not in self.below or not self.row(n + 1).strip()), 0)
        if not rulers or not last:
            return
        *edges, _ = (run.end() for run in re.finditer("=++", self.row(last)))
        if edge := next((at for at in edges if at >= column), None):
            rows = [n for n in range(rulers[-1], last + 1) if n != self.own]
            yield from self._resized(rows, edge, growth, _GAP)

    def _resized(
        self, others: list[int], edge: int, growth: int, border: re.Pattern[str]
    ) -> Iterator[Edit]:
        """Take up the change in the space before the cell's edge, or else widen the other rows."""
        row, start = self.row(self.own), self.lines.starts[self.own]
        room = edge - len(row[:edge].rstrip()) - (border is _BORDER)
        if growth <= max(room, 0):
            if edge < len(row):
                yield Edit(start + edge - max(growth, 0), start + edge, " " * -growth)
            return
        for number in others:
            row = self.row(number)
            if found := border.search(row, edge):
                at, before = self.lines.starts[number] + found.start(), row[: found.start()]
                yield Edit(at, at, (before[-1] if before.endswith(("--", "==")) else " ") * growth)
