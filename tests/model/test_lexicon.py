"""The lexicon's dialects, and the recipe's rules for deriving and reading words."""

import numpy as np
import pytest

from spelllsp.model.lexicon import KNOWN, ONE_CAPITALISED, oxford
from spelllsp.train.vocabulary import Entry, build_lexicon
from tools.recipe.dialects import by_rule
from tools.recipe.wordlists import trie_words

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


@pytest.mark.parametrize(
    ("american", "british"),
    [
        ("tokenizers", "tokenisers"),
        ("hydrolyzed", "hydrolysed"),
        ("hypoxemic", "hypoxaemic"),
        ("methemoglobinemia", "methaemoglobinaemia"),
        ("lymphedema", "lymphoedema"),
        ("dyspnea", "dyspnoea"),
        ("paresthesia", "paraesthesia"),
    ],
)
def test_british_forms_are_derived(american, british):
    assert by_rule(american, {"hypoxemia"}) == british


@pytest.mark.parametrize(
    "word",
    ["fontsize", "overprize", "academia", "phonemic", "chemotherapy", "anaesthesia", "oedema"],
)
def test_lookalikes_are_left_alone(word):
    assert by_rule(word, {"academia"}) == word


def test_a_trie_is_read_with_its_shared_endings():
    text = "TrieXv3\nbase=32\n__DATA__\ncats$$3\nb#1;<\\'s$2"
    assert sorted(trie_words(text)) == ["'s", "bat", "bats", "cat", "cats"]
