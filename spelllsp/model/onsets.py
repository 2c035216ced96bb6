"""Whether a token starts with a vowel sound, and so takes "an".

A token that is not listed is either spoken as a word, which its first letters decide, or spelled
out, which the name of its first letter decides. Its shape says which is likelier.
"""

import math
import re
from collections.abc import Collection, Mapping, Sequence
from functools import cached_property, lru_cache

import numpy as np

from spelllsp.model.arrays import Array, Floats

SURE = 7.0  # the largest log odds
LONGEST_PREFIX = 6
LONGEST_ACRONYM = 4  # a longer word in capitals is seldom spelled out, if it can be spoken
_UNSURE = 2.0
_REMEMBERED = 4_096  # tokens

_VOWEL_NAMES = "aefhilmnorsx"  # "ef", "aitch"
_NUMBER = re.compile(r"[$£€]?([0-9]+)(/[0-9])?")
# The first word or run of capitals: URL of URLs, HTTP of HTTPClient, x of x86.
_HEAD = re.compile(r"[A-Z]{2,}(?=s(?![a-z]))|[A-Z]+(?![a-z])|[A-Z]?[a-z]+")
_CONSONANTS = re.compile(r"y?[^aeiouy]*")


class Onsets:
    """Arrays:

    words, word_odds       the words that their letters would mislead on, as `key` gives them
    prefixes, prefix_odds  the odds of a spoken word that starts so; the longest prefix counts
    clusters               the runs of consonants that a spoken word may start with
    """

    def __init__(self, arrays: Mapping[str, Array]) -> None:
        self.arrays = arrays
        self._remembered = lru_cache(maxsize=_REMEMBERED)(self._odds)

    @classmethod
    def build(
        cls, words: Mapping[str, float], prefixes: Mapping[str, float], clusters: Collection[str]
    ) -> Onsets:
        return cls(
            {
                "words": np.array(list(words), "S"),
                "word_odds": np.array(list(words.values()), np.float16),
                "prefixes": np.array(list(prefixes), "S"),
                "prefix_odds": np.array(list(prefixes.values()), np.float16),
                "clusters": np.array(sorted(clusters), "S"),
            }
        )

    @classmethod
    def empty(cls) -> Onsets:
        """Has no opinion on any token."""
        return cls.build({}, {}, ())

    def vowel_odds(self, tokens: Sequence[str]) -> Floats:
        """The log odds of "an" against "a" before each token as written; near 0 if either goes."""
        if not len(self.arrays["prefixes"]):
            return np.zeros(len(tokens))
        return np.array([*map(self._remembered, tokens)], np.float64)

    def key(self, word: str) -> str:
        """Acronyms in capitals, "html" among them; other words, and "Mr", in lower case."""
        acronym = word.isupper() or (word.islower() and not self._speakable(word))
        return word.upper() if acronym else word.lower()

    def guess(self, head: str) -> float:
        """The odds by the letters alone."""
        letters = head.lower()
        prefixes = (letters[:size] for size in range(LONGEST_PREFIX, 0, -1))
        odds = next((self._prefixes[p] for p in prefixes if p in self._prefixes), 0)
        spoken, spelled = _chance(odds), _chance(SURE if letters[0] in _VOWEL_NAMES else -SURE)
        share = self._spelled_share(head)
        vowel = share * spelled + (1 - share) * spoken
        return math.log(vowel / (1 - vowel))

    def _odds(self, token: str) -> float:
        if number := _NUMBER.match(token):
            return 0 if number[2] else _number_odds(number[1])  # 1/8 is "an eighth" too
        if not (head := _HEAD.match(token)):
            return 0
        rest = token[head.end() :]
        if len(head[0]) == 1 and rest[:1].isalpha() and not rest[0].isascii():
            return 0  # not a letter by itself, but the start of a foreign word
        whole = (self._words.get(self.key(word)) for word in (token, head[0]))
        known = next((odds for odds in whole if odds is not None), None)
        return self.guess(head[0]) if known is None else known

    def _spelled_share(self, head: str) -> float:
        """How likely it is to be read letter by letter."""
        letters = head.lower()
        if len(head) == 1:
            return 1
        if not self._speakable(letters):
            return 0.99 if head.isupper() else 0.7  # "msg" is read as "message"
        if head.isupper():
            return 0.5 if len(head) <= LONGEST_ACRONYM else 0.05
        if letters[0] == "u" and not (letters.startswith("un") and len(head) > LONGEST_PREFIX):
            return 0.2  # ulimit, uname
        return 0.2 if len(head) < LONGEST_ACRONYM else 0

    def _speakable(self, letters: str) -> bool:
        cluster = leading_consonants(letters)
        return cluster != letters and cluster in self._clusters

    @cached_property
    def _words(self) -> dict[str, float]:
        return self._table("words", "word_odds")

    @cached_property
    def _prefixes(self) -> dict[str, float]:
        return self._table("prefixes", "prefix_odds")

    @cached_property
    def _clusters(self) -> frozenset[str]:
        return frozenset(map(bytes.decode, self.arrays["clusters"].tolist()))

    def _table(self, keys: str, odds: str) -> dict[str, float]:
        decoded = map(bytes.decode, self.arrays[keys].tolist())
        return dict(zip(decoded, self.arrays[odds].tolist(), strict=True))


def leading_consonants(letters: str) -> str:
    match = _CONSONANTS.match(letters)
    return match[0] if match else ""


def _number_odds(digits: str) -> float:
    """`digits` are those before any comma or point."""
    if digits[0] == "0":
        return -_UNSURE  # "zero" or "oh"
    if digits.startswith(("11", "18")):
        if len(digits) == 4:
            return 0  # "eighteen hundred" or "one thousand eight hundred"
        return SURE if len(digits) % 3 == 2 else -SURE
    return SURE if digits[0] == "8" else -SURE


def _chance(odds: float) -> float:
    return 1 / (1 + math.exp(-odds))
