"""What a word's letters say on their own: how word-like they are, and how the word was formed."""

import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property

import numpy as np

from spelllsp.model.arrays import Array, Floats, code_points
from spelllsp.model.channel import EDGE, encode
from spelllsp.model.lexicon import KNOWN, NAME, Lexicon

_SHORTEST_PART = 3
_INFLECTIONS = 10  # the most productive suffixes
_RAREST_PART = -15.0  # log frequency
_UNACCENTED = str.maketrans("ßøæœłđðı", "soeelddi")


def unaccented(text: str) -> str:
    if text.isascii():
        return text
    letters = unicodedata.normalize("NFD", text.translate(_UNACCENTED))
    return "".join(each for each in letters if unicodedata.category(each) != "Mn")


class Spelling:
    """Arrays: `trigrams` of log P(letter | two before) over `alphabet`; `prefixes`; and
    `suffixes`, rows of (letters dropped, letters added). Affixes come most productive first.
    """

    def __init__(self, arrays: Mapping[str, Array]) -> None:
        self.arrays = arrays
        self.prefixes: list[str] = arrays["prefixes"].tolist()
        self.suffixes: list[list[str]] = arrays["suffixes"].tolist()
        self._endings = tuple(added for _, added in self.suffixes[:_INFLECTIONS])

    @cached_property
    def affixes(self) -> tuple[frozenset[str], frozenset[str]]:
        """The prefixes and the endings that may stand beside a hyphen."""
        return frozenset(self.prefixes), frozenset(added for _, added in self.suffixes)

    def score(self, words: Sequence[str]) -> Floats:
        """Log P(these letters | a word that is new to the lexicon)."""
        if not words:
            return np.zeros(0)
        points = code_points([2 * EDGE + word + EDGE for word in words])
        letters = encode(self.arrays["alphabet"], points)
        scores = self.arrays["trigrams"][letters[:, :-2], letters[:, 1:-1], letters[:, 2:]]
        return np.asarray((scores * (points[:, 2:] > 0)).sum(axis=1, dtype=np.float64))

    def coinages(self, words: Sequence[str], lexicon: Lexicon) -> Floats:
        """(words, 3): whether each is prefix + word, word + suffix, or word + word."""
        readings = [(i, *reading) for i, w in enumerate(words) for reading in self._readings(w)]
        found = np.zeros((len(words), 3), np.float32)
        if readings:
            owners, ways, firsts, seconds = zip(*readings, strict=True)
            ids = lexicon.find(firsts + seconds).reshape(2, -1)
            sound = (lexicon.flags_of(ids) & (KNOWN | NAME) > 0).all(axis=0)
            sound &= (lexicon.frequencies[ids] > _RAREST_PART).all(axis=0)
            found[np.array(owners)[sound], np.array(ways)[sound]] = 1
        return found

    def inflects(self, one: str, other: str) -> bool:
        """Whether two words are forms of one stem: take, takes, taking."""
        return one[:2] == other[:2] and not self._bases(one).isdisjoint(self._bases(other))

    def _bases(self, word: str) -> set[str]:
        return {word, *self._stems(word, _INFLECTIONS)} if word.endswith(self._endings) else {word}

    def _stems(self, word: str, suffixes: int | None = None) -> list[str]:
        return [
            word[: -len(added)] + dropped
            for dropped, added in self.suffixes[:suffixes]
            if word.endswith(added) and len(word) - len(added) + len(dropped) >= _SHORTEST_PART
        ]

    def _readings(self, word: str) -> Iterator[tuple[int, str, str]]:
        for prefix in filter(word.startswith, self.prefixes):
            # A prefix and an ending make no word, although "able" and "less" are words.
            if len(stem := word[len(prefix) :]) >= _SHORTEST_PART and stem not in self.affixes[1]:
                yield 0, stem, stem
        for stem in self._stems(word):
            if stem[:_SHORTEST_PART] == word[:_SHORTEST_PART]:  # else too little of it is left
                yield 1, stem, stem
        for cut in range(_SHORTEST_PART, len(word) - _SHORTEST_PART + 1):
            yield 2, word[:cut], word[cut:]
