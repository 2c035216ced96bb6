from itertools import pairwise, product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from nltk.lm import KneserNeyInterpolated, Lidstone, Vocabulary

from spelllsp.model.hashed import HashedTable
from spelllsp.train.smoothing import SMOOTHINGS, Counts, estimate, packed

SIZE = 6
sentences = st.lists(
    st.lists(st.integers(1, SIZE - 1), min_size=2, max_size=8), min_size=1, max_size=12
)
EVERY = np.array(list(product(range(SIZE), repeat=3))).T


def stream_of(text):
    return np.array([0, *(word for sentence in text for word in (*sentence, 0))])


@given(sentences, st.sampled_from(SMOOTHINGS), st.integers(1, 3), st.sampled_from([None, (5, 3)]))
def test_every_smoothing_sums_to_one(text, smoothing, order, limits):
    table = estimate(Counts.of(stream_of(text), SIZE, order), smoothing, limits=limits)
    assert np.exp(table.trigram(*EVERY)).reshape(-1, SIZE).sum(axis=1) == pytest.approx(1)


@given(sentences, st.floats(0.01, 1))
def test_add_k_agrees_with_nltk(text, k):
    stream = stream_of(text)
    oracle = Lidstone(k, 2, vocabulary=Vocabulary(map(str, range(SIZE))))
    oracle.fit([pairwise(map(str, stream))])
    table = estimate(Counts.of(stream, SIZE + 1, 2), "add-k", k)  # nltk adds an unknown word
    expected = [oracle.score(str(c), [str(b)]) for _, b, c in EVERY.T]
    assert np.exp(table.bigram(*EVERY[1:])) == pytest.approx(expected)


@given(sentences, st.integers(2, 3))
def test_kneser_ney_agrees_with_nltk(text, order):
    stream = stream_of([*text, range(1, SIZE)])  # nltk leaves nothing for an unseen word
    words = list(map(str, stream))
    grams = list(pairwise(words))
    if order == 3:
        grams += [gram for gram in zip(words, words[1:], words[2:], strict=False) if gram[1] != "0"]
    oracle = KneserNeyInterpolated(order, 0.75, vocabulary=Vocabulary(words))
    oracle.fit([grams])
    table = estimate(Counts.of(stream, SIZE, order), "kneser-ney", 0.75)
    # At the start of a sentence we use plain counts, which nltk does only at the top order.
    asked = EVERY[:, EVERY[1] != 0] if order == 3 else EVERY
    expected = [oracle.score(str(c), [str(a), str(b)][3 - order :]) for a, b, c in asked.T]
    assert np.exp(table.trigram(*asked)) == pytest.approx(expected)


def test_packing_keeps_the_scores():
    stream = np.random.default_rng(0).integers(SIZE, size=400)
    table = estimate(Counts.of(np.r_[0, stream, 0], SIZE, 3), "kneser-ney")
    assert packed(table).trigram(*EVERY) == pytest.approx(table.trigram(*EVERY), abs=0.03)


def test_a_hashed_table_finds_its_keys_and_almost_no_others():
    keys = np.random.default_rng(0).permutation(200_000)
    values = -(keys[:100_000, None] % 256).astype(float)
    table = HashedTable.build(keys[:100_000], values)
    found, got = table.get(keys, 0)
    assert np.array_equal(got[:100_000], values[:, 0])
    assert 100_000 <= len(found) < 100_010
