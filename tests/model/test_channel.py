import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from nltk import edit_distance
from rapidfuzz.distance import OSA

from spelllsp.model import store
from spelllsp.model.deletes import DeleteIndex
from spelllsp.model.distance import Step, align, unit_cost
from spelllsp.train.edits import learn_channel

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
