"""Keep a reStructuredText table in line when a fix changes the length of a cell."""

import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import filterfalse, takewhile
from typing import NamedTuple

from spelllsp.text.blocks import Edit
from spelllsp.text.lines import Lines

_GRID_RULER = re.compile(r"\+[-=]++\+[-=+]*+\s*+\Z")
_SIMPLE_RULER = re.compile(r"(?<!\S)=++(?: ++=++)++\s*+\Z")
_BORDER = re.compile(r"(?<= )\|(?!\w)|(?<=[-=])\+|\|\s*+\Z")
_GAP = re.compile(r" ")
_MOST_ROWS = 2_000


class _Cell(NamedTuple):
    """A cell's line, the column at which it ends, and the other lines of its table."""

    own: int
    edge: int
    others: tuple[int, ...]
    border: re.Pattern[str]


def column_edits(lines: Lines, edits: Iterable[Edit]) -> list[Edit]:
    if "-+" not in lines.text and "= " not in lines.text:
        return []
    tables, growths = _Tables(lines), Counter[_Cell]()
    for edit in edits:
        own, column = lines.position(edit.end)
        growth = len(edit.text) - (edit.end - edit.start)
        if growth and (cell := tables.in_grid(own, column) or tables.in_simple(own, column)):
            growths[cell] += growth
    return [edit for cell, growth in growths.items() for edit in tables.resized(cell, growth)]


class _Tables:
    def __init__(self, lines: Lines) -> None:
        self.lines, self._count = lines, len(lines.starts)
        near = {lines.position(gap.start())[0] for gap in re.finditer("= ++=", lines.text)}
        self._rulers = sorted(n for n in near if _SIMPLE_RULER.search(self.row(n)))

    def row(self, number: int) -> str:
        return self.lines.text[slice(*self.lines.span(number))]

    def in_grid(self, own: int, column: int) -> _Cell | None:
        def is_row(number: int) -> bool:
            row = self.row(number)
            return row.lstrip().startswith(("|", "+")) or bool(_GRID_RULER.search(row))

        above = range(own - 1, max(own - _MOST_ROWS, -1), -1)
        below = range(own + 1, min(own + _MOST_ROWS, self._count))
        rows = (*takewhile(is_row, above), *takewhile(is_row, below))
        rulers = [self.row(n) for n in rows if _GRID_RULER.search(self.row(n))]
        bars = (at for at, mark in enumerate(self.row(own)) if mark == "|" and at >= column)
        edge = next((at for at in bars if any(r[at : at + 1] == "+" for r in rulers)), None)
        return None if edge is None else _Cell(own, edge, rows, _BORDER)

    def in_simple(self, own: int, column: int) -> _Cell | None:
        low, at, high = (bisect_left(self._rulers, own + by) for by in (-_MOST_ROWS, 0, _MOST_ROWS))
        above = [*takewhile(self._has_row_below, reversed(self._rulers[low:at]))]
        # A table ends with a ruler that no row follows.
        last = next(filterfalse(self._has_row_below, self._rulers[at:high]), 0)
        if not above or not last:
            return None
        *edges, _ = (run.end() for run in re.finditer("=++", self.row(last)))
        if not (edge := next((at for at in edges if at >= column), None)):
            return None
        return _Cell(own, edge, tuple(n for n in range(above[-1], last + 1) if n != own), _GAP)

    def _has_row_below(self, number: int) -> bool:
        return number + 1 < self._count and bool(self.row(number + 1).strip())

    def resized(self, cell: _Cell, growth: int) -> Iterator[Edit]:
        """Take up the change in the space before the cell's edge, or else widen the other rows."""
        own, edge, others, border = cell
        row, start = self.row(own), self.lines.starts[own]
        room = edge - len(row[:edge].rstrip()) - (border is _BORDER)
        if growth <= max(room, 0):
            if growth and edge < len(row):
                yield Edit(start + edge - max(growth, 0), start + edge, " " * -growth)
            return
        for number in others:
            row = self.row(number)
            if found := border.search(row, edge):
                at, before = self.lines.starts[number] + found.start(), row[: found.start()]
                yield Edit(at, at, (before[-1] if before.endswith(("--", "==")) else " ") * growth)
