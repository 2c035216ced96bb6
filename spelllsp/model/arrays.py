"""Array types, and the ragged-array steps that the tables share."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.integer[Any]]
Floats = NDArray[np.floating[Any]]
Bools = NDArray[np.bool_]
Array = NDArray[Any]


def expand(starts: Ints, stops: Ints) -> tuple[Ints, Ints]:
    """Flatten the ranges [starts[i], stops[i]) into (i, value) for every value, in order."""
    sizes = np.subtract(stops, starts, dtype=np.int64)
    owners = np.arange(len(sizes)).repeat(sizes)
    return owners, np.arange(len(owners)) + (stops - sizes.cumsum())[owners]


def run_starts(values: Ints) -> Bools:
    """Which values differ from the one before."""
    starts = np.ones(len(values), bool)
    np.not_equal(values[1:], values[:-1], out=starts[1:])
    return starts


def distinct(values: Ints) -> tuple[Ints, Ints]:
    """The sorted distinct values, and each value's place among them: `np.unique` with less ado."""
    ordered = np.sort(values)
    kept = ordered[run_starts(ordered)]
    return kept, kept.searchsorted(values)


def nearest(keys: Array, wanted: Array) -> Ints:
    """Where each wanted value is among the sorted keys, or else some valid place."""
    return np.asarray(keys[:-1].searchsorted(wanted))


def offsets(owners: Ints, size: int) -> Ints:
    """Where each of `size` groups starts among the sorted `owners`, and where the last ends."""
    return np.concatenate([[0], np.cumsum(np.bincount(owners, minlength=size))])


def ranks(owners: Ints, scores: Floats) -> Ints:
    """Each item's place in its group, from 0 for the highest score. Ties keep their order."""
    order = np.lexsort((-scores, owners))
    grouped = owners[order]
    places = np.empty(len(order), np.int64)
    places[order] = np.arange(len(order)) - grouped.searchsorted(grouped)
    return places


def group_max(owners: Ints, values: Floats, size: int) -> Floats:
    """The largest value in each of `size` groups; -inf for an empty one."""
    best = np.full(size, -np.inf)
    np.maximum.at(best, owners, values.astype(np.float64))
    return best


def softmax_with_zero(owners: Ints, logits: Floats, size: int) -> Floats:
    """Probabilities within groups that each have one more, unlisted member of logit 0."""
    shift = np.maximum(group_max(owners, logits, size), 0)
    weights = np.exp(logits - shift[owners])
    totals = np.bincount(owners, weights, size) + np.exp(-shift)
    return np.asarray(weights / totals[owners])


def code_points(words: Sequence[str], width: int = 0) -> Ints:
    """(words, width) code points, cut or padded with 0. By default as wide as the longest word."""
    width = width or max(1, max(map(len, words), default=0))
    return np.array(words, f"<U{width}").view("<u4").reshape(len(words), width)
