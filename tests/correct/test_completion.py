"""Word completion: how the words that start with some letters are ranked and written."""

import pytest

from spelllsp.correct.completion import Vocabulary, complete
from spelllsp.model import store


def offers(before, typed, nearby="", **more):
    return complete(store.load(), before, typed, Vocabulary(nearby, **more), 3)


@pytest.mark.parametrize(
    ("before", "typed", "first"),
    [
        ("Thank you very ", "m", "much"),
        ("Wait for a few ", "mi", "minutes"),
        ("It is done. ", "Howe", "However"),
        ("", "HOWE", "HOWEVER"),
        ("We meet on ", "wed", "Wednesday"),
    ],
)
def test_the_words_before_rank_the_offers_in_the_writers_case(before, typed, first):
    assert offers(before, typed)[0] == first


def test_the_page_lends_its_words_its_pairs_and_its_apostrophe():
    assert offers("Feed the ", "m", "The marmoset sleeps. We like the marmoset.")[0] == "marmoset"
    assert offers("It ", "doesn", "It’s late.")[0] == "doesn’t"
    assert offers("See ", "zq", "Open /tmp/zqa, zq_b, zqc.txt or zqd().") == []


@pytest.mark.parametrize("typed", ["zzzq", "日本", "a" * 40, "İ"])
def test_letters_that_start_no_word(typed):
    assert offers("The ", typed) == []


def test_neither_the_typed_word_nor_an_unwanted_one_is_offered():
    assert "the" not in offers("Open ", "the")
    assert "much" not in offers("Thank you very ", "m", unwanted={"much"})
