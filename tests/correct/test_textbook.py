"""The textbook's worked examples, through the product's own functions."""

from functools import partial

import numpy as np
import pytest

from spelllsp.correct.weigh.posteriors import Nodes, posteriors
from spelllsp.model import store
from spelllsp.model.candidates import distances
from spelllsp.model.distance import align, unit_cost
from spelllsp.model.ngrams import LanguageModel, NgramTable, pack
from spelllsp.train.smoothing import Counts, ExactTable, estimate, perplexity, stream_scores

# P(acress | word) and P(word).
ACRESS = {
    "actress": (0.000117, 0.0000231),
    "cress": (0.00000144, 0.000000544),
    "caress": (0.00000164, 0.0000017),
    "access": (0.000000209, 0.0000916),
    "across": (0.0000093, 0.000299),
    "acres": (0.0000321, 0.0000318),
}


def decode(channel, unigrams, bigrams=()):
    """The posteriors of the middle word in "versatile ? whose". The first is the word as typed."""
    words = ["<s>", "versatile", "whose", *channel]
    ids = {word: np.array([number]) for number, word in enumerate(words)}
    rows = sorted((pack(ids[a], ids[b])[0], np.log(p), 0) for a, b, p in bigrams)
    table = NgramTable(
        np.arange(len(words)),
        np.array([np.log([unigrams.get(word, 1e-12) for word in words]), np.zeros(len(words))]),
        ExactTable(np.array([row[0] for row in rows], int), np.array(rows).reshape(-1, 3)[:, 1:]),
        ExactTable(np.zeros(0, int), np.zeros((0, 1))),
    )
    weights, at, count = np.log(list(channel.values())), np.arange(5), len(channel) - 1
    typed = Nodes(at, at + 1, np.array([[0], [1], [3], [2], [0]]), (at == 2) * weights[0])
    rivals = Nodes(
        np.full(count, 2), np.full(count, 3), np.arange(4, 4 + count)[:, None], weights[1:]
    )
    kept, others = posteriors(LanguageModel([table], [1]), 1, 0, typed, rivals)
    return dict(zip(channel, np.exp([kept[2], *others]), strict=True))


def test_intention_to_execution():
    cost, steps = align("intention", "execution")
    assert cost == 5
    assert align("intention", "execution", partial(unit_cost, substitution=2))[0] == 8
    assert "".join(step.source for step in steps) == "intention"
    assert "".join(step.target for step in steps) == "execution"
    # Halfway between the two costs, the textbook's alignment is the only kind that is best.
    _, steps = align("intention", "execution", partial(unit_cost, substitution=1.5))
    assert sorted(s.kind[0] for s in steps if s.kind != "match") == sorted("dssis")
    assert "".join(s.source for s in steps if s.kind == "match") == "etion"


def test_the_six_words_one_edit_from_acress():
    model = store.load()
    near = model.lexicon.keys(model.spellings.near(["acress"], 1)[1])
    edits = distances(["acress"] * len(near), near)
    assert {word for word, n in zip(near, edits, strict=True) if n == 1 and word.isalpha()} == set(
        ACRESS
    )


def test_across_wins_on_unigrams():
    found = decode({w: p for w, (p, _) in ACRESS.items()}, {w: p for w, (_, p) in ACRESS.items()})
    assert sorted(found, key=found.get, reverse=True)[:3] == ["across", "actress", "acres"]
    assert found["across"] / found["actress"] == pytest.approx(2.8 / 2.7, rel=0.02)


def test_actress_wins_on_bigrams():
    bigrams = [("versatile", "actress", 0.000021), ("actress", "whose", 0.001)]
    bigrams += [("versatile", "across", 0.000021), ("across", "whose", 0.000006)]
    found = decode({word: ACRESS[word][0] for word in ("actress", "across")}, {}, bigrams)
    assert found["actress"] / found["across"] == pytest.approx(0.000117 * 210 / (0.0000093 * 1.26))


def test_thew_is_the():
    channel = {"thew": 0.95, "the": 0.000007, "thaw": 0.001, "threw": 0.000008}
    found = decode(channel, {"thew": 0.00000009, "the": 0.02, "thaw": 0.0000007, "threw": 0.000004})
    assert max(found, key=found.get) == "the"
    assert found["the"] / found["thew"] == pytest.approx(144 / 90, rel=0.03)


def test_three_sentence_bigrams():
    tokens = "<s> I am Sam <s> Sam I am <s> I do not like green eggs and ham <s>".split(" ")  # noqa: SIM905
    ids = {word: number for number, word in enumerate(dict.fromkeys(tokens))}
    table = estimate(Counts.of(np.array([ids[t] for t in tokens]), len(ids), 2), "add-k", 0)
    expected = {
        "<s> I": 2 / 3,
        "<s> Sam": 1 / 3,
        "I am": 2 / 3,
        "Sam <s>": 1 / 2,
        "am Sam": 1 / 2,
        "I do": 1 / 3,
    }
    pairs = np.array([[ids[word] for word in pair.split()] for pair in expected])
    assert np.exp(table.bigram(*pairs.T)) == pytest.approx(list(expected.values()))


def test_random_digits_have_perplexity_ten():
    table = estimate(Counts.of(np.tile(np.arange(10), 50)[np.r_[:500, 0]], 10, 1), "add-k", 1)
    digits = np.random.default_rng(0).integers(10, size=1000)
    assert perplexity(stream_scores(table, digits)) == pytest.approx(10)
