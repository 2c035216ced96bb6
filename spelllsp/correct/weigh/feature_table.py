"""Features by name: one matrix for speed, whose columns only this module numbers."""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from spelllsp.model.arrays import Array, Bools, Floats, Ints
from spelllsp.model.heads import Head

Columns = dict[str, Array]
_BATCH = 4_096  # rows


class Features(NamedTuple):
    """`values` has a row for each candidate, and a column for each of `names`."""

    names: tuple[str, ...]
    values: Floats

    def column(self, name: str) -> Floats:
        return self.values[:, _numbers(self.names)[name]]

    def matrix(self, names: Sequence[str]) -> Floats:
        numbers = _numbers(self.names)
        return self.values.take([numbers[name] for name in names], axis=1)

    def row(self, number: int) -> dict[str, float]:
        return dict(zip(self.names, self.values[number].tolist(), strict=True))

    def where(self, keep: Bools | Ints | range) -> Features:
        return Features(self.names, self.values[keep])

    def logits(self, head: Head, rows: Ints) -> Floats:
        parts = (self.where(rows[at : at + _BATCH]) for at in range(0, len(rows), _BATCH))
        return np.concatenate([[], *(head.logits(part.matrix(head.features)) for part in parts)])


@cache
def _numbers(names: tuple[str, ...]) -> dict[str, int]:
    return {name: number for number, name in enumerate(names)}
