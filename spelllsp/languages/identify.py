"""What a word says of the language that it is in: the table for naive Bayes.

A word's gain for a language is the log of how much likelier it is there than a word that the
language's list lacks. So the sum of some words' gains is their log likelihood, but for a constant.
"""

import math
import zlib
from collections.abc import Sequence
from functools import cache
from pathlib import Path

import numpy as np

from spelllsp.languages.catalogue import CODES, frequency_list
from spelllsp.model.arrays import Floats, Ints, expand

COMMON_WORDS = Path(__file__).with_name("common_words.npy")
LISTS = tuple(dict.fromkeys(map(frequency_list, CODES)))  # the columns of every score
UNLISTED = math.log(5e-6)  # frequency: a tenth of that of the last word in a list
_STEPS = 16  # a nat, in a stored gain


def gains_of(keys: Sequence[str]) -> Floats:
    """(keys, LISTS)."""
    table, least = _table(), _hashes([*map(_as_listed, keys)]) << 16
    owners, at = expand(table.searchsorted(least), table.searchsorted(least + (1 << 16)))
    gains, rows = np.zeros((len(keys), len(LISTS)), np.float32), table[at]
    gains[owners, rows >> 8 & 255] = (rows & 255) / _STEPS
    return gains


def table_of(words: Sequence[str], lists: Ints, gains: Floats) -> Ints:
    """A sorted number for each word of each list: its hash, and a byte each for list and gain."""
    steps = np.rint(gains * _STEPS).clip(0, 255).astype(np.int64)
    return np.sort(_hashes(words) << 16 | lists << 8 | steps)


def _as_listed(key: str) -> str:
    """wordfreq folds ß, and lists an elision apart from the word after it: the l of l'objet."""
    is_elided = "'" in key[:3] and len(key) > len("we'll")
    return key.partition("'")[0] if is_elided else key.casefold()


def _hashes(words: Sequence[str]) -> Ints:
    return np.array([zlib.crc32(word.encode("utf-8", "replace")) for word in words], np.int64)


@cache
def _table() -> Ints:
    return np.asarray(np.load(COMMON_WORDS, mmap_mode="r"))
