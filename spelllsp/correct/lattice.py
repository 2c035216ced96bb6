"""Decode the candidate lattice: each node's posterior, by forward-backward over trigram states.

    P(path) is proportional to the product of exp(weight) P(tokens | two before) ** lambda

A node stands for a range of positions: the token as typed, or a candidate. Two tokens in a row
with no candidate cut the lattice, so it falls into many small clusters, which are all advanced
together, one position a step. The end of a sentence is not scored, since headings and list items
end anywhere. Start reading at `posteriors`.
"""

from typing import NamedTuple

import numpy as np

from spelllsp.model.arrays import Bools, Floats, Ints, expand, offsets
from spelllsp.model.ngrams import LanguageModel


class Nodes(NamedTuple):
    """`ids` is (nodes, width), padded with -1; `weight` is a log."""

    start: Ints
    stop: Ints
    ids: Ints
    weight: Floats


def sequence_scores(language: LanguageModel, boundary: int, ids: Ints) -> tuple[Floats, Floats]:
    """Log P(each row after its first two ids), skipping -1: (tables, rows) and the mixture's."""
    present = ids >= 0
    rows, flat = np.nonzero(present)[0], ids[present]
    at = np.flatnonzero((present.cumsum(axis=1)[present] > 2) & (flat != boundary))
    parts = language.parts(flat[at - 2], flat[at - 1], flat[at])
    sums = np.array([np.bincount(rows[at], p, len(ids)) for p in (*parts, language.mix(parts))])
    return sums[:-1].astype(np.float64), sums[-1].astype(np.float64)


def posteriors(
    language: LanguageModel, language_weight: float, boundary: int, typed: Nodes, rivals: Nodes
) -> tuple[Floats, Floats]:
    """Log posteriors of the typed nodes, one for each position, and of their rivals.

    The first two positions and the last two have no rivals.
    """
    kept = np.zeros(len(typed.start))
    if not len(rivals.start):
        return kept, np.zeros(0)
    nodes, positions, sizes = _clusters(typed, rivals)
    clusters = np.repeat(np.arange(len(sizes)), sizes)
    steps = np.arange(len(positions)) - (sizes.cumsum() - sizes)[clusters]

    # States are pairs of nodes in a row, and edges triples.
    by_start = nodes.start.argsort(kind="stable")
    first_at = offsets(nodes.start, len(positions) + 1)
    ends = np.append(steps, 0)[nodes.stop] == 0
    first, second = expand(first_at[nodes.stop], first_at[nodes.stop + ~ends])
    second = by_start[second]
    state_at = offsets(first, len(nodes.start))
    source, target = expand(state_at[second], state_at[second + 1])
    order = steps[nodes.start[second[source]]].argsort(kind="stable")
    source, target = source[order], target[order]

    lengths = (nodes.ids >= 0).sum(axis=1)
    last, before_last = (nodes.ids[np.arange(len(lengths)), lengths - n] for n in (1, 2))
    history = np.where(lengths[second] > 1, before_last[second], last[first])
    added = second[target]
    ids = np.column_stack([history[source], last[second[source]], nodes.ids[added]])
    scores = language_weight * sequence_scores(language, boundary, ids)[1] + nodes.weight[added]

    forward = np.where(steps[nodes.start[first]] == 0, 0, -np.inf)
    backward = np.where(ends[second], 0, -np.inf)
    edges = offsets(steps[nodes.start[second[source]]], int(sizes.max())).tolist()
    layers = list(map(slice, edges, edges[1:]))
    for at in layers:
        np.logaddexp.at(forward, target[at], forward[source[at]] + scores[at])
    for at in reversed(layers):
        np.logaddexp.at(backward, source[at], backward[target[at]] + scores[at])
    mass = np.full(len(nodes.start), -np.inf)
    np.logaddexp.at(mass, second, forward + backward)
    mass -= mass[sizes.cumsum() - 1][clusters[nodes.start]]
    inside = np.flatnonzero(steps > 0)
    kept[positions[inside]] = mass[inside]
    return kept, mass[len(positions) :]


def entangled(start: Ints, stop: Ints, size: int) -> Bools:
    """Which rivals are within two tokens of another position that has any."""
    covered = np.zeros(size, bool)
    covered[expand(start, stop)[1]] = True
    return np.asarray(covered[start[:, None] + (-2, -1, 1, 2)].any(axis=1))


def one_error_posteriors(sentences: Ints, odds: Floats) -> tuple[Floats, Floats]:
    """With at most one error a sentence: log P(no error) by sentence, and each rival's posterior.

    `odds` are each rival's log odds against the sentence as typed.
    """
    total = np.zeros(sentences.max(initial=0) + 1)
    np.logaddexp.at(total, sentences, odds)
    return -total, odds - total[sentences]


def _clusters(typed: Nodes, rivals: Nodes) -> tuple[Nodes, Ints, Ints]:
    """Copy out each cluster with two fixed tokens a side, and number the positions anew.

    Returns the nodes (the typed ones first), the original positions, and the clusters' sizes.
    """
    covered = np.zeros(len(typed.start), bool)
    covered[expand(rivals.start, rivals.stop)[1]] = True
    at = np.flatnonzero(covered)
    apart = np.concatenate([[True], at[1:] - at[:-1] > 2, [True]])
    lows, highs = at[apart[:-1]] - 2, at[apart[1:]] + 3
    positions, sizes = expand(lows, highs)[1], highs - lows
    shift = (sizes.cumsum() - highs)[np.searchsorted(lows + 2, rivals.start, "right") - 1]
    own = np.arange(len(positions))
    nodes = Nodes(
        np.concatenate([own, rivals.start + shift]),
        np.concatenate([own + 1, rivals.stop + shift]),
        np.concatenate([typed.ids[positions], rivals.ids]),
        np.concatenate([typed.weight[positions], rivals.weight]),
    )
    return nodes, positions, sizes
