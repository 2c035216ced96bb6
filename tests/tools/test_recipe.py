"""The recipe's rules for deriving and reading words."""

import pytest

from tools.recipe.sources.wordlists import trie_words
from tools.recipe.tables.dialects import by_rule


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
