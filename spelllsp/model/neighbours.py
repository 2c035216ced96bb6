"""The precomputed candidates for real words, with their channel scores."""

from collections.abc import Mapping
from functools import cached_property
from typing import NamedTuple

import numpy as np

from spelllsp.model.arrays import Array, Bools, Floats, Ints, expand, nearest, offsets
from spelllsp.model.ngrams import pack

CHANNEL_WEIGHT = 0.6  # the channel learned from non-words, and is too sure about real ones
NEVER_SEEN = -8.0
_STEPS = 8  # a nat, in a stored score


class Pairs(NamedTuple):
    """`typed` may stand for `meant`, followed by `second` unless that is -1.

    `confusion` is log P(typed | meant) as counted on real mistakes, or NEVER_SEEN.
    """

    typed: Ints
    meant: Ints
    second: Ints
    channel: Floats
    homophone: Bools
    confusion: Floats

    @classmethod
    def unseen(
        cls, typed: Ints, meant: Ints, second: Ints, channel: Floats, homophone: Bools
    ) -> Pairs:
        return cls(typed, meant, second, channel, homophone, np.full(len(typed), NEVER_SEEN))

    def where(self, keep: Bools | Ints) -> Pairs:
        return Pairs(*(column[keep] for column in self))  # type: ignore[arg-type]


class Neighbours:
    """Word w has the rows from `starts[w]` to `starts[w + 1]`. A row of `meant` is an id, or for
    a split, minus one minus its row in `splits`: (first, second, whole), sorted.
    `confusions` goes with `meant`, and `join_confusions` with `splits`. Older models have neither.
    """

    def __init__(self, arrays: Mapping[str, Array]) -> None:
        self.arrays = arrays
        self.splits: Ints = arrays["splits"]

    @classmethod
    def build(
        cls, pairs: Pairs, words: int, joins: Mapping[int, float] | None = None
    ) -> Neighbours:
        """`joins` has, by the whole word, the confusion of its being typed as two."""
        pairs = pairs.where(np.lexsort((pairs.meant, pairs.typed)))
        split = np.flatnonzero(pairs.second >= 0)
        split = split[np.lexsort((pairs.second[split], pairs.meant[split]))]
        splits = np.column_stack([pairs.meant, pairs.second, pairs.typed])[split]
        meant = pairs.meant.astype(np.int32)
        meant[split] = -1 - np.arange(len(split))
        # The score in eighths of a nat, and whether the pair are homophones in the lowest bit.
        scores = (
            np.rint(-_STEPS * pairs.channel).clip(0, 127).astype(np.uint8) * 2 + pairs.homophone
        )
        joined = np.array([(joins or {}).get(word, NEVER_SEEN) for word in splits[:, 2].tolist()])
        return cls(
            {
                "starts": offsets(pairs.typed, words).astype(np.uint32),
                "meant": meant,
                "scores": scores,
                "splits": splits.astype(np.int32),
                "confusions": _stored(pairs.confusion),
                "join_confusions": _stored(joined),
            }
        )

    def of(self, ids: Ints) -> Pairs:
        """All the words' candidates. `typed` holds indexes into `ids`."""
        starts = self.arrays["starts"]
        owners, rows = expand(starts[ids], starts[ids + 1])
        meant, scores = self.arrays["meant"].take(rows), self.arrays["scores"].take(rows)
        second, split = np.full(len(rows), -1, np.int32), np.flatnonzero(meant < 0)
        meant[split], second[split] = self.splits[-1 - meant[split], :2].T
        channel, confusion = (scores >> 1) * np.float32(-1 / _STEPS), self._read("confusions", rows)
        return Pairs(owners, meant, second, channel, scores & 1 > 0, confusion)

    def _read(self, name: str, rows: Ints) -> Floats:
        stored = self.arrays[name].take(rows) if name in self.arrays else np.zeros(len(rows), "u1")
        return np.asarray(stored * np.float32(1 / _STEPS) + np.float32(NEVER_SEEN))

    @cached_property
    def _split_keys(self) -> Ints:
        return pack(self.splits[:, 0], self.splits[:, 1])

    def joined(self, first: Ints, second: Ints) -> tuple[Ints, Ints, Floats]:
        """Which of the pairs of words also make one word, its id, and the confusion."""
        if not len(self.splits):
            return first[:0], first[:0], np.zeros(0)
        keys, wanted = self._split_keys, pack(first, second)
        rows = nearest(keys, wanted)
        found = np.flatnonzero(keys[rows] == wanted)
        return found, self.splits[rows[found], 2], self._read("join_confusions", rows[found])


def _stored(confusion: Floats) -> Array:
    return np.asarray(np.rint((confusion - NEVER_SEEN) * _STEPS).clip(0, 255).astype(np.uint8))
