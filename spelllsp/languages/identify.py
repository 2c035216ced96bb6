"""Which language some prose is in, by naive Bayes on the commonest words of each."""

import re
import zlib
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from spelllsp.languages.catalogue import CODES, frequency_list
from spelllsp.model.arrays import Floats, Ints, expand
from spelllsp.text.tokens import is_word, tokenize

COMMON_WORDS = Path(__file__).with_name("common_words.npz")
LISTS = tuple(dict.fromkeys(map(frequency_list, CODES)))  # the columns of every score
STEPS = 16  # a nat, in a stored gain
_APOSTROPHE = re.compile("['’]")


class CommonWords(NamedTuple):
    """A row for each word of each language, sorted by the word's hash.

    Its gain is the log of how much likelier it is there than a word that the list lacks.
    """

    hashes: Ints
    lists: Ints
    gains: Ints


def scores_of(blocks: Sequence[str]) -> Floats:
    """(blocks, LISTS) log likelihoods, but for a constant in each row."""
    table, words = _common_words(), [*map(_words, blocks)]
    hashes = hashes_of([word for each in words for word in each])
    word, rows = expand(*(table.hashes.searchsorted(hashes, side) for side in ("left", "right")))
    block = np.arange(len(blocks)).repeat([*map(len, words)])[word]
    cells, size = block * len(LISTS) + table.lists[rows], len(blocks) * len(LISTS)
    sums = np.bincount(cells, table.gains[rows], size).reshape(len(blocks), len(LISTS))
    return np.asarray(sums / STEPS, np.float64)


def hashes_of(words: Sequence[str]) -> Ints:
    return np.array([zlib.crc32(word.encode("utf-8", "replace")) for word in words], np.uint32)


def _words(prose: str) -> set[str]:
    """As wordfreq writes them. A word that comes again says nothing new."""
    whole = {token.casefold() for token in tokenize(prose) if is_word(token)}
    elided = (_APOSTROPHE.split(word)[0] for word in whole if "'" in word[:3])
    return {*whole, *elided}


@cache
def _common_words() -> CommonWords:
    with np.load(COMMON_WORDS) as archive:
        return CommonWords(**archive)
