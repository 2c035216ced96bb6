"""The lexicon's dialects, and what the shipped one keeps out."""

import numpy as np
import pytest

from spelllsp.model import store
from spelllsp.model.lexicon import KNOWN, NAME, ONE_CAPITALISED, oxford
from spelllsp.train.vocabulary import Entry, build_lexicon

OXFORD = 4
ROWS = [
    ("colorize", "colourise", "colourize", "colourise", "colourize"),
    ("analyze", "analyse", "analyze", "analyse", "analyse"),
    ("center", "centre", "centre", "centre", "centre"),
]


@pytest.mark.parametrize("columns", [4, 5])
def test_oxford_spelling_with_its_column_or_without(columns):
    respellings = {word: row[:columns] for row in ROWS for word in row}
    entries = {word: Entry(word, KNOWN, 10) for word in [*respellings, "advertise"]}
    lexicon = build_lexicon(entries, {}, respellings)
    typed = lexicon.find(["colorize", "colourise", "colourize", "analyze", "center", "advertise"])
    right = ["colourize", "colourize", "colourize", "analyse", "centre", "advertise"]
    assert lexicon.keys(lexicon.respell(typed, OXFORD)) == right
    assert lexicon.respell(typed[-1:], OXFORD).tolist() == typed[-1:].tolist()


def test_a_lexicon_without_dialects_respells_nothing():
    lexicon = build_lexicon({"mysql": Entry("MySQL", KNOWN | ONE_CAPITALISED, 10)}, {})
    ids = lexicon.find(["mysql"])
    assert np.array_equal(lexicon.respell(ids, OXFORD), ids)
    assert (lexicon.forms(ids), lexicon.flags_of(ids)) == (["MySQL"], KNOWN | ONE_CAPITALISED)


@pytest.mark.parametrize(
    ("british", "american", "expected"),
    [
        ("disorganisation", "disorganization", "disorganization"),
        ("anaesthetise", "anesthetize", "anaesthetize"),
        ("practise", "practice", "practise"),
        ("dishonour", "dishonor", "dishonour"),
    ],
)
def test_oxford_changes_only_the_ending(british, american, expected):
    assert oxford(british, american) == expected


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
