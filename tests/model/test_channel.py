import json
from collections import Counter
from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from nltk import edit_distance
from rapidfuzz.distance import OSA

from spelllsp.correct.weigh.posteriors import Nodes, one_error_posteriors, posteriors
from spelllsp.model import store
from spelllsp.model.deletes import DeleteIndex
from spelllsp.model.distance import Step, align, unit_cost
from spelllsp.model.lexicon import KNOWN, NAME
from spelllsp.model.network import Gaps, Network
from spelllsp.model.ngrams import LanguageModel
from spelllsp.train.edits import learn_channel
from spelllsp.train.smoothing import Counts, estimate
from tests.paths import DATA

words = st.text("abcph'é", min_size=1, max_size=9)


@given(words, words, st.integers(1, 2))
def test_distance_agrees_with_nltk_and_rapidfuzz(a, b, substitution):
    plain = align(a, b, lambda step: unit_cost(step, substitution, transposition=99))[0]
    assert plain == edit_distance(a, b, substitution_cost=substitution)
    assert align(a, b)[0] == OSA.distance(a, b)


@given(st.lists(st.tuples(words, words), min_size=1, max_size=5))
def test_the_batched_channel_equals_the_plain_one(pairs):
    channel = store.load().channel
    plain = [channel.explain(*pair) for pair in pairs]
    assert channel.score(*zip(*pairs, strict=True)) == pytest.approx(
        [s for s, _ in plain], abs=1e-3
    )
    for (typed, meant), (_, steps) in zip(pairs, plain, strict=True):
        assert "".join(step.source for step, _ in steps)[1:-1] == meant
        assert "".join(step.target for step, _ in steps)[1:-1] == typed


def test_the_channel_learns_in_context_and_in_any_alphabet():
    channel = learn_channel([("клас", "класс", 30), ("сон", "слон", 1), ("фото", "foto", 1)])
    assert channel.cost(Step("с", "с", "")) < channel.cost(Step("а", "с", ""))
    assert channel.score(["каса", "касса"], ["касса", "класса"]).argmax() == 0


@given(st.lists(words, min_size=1, max_size=30, unique=True), words)
def test_the_delete_index_misses_nothing_within_two_edits(keys, typed):
    found = DeleteIndex.build(keys, np.arange(len(keys)), 2).near([typed], 2)[1]
    assert {i for i, key in enumerate(keys) if OSA.distance(key, typed) <= 2} <= set(found)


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
    found = np.concatenate(posteriors(LanguageModel([table], [1]), 0.8, 0, typed, rivals))
    assert np.exp(found) == pytest.approx([mass[i] / mass[0] for i in range(17)])


def test_one_error_shares_a_sentence_among_its_rivals():
    clean, rivals = one_error_posteriors(np.array([0, 0, 1]), np.log([2, 1, 3]))
    assert np.exp(clean) == pytest.approx([1 / 4, 1 / 4])
    assert np.exp(rivals) == pytest.approx([2 / 4, 1 / 4, 3 / 4])


def test_the_network_gives_what_pytorch_gave():
    stored = json.loads((DATA / "network-reference.json").read_text())
    window, shapes, topic, units, expected = (
        np.array(stored[k]) for k in ("window", "shapes", "topic", "units", "scores")
    )
    network, owners = store.load().network, np.repeat(np.arange(len(units)), units.shape[1])
    scores = network.score(Gaps(window, shapes, topic), owners, units.ravel())
    assert scores == pytest.approx(expected.ravel(), abs=0.3)  # the weights are quantised
    # Alone, and then with the first gap recalled from that call.
    fresh = Network(network.arrays)
    for size in (1, 3):
        gaps, asked = Gaps(window[:size], shapes[:size], topic[:size]), units[:size].ravel()
        assert np.array_equal(fresh.score(gaps, owners[: len(asked)], asked), scores[: len(asked)])


def test_the_lexicon_lets_no_common_misspelling_in():
    lexicon = store.load().lexicon
    wrong = [
        "alot",
        "teh",
        "recieve",
        "seperate",
        "occured",
        "definately",
        "wich",
        "untill",
        "dont",
    ]
    assert not (lexicon.flags_of(lexicon.find(wrong)) & (KNOWN | NAME)).any()


def test_dialects_are_not_each_others_corrections():
    model = store.load()
    for word, other in [
        ("colour", "color"),
        ("centre", "center"),
        ("analyze", "analyse"),
        ("grey", "gray"),
    ]:
        assert other not in model.lexicon.keys(
            model.neighbours.of(model.lexicon.find([word])).meant
        )


def test_the_shipped_model_is_whole_and_within_its_size(tmp_path):
    sizes = [path.stat().st_size for path in store.SHIPPED.iterdir()]
    assert sum(sizes) <= 75_000_000
    assert max(sizes) <= 45_000_000
    (tmp_path / "link").symlink_to(store.SHIPPED)  # by another name, its checksums are verified
    assert store.load(tmp_path / "link").network
