"""The lattice's mathematics: each node's posterior, by forward-backward over trigram states.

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


class _Edges(NamedTuple):
    """States are pairs of nodes in a row, and edges triples: from state `source` to `target`."""

    first: Ints  # by state, its two nodes
    second: Ints
    source: Ints
    target: Ints
    layers: list[slice]  # the edges of each step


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
    opens, ends = steps[nodes.start] == 0, np.append(steps, 0)[nodes.stop] == 0
    edges = _edges(nodes, steps, ends)
    trigrams = language.sequences(_edge_tokens(nodes, edges), boundary).mixture
    scores = language_weight * trigrams + nodes.weight[edges.second[edges.target]]
    mass = _forward_backward(edges, scores, opens, ends)
    # Every path of a cluster ends in its last node, whose mass is thus the total.
    posterior = mass - mass[sizes.cumsum() - 1][clusters[nodes.start]]
    inside = np.flatnonzero(steps > 0)
    kept[positions[inside]] = posterior[inside]
    return kept, posterior[len(positions) :]


def _forward_backward(edges: _Edges, scores: Floats, opens: Bools, ends: Bools) -> Floats:
    """The log mass of the paths through each node: the sum of alpha * beta over its states."""
    source, target = edges.source, edges.target
    alpha = np.where(opens[edges.first], 0, -np.inf)
    beta = np.where(ends[edges.second], 0, -np.inf)
    for at in edges.layers:
        np.logaddexp.at(alpha, target[at], alpha[source[at]] + scores[at])
    for at in reversed(edges.layers):
        np.logaddexp.at(beta, source[at], beta[target[at]] + scores[at])
    mass = np.full(len(opens), -np.inf)
    np.logaddexp.at(mass, edges.second, alpha + beta)
    return mass


def _edges(nodes: Nodes, steps: Ints, ends: Bools) -> _Edges:
    first_at = offsets(nodes.start, len(steps) + 1)
    first, second = expand(first_at[nodes.stop], first_at[nodes.stop + ~ends])
    second = nodes.start.argsort(kind="stable")[second]
    state_at = offsets(first, len(nodes.start))
    source, target = expand(state_at[second], state_at[second + 1])
    step = steps[nodes.start[second[source]]]
    order, bounds = step.argsort(kind="stable"), offsets(step, int(steps.max()) + 1).tolist()
    return _Edges(
        first, second, source[order], target[order], [*map(slice, bounds, bounds[1:], strict=False)]
    )


def _edge_tokens(nodes: Nodes, edges: _Edges) -> Ints:
    """For each edge, the two tokens before the node that it adds, and that node's."""
    lengths = (nodes.ids >= 0).sum(axis=1)
    last, before_last = (nodes.ids[np.arange(len(lengths)), lengths - n] for n in (1, 2))
    first, second = edges.first[edges.source], edges.second[edges.source]
    history = np.where(lengths[second] > 1, before_last[second], last[first])
    return np.column_stack([history, last[second], nodes.ids[edges.second[edges.target]]])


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
