"""A file's names, by their parts."""

import math
from collections import Counter, defaultdict
from collections.abc import Mapping
from functools import cached_property

from spelllsp.text.identifiers import keys_of

_OWN_SHARE = 0.5  # of a word's probability, that comes from the file and not from the lexicon
_LEAST_SIZE = 200  # uses; a shorter file says little of how common its words are


class Vocabulary:
    """`names` counts the uses of each name; the words of comments and strings are among them."""

    def __init__(self, names: Mapping[str, int]) -> None:
        self.names, self._size = names, sum(names.values()) + _LEAST_SIZE
        self.holders: dict[str, list[str]] = defaultdict(list)  # by part, in lower case
        for name in names:
            for key in keys_of(name):
                self.holders[key].append(name)

    def uses(self, key: str) -> int:
        return sum(map(self.names.__getitem__, self.holders.get(key, ())))

    def frequency(self, word: str, in_english: float) -> float:
        """Log P(word) in this file, given its log frequency elsewhere."""
        own = self.uses(word) / self._size
        return math.log(_OWN_SHARE * own + (1 - _OWN_SHARE) * math.exp(in_english))

    def has_twin(self, key: str, other: str) -> bool:
        """Whether two longer names differ only in these parts: `closeAcount`, `close_account`."""
        if other not in self.holders:
            return False
        spelt = {keys_of(name) for name in self.holders[other]}
        mended = (
            tuple([other if each == key else each for each in keys_of(name)])
            for name in self.holders[key]
        )
        return any(len(keys) > 1 and keys in spelt for keys in mended)

    def relatives(self, key: str) -> int:
        """The other parts that differ from it only in the first or the last letter, as in a
        family of names: `xrange`, `yrange`.
        """
        return self._stems[key[1:], 0] + self._stems[key[:-1], 1] - 2

    @cached_property
    def _stems(self) -> Counter[tuple[str, int]]:
        return Counter([stem for key in self.holders for stem in ((key[1:], 0), (key[:-1], 1))])
