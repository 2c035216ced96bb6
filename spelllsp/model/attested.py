"""Words that the lexicon does not accept, but that exist somewhere: evidence, never a verdict."""

import zlib
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from spelllsp.model.arrays import Array, Bools, Floats, Ints
from spelllsp.model.hashed import HashedTable

_KINDS, _ZIPF = range(2)


class Attestation(NamedTuple):
    """What is known of each word."""

    dictionary: Bools  # a large general or specialist dictionary has it
    name: Bools  # of a person or a place
    package: Bools  # a package, a tool or an identifier
    foreign: Bools  # a common word of another language in Latin script
    misspelling: Bools  # a well-known one, which is no word or name
    zipf: Floats  # log10 of its uses in a billion words of English; 0 if it has next to none


_BITS = 1 << np.arange(len(Attestation._fields) - 1)


class Attested:
    """The arrays of a hashed table, whose columns are the kinds as bits and the Zipf frequency.

    The words themselves are not stored, so one absent word in 65,536 gets another's entry.
    """

    def __init__(self, arrays: Mapping[str, Array]) -> None:
        self.arrays = arrays
        self._table = HashedTable(arrays)

    @classmethod
    def build(cls, keys: Sequence[str], known: Attestation) -> Attested:
        *kinds, zipf = known
        hashes, rows = np.unique(_hashes(keys), return_index=True)
        values = np.column_stack([_BITS @ np.array(kinds), zipf])
        return cls(HashedTable.build(hashes, values[rows]).arrays)

    @classmethod
    def empty(cls) -> Attested:
        return cls(HashedTable.build(_hashes([]), np.zeros((0, 2))).arrays)

    def look_up(self, keys: Sequence[str]) -> Attestation:
        """One entry for each lower-case key."""
        hashes = _hashes(keys)
        kinds, zipf = np.zeros(len(keys), np.int64), np.zeros(len(keys), np.float32)
        found, values = self._table.get(hashes, _KINDS)
        if len(found):
            kinds[found] = np.rint(values)
            zipf[found] = self._table.get(hashes[found], _ZIPF)[1]
        return Attestation._make([*(kinds & _BITS[:, None] > 0), zipf])


def _hashes(keys: Sequence[str]) -> Ints:
    hashes = [zlib.crc32(key) << 31 ^ zlib.adler32(key) for key in map(str.encode, keys)]
    return np.array(hashes, np.int64)
