"""What an entry in a word list means."""

import pytest

from spelllsp import Checker, Settings, Tier


def found(text, *words):
    findings = Checker(Settings(words=words)).check(text)
    return [(f.word, *(s.text for s in f.suggestions[:1])) for f in findings]


@pytest.mark.parametrize("form", ["frobnicates", "frobnicated", "frobnicating", "Frobnicate's"])
def test_an_entry_covers_its_regular_endings(form):
    assert found(f"The tool {form} the file.", "frobnicate") == []


def test_an_ending_does_not_let_a_well_known_misspelling_in():
    assert found("The error occured twice.", "occur") == [("occured", "occurred")]


def test_a_phrase_silences_a_real_word_alarm_there_alone():
    text = "It is much faster then the old one. It is also smaller then the rest."
    assert found(text) == [("then", "than")] * 2
    assert found(text, "faster then") == [("then", "than")]


def test_a_phrase_accepts_its_unknown_parts_but_not_its_misspellings():
    text = "We drink teh tarik. Put teh kettle on, and pour the tarik."
    assert found(text, "teh tarik") == [("teh", "the")]


def test_forbidden_words():
    checker = Checker(Settings(words=["!whitelist -> allowlist", "!simply", "!log in to -> enter"]))
    findings = checker.check("Whitelist it, and simply log in to the site.")
    assert [(f.word, [s.text for s in f.suggestions]) for f in findings] == [
        ("Whitelist", ["Allowlist"]),
        ("simply", []),
        ("log in to", ["enter"]),
    ]
    assert {(f.reason, f.kind) for f in findings} == {("forbidden", "non-word")}
    assert Tier.AUTOCORRECT not in {f.tier for f in findings}


def test_a_fix_towards_an_entry_is_never_automatic():
    [finding] = Checker(Settings(words=["zorblaxify"])).check("We zorblaxfy the data first.")
    assert finding.suggestions[0].text == "zorblaxify"
    assert finding.tier != Tier.AUTOCORRECT
