"""One channel for all languages: each kind of edit has a rate, whichever letters it happens to."""

import json
from collections.abc import Callable, Iterable, Mapping
from functools import cache, partial
from pathlib import Path

import numpy as np

from spelllsp.model.arrays import Array
from spelllsp.model.channel import EDGE, IMPOSSIBLE, LONGEST_RULE, Channel
from spelllsp.model.dictionary import SPELLED_OUT
from spelllsp.model.spelling import unaccented

# The log of each kind's chance at each opportunity, in a word with a mistake.
RATES = Path(__file__).with_name("edit_rates.json")
_VOWELS = frozenset("aeiouyаеиоуыэюяіїєαεηιουω")
_SOUND_ALIKES = (
    "cks",
    "sz",
    "gj",
    "bv",
    "fv",
    "vw",
    "mn",
    "dt",
    "bp",
    "cq",
    "iy",
    "зс",
    "дт",
    "ьъ",
)
_SPELLING_OUT = -1.0  # beside the rate of a lost accent
_NOT_IN_ALPHABET = "\0"
_GAPS = " -'"
_NEXT_KEY = 1.3  # key widths
_EXCHANGE = -11.0  # two letters that change places across others


class EditKinds:
    """Names the kind of each single edit. `previous` is the meant letter before it, or EDGE."""

    def __init__(self, keyboard: str) -> None:
        self._keys = {
            key: complex(place + row / 3, row)
            for row, keys in enumerate(keyboard.split())
            for place, key in enumerate(keys)
        }
        self.confusion = cache(self._confusion)

    def deletion(self, previous: str, meant: str) -> str:
        if meant in _GAPS:
            return f"lost {meant!r}"
        if previous == EDGE:
            return "lost first letter"
        if unaccented(previous) == unaccented(meant):
            return "undoubled"
        return "lost vowel" if unaccented(meant) in _VOWELS else "lost consonant"

    def insertion(self, previous: str, typed: str) -> str:
        if previous == EDGE:
            return "extra first letter"
        if unaccented(previous) == unaccented(typed):
            return "doubled"
        if self._are_neighbours(previous, typed):
            return "extra next key"
        return "extra letter" if unaccented(typed) == typed else "extra accented letter"

    def substitution(self, previous: str, meant: str, typed: str) -> str:
        kind = self.confusion(meant, typed)
        return "wrong first letter" if previous == EDGE and "accent" not in kind else kind

    def transposition(self, first: str, second: str) -> str:
        return "swapped"

    def _confusion(self, meant: str, typed: str) -> str:
        if typed == _NOT_IN_ALPHABET:  # a look-alike, or an accent of another language
            return "wrong accent"
        bare_meant, bare_typed = unaccented(meant), unaccented(typed)
        if bare_meant == bare_typed:
            if typed == bare_typed:
                return "lost accent"
            return "extra accent" if meant == bare_meant else "wrong accent"
        if typed != bare_typed:
            return "wrong letter with a mark"
        if {bare_meant, bare_typed} <= _VOWELS:
            return "wrong vowel"
        if any(bare_meant in group and bare_typed in group for group in _SOUND_ALIKES):
            return "like sound"
        return "next key" if self._are_neighbours(meant, typed) else "wrong letter"

    def _are_neighbours(self, one: str, other: str) -> bool:
        return abs(self._keys.get(one, 99) - self._keys.get(other, -99)) < _NEXT_KEY


def channel_for(alphabet: Iterable[str], keyboard: str) -> Channel:
    rates = json.loads(RATES.read_bytes())
    kinds, letters = EditKinds(keyboard), sorted({_NOT_IN_ALPHABET, EDGE, *_GAPS, *alphabet})

    def table(kind_of: Callable[[str, str], str]) -> Array:
        return np.array([[rates[kind_of(a, b)] for b in letters] for a in letters], np.float32)

    inside, first = (table(partial(kinds.substitution, previous)) for previous in ("", EDGE))
    return Channel(
        {
            "alphabet": np.array([*map(ord, letters)], np.uint32),
            "deletion": table(kinds.deletion),
            "insertion": table(kinds.insertion),
            "substitution": np.array([first if each == EDGE else inside for each in letters]),
            "transposition": table(kinds.transposition),
            "exchange": np.array([_EXCHANGE], np.float32),
            **_spelled_out(letters, rates),
        }
    )


def _spelled_out(letters: list[str], rates: Mapping[str, float]) -> dict[str, Array]:
    """The channel's rules: one letter typed as the two that stand for it, and the reverse."""
    pairs = [pair for pair in SPELLED_OUT.items() if {*"".join(pair)} <= {*letters}]
    segments = ["", *dict.fromkeys(each for pair in pairs for each in pair)]
    sizes = range(1, LONGEST_RULE + 1)
    arrays = {f"segments{n}": np.zeros((len(letters),) * n, np.uint16) for n in sizes}
    rules = np.full((len(segments),) * 2, IMPOSSIBLE, np.float32)
    for number, segment in enumerate(segments[1:], 1):
        arrays[f"segments{len(segment)}"][tuple(map(letters.index, segment))] = number
    for one, two in (map(segments.index, pair) for pair in pairs):
        rules[one, two], rules[two, one] = (
            rates["lost accent"] + _SPELLING_OUT,
            rates["extra accent"],
        )
    return {**arrays, "rules": rules}
