"""A symmetric-delete index: two words are near if deleting letters from each makes them equal.

Only the first PREFIX letters count, so the index stays small and long words match loosely. The
caller measures the true distance of what comes back.
"""

from collections.abc import Mapping, Sequence
from functools import cache
from itertools import combinations

import numpy as np

from spelllsp.model.arrays import Array, Ints, code_points, expand, offsets, run_starts

PREFIX = 7
_GROUP_BITS, _CHECK_BITS = 21, 11
_MIX = np.uint64(0x9E3779B97F4A7C15)


class DeleteIndex:
    """Words that share a prefix form a group: `members[groups[g]:groups[g + 1]]` are their ids.

    `entries[buckets[b]:buckets[b + 1]]` each pack a group with a few more bits of the hash.
    """

    def __init__(self, arrays: Mapping[str, Array]) -> None:
        self.arrays = arrays

    @classmethod
    def build(cls, keys: Sequence[str], ids: Ints, depth: int) -> DeleteIndex:
        prefixes, group = np.unique(np.array(keys, f"<U{PREFIX}"), return_inverse=True)
        size = 2 * len(prefixes) + 1
        buckets, checks = _hashes(prefixes.tolist(), depth, size)
        entries = checks << _GROUP_BITS | np.arange(len(prefixes))[:, None]
        packed = np.unique(buckets << 32 | entries)
        return cls(
            {
                "buckets": offsets(packed >> 32, size).astype(np.uint32),
                "entries": packed.astype(np.uint32),
                "groups": offsets(group, len(prefixes)).astype(np.uint32),
                "members": ids[group.argsort(kind="stable")].astype(np.int32),
            }
        )

    def near(self, keys: Sequence[str], depth: int) -> tuple[Ints, Ints]:
        """Pairs of (index into keys, word id), each once."""
        starts, groups = self.arrays["buckets"], self.arrays["groups"]
        buckets, checks = _hashes(keys, depth, len(starts) - 1)
        probe, at = expand(starts[buckets.ravel()], starts[buckets.ravel() + 1])
        entries = self.arrays["entries"][at].astype(np.int64)
        hit = entries >> _GROUP_BITS == checks.ravel()[probe]
        mask = (1 << _GROUP_BITS) - 1
        pairs = np.sort(probe[hit] // buckets.shape[1] << _GROUP_BITS | entries[hit] & mask)
        pairs = pairs[run_starts(pairs)]
        pair, at = expand(groups[pairs & mask], groups[(pairs & mask) + 1])
        return pairs[pair] >> _GROUP_BITS, self.arrays["members"][at].astype(np.int64)


def _hashes(keys: Sequence[str], depth: int, size: int) -> tuple[Ints, Ints]:
    """(keys, ways to delete) buckets and check bits."""
    sums: Array = code_points(keys, PREFIX).astype(np.uint64) @ _weights(depth)
    signed = ((sums ^ sums >> np.uint64(29)) * _MIX >> np.uint64(16)).astype(np.int64)
    return (signed >> _CHECK_BITS) % size, signed & (1 << _CHECK_BITS) - 1


@cache
def _weights(depth: int) -> Ints:
    """(PREFIX, ways to delete): a kept letter's weight depends on its place among those kept."""
    by_place = np.cumprod(np.full(PREFIX, _MIX))
    ways = [kept for n in range(depth + 1) for kept in combinations(range(PREFIX), PREFIX - n)]
    weights = np.zeros((PREFIX, len(ways)), np.uint64)
    for way, kept in enumerate(ways):
        weights[list(kept), way] = by_place[: len(kept)]
    return weights
