"""A file's names, by their parts."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from functools import cached_property

from spelllsp.text.identifiers import keys_of


class Vocabulary:
    """`names` counts the uses of each name; the words of comments and strings are among them."""

    def __init__(self, names: Mapping[str, int]) -> None:
        self.names = names
        self.holders: dict[str, list[str]] = defaultdict(list)  # by part, in lower case
        for name in names:
            for key in keys_of(name):
                self.holders[key].append(name)

    def uses(self, key: str) -> int:
        return sum(map(self.names.__getitem__, self.holders.get(key, ())))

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
