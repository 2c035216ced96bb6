"""The words: a sorted array of lower-case keys, searched in place. A word's id is its place."""

from collections.abc import Mapping, Sequence
from functools import cached_property

import numpy as np

from spelllsp.model.arrays import Array, Bools, Ints, nearest

KNOWN = 1  # right in any letter case
NAME = 2  # right with a capital
DOUBTFUL = 4  # seen in use, but so are typos: judged as an unknown word, and never just flagged
SUGGESTED = 8
FOREIGN = 16  # far commoner in another language in Latin script: "de", "und"
ENGLISH = 32  # common, and far commoner in English than in any of those: "the", "should"
ONE_FORM = 64  # its usual form is its only right one, capitals throughout aside: GitHub, Monday
ONE_CAPITALISED = 128  # the same, but that lower case is right too, as a command: MySQL, mysql

FUNCTION_WORD = -7.0  # log frequency above which a word stands near any other by chance
_EVERYDAY = 35  # the level of a small dictionary
_BRITISH = 1  # the dialect that stands in for one that an older model has no spellings for

# Their -ise is not the Greek suffix, so no dialect asks for -ize, though word lists have some so.
_ALWAYS_ISE = (
    "advertise", "advise", "affranchise", "apprise", "arise", "camise", "chastise", "chemise",
    "circumcise", "comprise", "compromise", "demise", "despise", "devise", "disenfranchise",
    "disfranchise", "disguise", "emprise", "enfranchise", "enterprise", "excise", "exercise",
    "expertise", "franchise", "frise", "improvise", "incise", "merchandise", "misadvise", "mise",
    "mortise", "premise", "previse", "promise", "reprise", "revise", "supervise", "surmise",
    "surprise", "televise", "treatise",
)  # fmt: skip
_ISE_ENDINGS = ("e", "es", "ed", "ing", "ings", "er", "ers", "ement", "ements", "able", "al")

# What the n-grams see in place of a word that is not in the lexicon.
UNKNOWN, UNKNOWN_NAME, UNKNOWN_POSSESSIVE = "<unk>", "<name>", "<'s>"
POSSESSIVE = "'s"


def stand_in(token: str) -> str:
    if token.endswith(POSSESSIVE):
        return UNKNOWN_POSSESSIVE
    return UNKNOWN if token == token.lower() else UNKNOWN_NAME


def oxford(british: str, american: str) -> str:
    """The British spelling, with -ize where the American has it: colourize, but analyse."""
    before, ise, after = british.rpartition("is")
    if ise and american.rfind("iz") > american.rfind("is"):
        return f"{before}iz{after}"
    return british


class Lexicon:
    """Arrays, by id:

    words        UTF-8 keys, with every mark and placeholder that the n-grams know
    flags        see above
    capitals     bit i is set if letter i is a capital in the usual form
    levels       rarity, on SCOWL's scale from 10 to 95
    frequencies  log relative frequency
    and `respellings`: sorted rows of an id and the id to use instead in each dialect: en-US,
    en-GB, en-CA, en-AU and, in all but older models, en-GB-oxendict.
    """

    def __init__(self, arrays: Mapping[str, Array]) -> None:
        self.arrays = arrays
        self.flags: Ints = arrays["flags"]
        self.levels: Ints = arrays["levels"]
        self.frequencies = arrays["frequencies"]
        self._named: dict[str, int] = {}

    def __len__(self) -> int:
        return len(self.flags)

    def find(self, keys: Sequence[str]) -> Ints:
        """Each key's id, or -1."""
        if not keys:
            return np.zeros(0, np.int64)
        words = self.arrays["words"]
        # One byte wider, so that an overlong key is not cut down to a word.
        wanted = np.array([key.encode() for key in keys], f"S{words.itemsize + 1}")
        ids = nearest(words, wanted.astype(words.dtype))
        return np.where(words[ids] == wanted, ids, -1)

    def starting_with(self, start: str) -> Ints:
        """The ids of the keys that start so."""
        words, key = self.arrays["words"], start.encode()
        if len(key) >= words.itemsize:
            return np.zeros(0, np.int64)
        bounds = np.array([key, key + b"\xff"], words.dtype)
        return np.arange(*np.asarray(words.searchsorted(bounds)))

    def is_everyday(self, key: str) -> bool:
        """Whether it is an ordinary word, and no jargon or name."""
        found = self.find([key]).item()
        return bool(found >= 0 and self.flags[found] & KNOWN and self.levels[found] <= _EVERYDAY)

    def flags_of(self, ids: Ints) -> Ints:
        """The flags of ids that may be -1."""
        return np.asarray(self.flags[ids] * (ids >= 0))

    def keys(self, ids: Ints) -> list[str]:
        return b"\n".join(self.arrays["words"][ids].tolist()).decode().split("\n")[: len(ids)]

    def forms(self, ids: Ints) -> list[str]:
        """The words with their usual capitals."""
        return [
            "".join(c.upper() if mask >> i & 1 else c for i, c in enumerate(key)) if mask else key
            for key, mask in zip(self.keys(ids), self.arrays["capitals"][ids].tolist(), strict=True)
        ]

    def respell(self, ids: Ints, dialect: int) -> Ints:
        """Each id, or that of the dialect's own spelling."""
        table = self.arrays["respellings"]
        if not len(table):
            return ids
        rows: Ints = table[nearest(table[:, 0], ids)]
        listed = (rows[:, 0] == ids) & ~self._is_always_ise[ids]
        if 1 + dialect < table.shape[1]:
            return np.where(listed, rows[:, 1 + dialect], ids)
        return self._with_ize(np.where(listed, rows[:, 1 + _BRITISH], ids), listed, rows[:, 1])

    @cached_property
    def _is_always_ise(self) -> Bools:
        forms = [word[:-1] + ending for word in _ALWAYS_ISE for ending in _ISE_ENDINGS]
        found, marks = (
            self.find([*forms, *(form + POSSESSIVE for form in forms)]),
            np.zeros(len(self), bool),
        )
        marks[found[found >= 0]] = True
        return marks

    def _with_ize(self, british: Ints, listed: Bools, american: Ints) -> Ints:
        """Oxford spelling, for a model that has no column for it."""
        at = np.flatnonzero(listed)
        found = self.find(
            [*map(oxford, self.keys(british[at]), self.keys(american[at]), strict=True)]
        )
        british[at] = np.where(found >= 0, found, british[at])
        return british

    def id(self, key: str) -> int:
        """For the few marks and stand-ins that the code names, which are remembered."""
        if key not in self._named:
            self._named[key] = int(self.find([key])[0])
        return self._named[key]

    @cached_property
    def letters(self) -> frozenset[str]:
        """The letters of the language; a word mostly of others is not checked."""
        return frozenset(map(chr, self.arrays["letters"].tolist()))
