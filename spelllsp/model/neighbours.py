"""The precomputed candidates for real words, with their channel scores."""

from collections.abc import Mapping
from functools import cached_property
from typing import NamedTuple

import numpy as np

from spelllsp.model.arrays import Array, Bools, Floats, Ints, expand, nearest, offsets
from spelllsp.model.ngrams import pack

CHANNEL_WEIGHT = 0.6  # the channel learned from non-words, and is too sure about real ones


class Pairs(NamedTuple):
    """`typed` may stand for `meant`, followed by `second` unless that is -1."""

    typed: Ints
    meant: Ints
    second: Ints
    channel: Floats
    homophone: Bools

    def where(self, keep: Bools | Ints) -> "Pairs":
        return Pairs(*(column[keep] for column in self))  # type: ignore[arg-type]


class Neighbours:
    """Word w has the rows from `starts[w]` to `starts[w + 1]`. A row of `meant` is an id, or for
    a split, minus one minus its row in `splits`: (first, second, whole), sorted.
    """

    def __init__(self, arrays: Mapping[str, Array]) -> None:
        self.arrays = arrays
        self.splits: Ints = arrays["splits"]

    @classmethod
    def build(cls, pairs: Pairs, words: int) -> "Neighbours":
        pairs = pairs.where(np.lexsort((pairs.meant, pairs.typed)))
        split = np.flatnonzero(pairs.second >= 0)
        split = split[np.lexsort((pairs.second[split], pairs.meant[split]))]
        splits = np.column_stack([pairs.meant, pairs.second, pairs.typed])[split]
        meant = pairs.meant.astype(np.int32)
        meant[split] = -1 - np.arange(len(split))
        # The score in eighths of a nat, and whether the pair are homophones in the lowest bit.
        scores = np.rint(-8 * pairs.channel).clip(0, 127).astype(np.uint8) * 2 + pairs.homophone
        starts = offsets(pairs.typed, words).astype(np.uint32)
        return cls(
            {"starts": starts, "meant": meant, "scores": scores, "splits": splits.astype(np.int32)}
        )

    def of(self, ids: Ints) -> Pairs:
        """All the words' candidates. `typed` holds indexes into `ids`."""
        starts = self.arrays["starts"]
        owners, rows = expand(starts[ids], starts[ids + 1])
        meant, scores = self.arrays["meant"].take(rows), self.arrays["scores"].take(rows)
        second, split = np.full(len(rows), -1, np.int32), np.flatnonzero(meant < 0)
        meant[split], second[split] = self.splits[-1 - meant[split], :2].T
        return Pairs(owners, meant, second, (scores >> 1) * np.float32(-1 / 8), scores & 1 > 0)

    @cached_property
    def _split_keys(self) -> Ints:
        return pack(self.splits[:, 0], self.splits[:, 1])

    def joined(self, first: Ints, second: Ints) -> tuple[Ints, Ints]:
        """Which of the pairs of words also make one word, and its id."""
        if not len(self.splits):
            return first[:0], first[:0]
        keys, wanted = self._split_keys, pack(first, second)
        rows = nearest(keys, wanted)
        found = np.flatnonzero(keys[rows] == wanted)
        return found, self.splits[rows[found], 2]
