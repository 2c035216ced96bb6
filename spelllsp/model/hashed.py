"""A read-only map from 64-bit keys to a few one-byte values, by perfect hashing.

A key's bucket holds a pilot, chosen at build time so that no two keys share a slot (PTHash). The
slot keeps 16 bits of the hash and not the key, so one absent key in 65,536 is taken for present.
"""

from collections.abc import Mapping

import numpy as np

from spelllsp.model.arrays import Array, Floats, Ints

_KEYS_A_BUCKET, _LOAD = 4, 0.92
_A, _B, _C = map(np.uint64, (0x9E3779B97F4A7C15, 0xD6E8FEB86659FD93, 0xC2B2AE3D27D4EB4F))
_HALF, _CHECK_FROM = np.uint64(32), np.uint64(12)


class HashedTable:
    """`values` is (slots, columns) of places in `levels`, which is (columns, 256)."""

    def __init__(self, arrays: Mapping[str, Array]) -> None:
        self.arrays = arrays
        self.pilots, self.checks = arrays["pilots"], arrays["checks"]

    @classmethod
    def build(cls, keys: Ints, values: Floats) -> HashedTable:
        hashes = _hash(keys)
        size = int(len(keys) / _LOAD) + 64
        pilots, slots = _place(hashes, len(keys) // _KEYS_A_BUCKET + 1, size)
        low, high = values.min(axis=0, initial=0), values.max(axis=0, initial=0)
        step = np.maximum(high - low, 1e-6) / 255
        checks, codes = np.zeros(size, np.uint16), np.zeros((size, values.shape[1]), np.uint8)
        checks[slots], codes[slots] = _check(hashes), np.rint((values - low) / step)
        levels = (low[:, None] + step[:, None] * np.arange(256)).astype(np.float32)
        return cls({"pilots": pilots, "checks": checks, "values": codes, "levels": levels})

    def get(self, keys: Ints, column: int) -> tuple[Ints, Floats]:
        """Which of the keys are present, and their values."""
        hashes = _hash(keys)
        pilots = self.pilots.take(_scale(hashes, len(self.pilots)))
        slots = _slots(hashes, pilots, len(self.checks))
        found = (self.checks.take(slots) == _check(hashes)).nonzero()[0]
        codes = self.arrays["values"][slots[found], column]
        return found, self.arrays["levels"][column].take(codes)


def _hash(keys: Ints) -> Array:
    hashes = keys.astype(np.int64, copy=False).view(np.uint64) * _A
    hashes ^= hashes >> _HALF
    hashes *= _B
    return hashes


def _check(hashes: Array) -> Array:
    """Never 0, which marks an empty slot."""
    return np.asarray(np.maximum((hashes >> _CHECK_FROM).astype(np.uint16), 1))


def _scale(hashes: Array, size: int) -> Ints:
    scaled = hashes >> _HALF
    scaled *= np.uint64(size)
    scaled >>= _HALF
    return np.asarray(scaled.view(np.int64))


def _slots(hashes: Array, pilots: Array, size: int) -> Ints:
    mixed = pilots.astype(np.uint64) * _C
    mixed ^= hashes
    mixed *= _A
    return _scale(mixed, size)


def _place(hashes: Array, count: int, size: int) -> tuple[Array, Ints]:
    """Find every bucket's pilot, the fullest buckets first, trying all of one size at once."""
    buckets = _scale(hashes, count)
    order = buckets.argsort(kind="stable")
    fullness = np.bincount(buckets, minlength=count)[buckets[order]]
    pilots, slots = np.zeros(count, np.uint16), np.zeros(len(hashes), np.int64)
    taken, claims = np.zeros(size, bool), np.zeros(size, np.int64)
    for width in np.unique(fullness)[::-1].tolist():
        waiting = order[fullness == width].reshape(-1, width)
        for pilot in range(1 << 16):
            tried = _slots(hashes[waiting], np.full(waiting.shape, pilot), size)
            free = np.flatnonzero(~taken[tried].any(axis=1))
            claims[tried[free]] = waiting[free]
            won = free[(claims[tried[free]] == waiting[free]).all(axis=1)]
            taken[tried[won]], slots[waiting[won]] = True, tried[won]
            pilots[buckets[waiting[won, 0]]] = pilot
            if not len(waiting := np.delete(waiting, won, axis=0)):
                break
        else:
            raise ValueError("the keys are not distinct")
    return pilots, slots
