"""A batch of blocks as flat arrays, one entry a token, with what the lexicon says of each."""

import zlib
from collections import defaultdict
from collections.abc import Container, Sequence
from itertools import count

import numpy as np

from spelllsp.model.arrays import Ints
from spelllsp.model.lexicon import DOUBTFUL, KNOWN, NAME, POSSESSIVE, SUGGESTED, Lexicon, stand_in
from spelllsp.model.network import LOWER, MIXED, TITLE, UPPER, shape
from spelllsp.model.ngrams import ID_BITS
from spelllsp.text.tokens import BOUNDARY, is_word, tokenize

IGNORED, REAL, UNKNOWN = range(3)
_SHORTEST_UPPER = 4  # a shorter word in capitals is taken for an acronym


class Stream:
    """Two boundaries stand around each block, so no trigram reaches from one to the next.

    types, keys   the distinct tokens, and the same in lower case; `lengths` goes with them
    tokens        each position's type; 0 is the boundary
    starts, stops each block's range of positions
    ids           lexicon ids, with a stand-in where `listed` is false
    status        IGNORED, REAL or UNKNOWN
    quiet         words that deserve no flag unless they look like mistakes
    marks         `mark` of each key, for counting repeats across blocks
    """

    def __init__(self, blocks: Sequence[str], lexicon: Lexicon, accepted: Container[str]) -> None:
        numbers: dict[str, int] = defaultdict(count().__next__)
        tokens, starts, stops = [numbers[BOUNDARY], 0], [], []
        for prose in blocks:
            starts.append(len(tokens))
            tokens += map(numbers.__getitem__, tokenize(prose))
            stops.append(len(tokens))
            tokens += (0, 0)
        self.types = list(numbers)
        self.keys = keys = [token.lower() for token in self.types]
        self.tokens, self.starts, self.stops = np.array(tokens), np.array(starts), np.array(stops)

        self.lengths = np.array([*map(len, keys)])

        ids = lexicon.find(keys)
        listed, flags, marks = ids >= 0, lexicon.flags_of(ids), ids.copy()
        shapes = np.array([*map(shape, self.types)])
        mixed = np.flatnonzero((shapes == MIXED) & ~listed)
        mended = lexicon.find([_capital_first(self.types[i]) for i in mixed.tolist()])
        shapes[mixed[lexicon.flags_of(mended) & SUGGESTED > 0]] = TITLE
        words = np.array([*map(is_word, keys)])
        right = (flags & KNOWN > 0) | ((flags & NAME > 0) & (shapes != LOWER))
        status = np.where(right, REAL, UNKNOWN) * (words & (shapes != MIXED))
        status[right & (shapes == UPPER)] = IGNORED
        odd = np.flatnonzero(~listed).tolist()
        ids[odd] = lexicon.find([stand_in(self.types[i]) for i in odd])
        marks[odd] = [mark(_owner(keys[i])) for i in odd]
        if accepted:
            status[[key in accepted or _owner(key) in accepted for key in keys]] = IGNORED
        odd = np.flatnonzero(status == UNKNOWN).tolist()
        owner_flags = lexicon.flags_of(lexicon.find([_owner(keys[i]) for i in odd])).tolist()
        for i, owner in zip(odd, owner_flags, strict=True):
            key = keys[i]
            if (
                (key.endswith(POSSESSIVE) and owner & (KNOWN | NAME))
                or (shapes[i] == UPPER and len(key) < _SHORTEST_UPPER)
                or 2 * sum(map(lexicon.letters.__contains__, key)) <= len(key)
            ):
                status[i] = IGNORED
            flags[i] |= owner & DOUBTFUL
        quiet = (flags & (NAME | DOUBTFUL) > 0) | (shapes == UPPER)

        at = self.tokens
        self.ids, self.listed, self.shapes, self.words = ids[at], listed[at], shapes[at], words[at]
        self.status, self.quiet, self.marks = status[at], quiet[at], marks[at]

    def keys_at(self, positions: Ints) -> list[str]:
        return [self.keys[token] for token in self.tokens[positions].tolist()]


def mark(key: str) -> int:
    """A number below 2**31 for a word with no lexicon id, and apart from all ids."""
    return zlib.crc32(key.encode()) >> 1 | 1 << ID_BITS


def _capital_first(token: str) -> str:
    """The key of a word whose one capital has changed places with its first letter: hTe."""
    at, *others = (i for i, letter in enumerate(token) if letter != letter.lower())
    return "" if others else (token[at] + token[1:at] + token[0] + token[at + 1 :]).lower()


def _owner(key: str) -> str:
    return key.removesuffix(POSSESSIVE)
