"""How much of a word's use could be mere slips for commoner words."""

from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np

from spelllsp.model.arrays import group_max
from spelllsp.model.deletes import DeleteIndex
from spelllsp.train import edits
from tools.recipe.sources import misspellings

_COMMON = 2.5  # Zipf frequency of the words that are slipped on at all often
_CHUNK = 20_000


class Slips:
    """`zipfs` are the frequencies of words that are known to be right."""

    def __init__(self, raw: Path, zipfs: Mapping[str, float]) -> None:
        common = sorted(word for word, zipf in zipfs.items() if zipf >= _COMMON)
        self._words = np.array(common, object)
        self._zipfs = np.array([zipfs[word] for word in common])
        self._index = DeleteIndex.build(common, np.arange(len(common)), 1)
        self._channel = edits.learn_channel(misspellings.weighted_pairs(raw))

    def zipfs(self, words: Sequence[str]) -> dict[str, float]:
        """How often the channel would make each word of its likeliest neighbour; -inf if none."""
        found: list[float] = []
        for at in range(0, len(words), _CHUNK):
            typed = np.array(words[at : at + _CHUNK], object)
            owners, meant = self._index.near(typed.tolist(), 1)
            other = typed[owners] != self._words[meant]
            owners, meant = owners[other], meant[other]
            scores = self._channel.score(typed[owners].tolist(), self._words[meant].tolist())
            zipfs = self._zipfs[meant] + scores / np.log(10)
            found += group_max(owners, zipfs, len(typed)).tolist()
        return dict(zip(words, found, strict=True))
