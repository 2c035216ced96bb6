from collections import Counter
from itertools import product

import numpy as np
import pytest

from spelllsp.correct.weigh import posteriors
from spelllsp.correct.weigh.posteriors import Nodes, one_error_posteriors
from spelllsp.model.ngrams import LanguageModel
from spelllsp.train.smoothing import Counts, estimate


@pytest.mark.parametrize("seed", range(30))
def test_the_lattice_equals_brute_force(seed):
    rng = np.random.default_rng(seed)
    table = estimate(Counts.of(np.r_[0, rng.integers(7, size=300), 0], 7, 3), "kneser-ney")
    at = np.arange(12)
    typed = Nodes(at, at + 1, np.full((12, 3), -1), rng.normal(size=12))
    typed.ids[:, 0] = np.r_[0, 0, rng.integers(7, size=8), 0, 0]
    start = rng.integers(2, 10, size=5)
    ids = np.where(np.arange(3) < rng.integers(1, 4, (5, 1)), rng.integers(1, 7, (5, 3)), -1)
    rivals = Nodes(start, np.minimum(start + rng.integers(1, 3, 5), 10), ids, rng.normal(size=5))

    mass = Counter()
    for chosen in product([False, True], repeat=5):
        spans = [range(rivals.start[i], rivals.stop[i]) for i in np.flatnonzero(chosen)]
        covered = [position for span in spans for position in span]
        if len(covered) == len(set(covered)):
            path = [
                (rivals.start[i], 12 + i, rivals.ids[i], rivals.weight[i])
                for i in np.flatnonzero(chosen)
            ]
            path += [(i, i, typed.ids[i], typed.weight[i]) for i in at if i not in covered]
            tokens = np.array([t for node in sorted(path) for t in node[2] if t >= 0])
            scores = table.trigram(tokens[:-2], tokens[1:-1], tokens[2:])[tokens[2:] != 0]
            weight = np.exp(0.8 * scores.sum() + sum(node[3] for node in path))
            mass.update({node[1]: weight for node in path})
    found = np.concatenate(
        posteriors.posteriors(LanguageModel([table], [1]), 0.8, 0, typed, rivals)
    )
    assert np.exp(found) == pytest.approx([mass[i] / mass[0] for i in range(17)])


def test_one_error_shares_a_sentence_among_its_rivals():
    clean, rivals = one_error_posteriors(np.array([0, 0, 1]), np.log([2, 1, 3]))
    assert np.exp(clean) == pytest.approx([1 / 4, 1 / 4])
    assert np.exp(rivals) == pytest.approx([2 / 4, 1 / 4, 3 / 4])


def test_leaving_lone_suspects_out_of_the_lattice_changes_nothing(checker, monkeypatch):
    text = (
        "We recieved it. Teh secnd one is much faster then the old one, and my inlaw agrees.\n\n"
        "The config uration was to big for there server. Open teh. Door is shut tomorow"
    )
    found = checker.check(text)
    monkeypatch.setattr(posteriors, "entangled", lambda start, stop, size: start >= 0)
    assert len(found) > 6
    assert checker.check(text) == found
