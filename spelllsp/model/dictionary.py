"""A Hunspell dictionary beside a lexicon, for the inflections and compounds that no list holds."""

import re
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from pathlib import Path

import numpy as np

from spelllsp.model.arrays import Array, Floats, Ints, code_points
from spelllsp.model.channel import EDGE
from spelllsp.model.spelling import unaccented

# What people type for want of a key.
SPELLED_OUT = {"ß": "ss", "œ": "oe", "ä": "ae", "ö": "oe", "ü": "ue", "å": "aa"}
_REMEMBERED = 20_000  # words
_RUN, _SLOT_BITS = 5, 22  # letters in a run, and the size of their table
_WEIGHTS = np.cumprod(np.full(_RUN, 0x9E3779B97F4A7C15, np.uint64))
_UNSEEN = 0.02  # of a count
_ELISION = re.compile(r"(?<![\w'’])([^\W\d_]{1,7})['’]([^\W\d_]+)")


class Speller:
    """Hunspell's own verdicts. Its suggestions are never asked for: they take up to a second."""

    def __init__(self, stem: Path, optional: str = "") -> None:
        """The files are the stem with .aff and .dic. They may lack the `optional` accents."""
        from hunspell import Hunspell

        self._hunspell = Hunspell(stem.name, hunspell_data_dir=str(stem.parent))
        self._as_listed = str.maketrans(optional, unaccented(optional))
        self.accepts = lru_cache(_REMEMBERED)(self._accepts)

    def form_of(self, key: str) -> str:
        """A lower-case word as the dictionary writes it, or "" if it does not."""
        return next((form for form in (key, key.capitalize()) if self.accepts(form)), "")

    def _accepts(self, word: str) -> bool:
        try:
            return any(map(self._hunspell.spell, {word, word.translate(self._as_listed)}))
        except UnicodeEncodeError:  # some dictionaries are in Latin-1
            return False


class Dictionary:
    """Arrays:

    letters  those that words are written with
    runs     how many listed words have each run of four or five letters, by its hash
    """

    def __init__(
        self, speller: Speller, arrays: Mapping[str, Array], elisions: Iterable[str]
    ) -> None:
        self.speller, self.arrays = speller, arrays
        self.elisions = frozenset(elisions)
        self.letters: list[str] = arrays["letters"].tolist()

    @staticmethod
    def count_runs(words: Sequence[str]) -> Array:
        histories, runs, is_letter = _runs(words)
        slots = np.concatenate([histories[is_letter], runs[is_letter]])
        return np.bincount(slots, minlength=1 << _SLOT_BITS).clip(max=65_535).astype(np.uint16)

    def apart(self, prose: str) -> str:
        """With a space for each elision's apostrophe, so that the word after it stands alone."""
        return _ELISION.sub(self._apart, prose) if self.elisions else prose

    def wordlike_edits(self, key: str, most: int) -> tuple[list[str], Floats]:
        """Those of its single edits that look most like words, and the log of how much more."""
        cuts = [(key[:at], key[at:]) for at in range(len(key) + 1)]
        edits = {a + b[1:] for a, b in cuts} | {a + b[1:2] + b[:1] + b[2:] for a, b in cuts}
        edits |= {a + c + b[n:] for a, b in cuts for c in self.letters for n in (0, 1)}
        spelled = [(one, two) for one, two in SPELLED_OUT.items() if one in self.letters]
        edits |= {a + one + b[2:] for a, b in cuts for one, two in spelled if b.startswith(two)}
        words = sorted(edits - {key})
        own, *scores = self._likeness([key, *words])
        gains = np.array(scores) - own
        best = np.argsort(-gains, kind="stable")[:most]
        return [words[at] for at in best.tolist()], gains[best]

    def _likeness(self, words: Sequence[str]) -> Floats:
        """Log P(each letter | the four before it), summed."""
        histories, runs, is_letter = _runs(words)
        counts = self.arrays["runs"]
        chances = (counts[runs] + _UNSEEN) / (counts[histories] + 1.0)
        return np.asarray((np.log(chances.clip(max=1)) * is_letter).sum(axis=1))

    def _apart(self, match: re.Match[str]) -> str:
        """Where only the elision itself is wrong, as in c'avait, it stays to be reported."""
        first, rest, accepts = match[1], match[2], self.speller.accepts
        if first.lower() not in self.elisions:
            return match[0]
        is_misplaced = rest.islower() and accepts(rest) and not accepts(f"{first}'{rest}")
        return match[0] if is_misplaced else f"{first} {rest}"


def _runs(words: Sequence[str]) -> tuple[Ints, Ints, Array]:
    """(words, letters) slots: of the letters before each, and of those with it."""
    points = code_points([(_RUN - 1) * EDGE + word + EDGE for word in words], 0 if words else _RUN)
    windows = np.lib.stride_tricks.sliding_window_view(points.astype(np.uint64), _RUN, axis=1)
    histories = windows[..., :-1] @ _WEIGHTS[:-1]
    runs = histories + windows[..., -1] * _WEIGHTS[-1]
    return _slots(histories), _slots(runs), windows[..., -1] > 0


def _slots(hashes: Array) -> Ints:
    return np.asarray((hashes >> np.uint64(64 - _SLOT_BITS)).astype(np.int64))
