import pytest

from spelllsp.deep.roberta.choices import KINDS, MOST_CHOICES, Chooser
from spelllsp.model import store


@pytest.fixture(scope="module")
def chooser():
    return Chooser(store.load())


@pytest.mark.parametrize(
    ("typed", "meant", "kind"),
    [
        ("then", "than", "look-alike"),
        ("needs", "need", "-s for -"),
        ("copied", "copying", "-ed for -ing"),
        ("quick", "quickly", "- for -ly"),
        ("penguins", "penguin's", "-s for -'s"),
        ("server's", "servers", "-'s for -s"),
        ("maybe", "may be", "split"),
        ("a", "an", "article"),
        ("recieve", "receive", "unknown"),
    ],
)
def test_each_kind_of_slip_is_among_a_words_choices(chooser, typed, meant, kind):
    choices = chooser.replacements(typed)
    assert {each.text: each.kind for each in choices}[meant] == kind
    assert len(choices) <= MOST_CHOICES and {each.kind for each in choices} <= {*KINDS}
    assert typed not in [each.text for each in choices]


def test_two_words_join_only_if_they_make_one(chooser):
    assert chooser.join("with", "out").text == "without"
    assert chooser.join("with", "them") is None
