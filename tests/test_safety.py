"""The rules that keep a fix from being automatic."""

import pytest

from spelllsp import Settings, Tier
from spelllsp.correct.engine import Engine
from spelllsp.correct.explanation import explain


def explained(text, word, **settings):
    return next(
        s for s in explain(Engine(Settings(**settings)), text, "markdown") if s.word == word
    )


def test_a_plain_typo_is_held_back_by_nothing():
    suspect = explained("We recieve the mail every day.", "recieve")
    assert (suspect.tier, suspect.held_back) == (Tier.AUTOCORRECT, None)


@pytest.mark.parametrize(
    ("rule", "word", "text"),
    [
        ("real_word", "then", "It is much faster then the old one."),
        ("capitalised", "Recieve", "We will Recieve the mail every day."),
        ("all_capitals", "RECIEVE", "We will RECIEVE the mail every day."),
        ("set_off", "recieve", 'We will "recieve" the mail every day.'),
        ("repeated", "recieve", "We recieve mail. They recieve none. You recieve a little."),
        ("after_backtick", "recieve", "Type `we will recieve the mail every day."),
        ("in_brackets", "recieve", "See [how we recieve the mail] for more."),
        ("across_markup", "re*cie*ve", "We re*cie*ve the mail every day."),
    ],
)
def test_explain_names_the_rule_that_held_a_fix_back(rule, word, text):
    suspect = explained(text, word, autocorrect_threshold=0.5, suggest_threshold=0.5)
    assert (suspect.tier, suspect.held_back.rule) == (Tier.SUGGEST, rule)
