"""The engine, with installed languages."""

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from spelllsp import Checker, Settings, Tier
from spelllsp.correct.engine import Engine
from spelllsp.correct.explanation import explain
from spelllsp.correct.memo import Memo

ALL = {"en", "de", "fr"}
ENGLISH = "We did not recieve your letter, which is worse then we thought."
GERMAN = "Wir haben Ihren Brief erhalten und werden so bald wie möglcih antworten."
FRENCH = "Nous avons reçu votre lettre, et nous vous écrirons dès que posible."


@pytest.fixture(autouse=True)
def installed(languages):
    pass


def alarms(text, **options):
    found = Checker(Settings(**{"languages": ALL} | options)).check(text)
    return [(f.word, f.suggestions[0].text) for f in found if f.tier != Tier.FLAG]


def test_each_paragraph_is_checked_in_its_own_language():
    assert alarms(f"{ENGLISH}\n\n{GERMAN}\n\n{FRENCH}") == [
        ("recieve", "receive"),
        ("then", "than"),
        ("möglcih", "möglich"),
        ("posible", "possible"),
    ]


def test_languages_that_are_not_listed_are_skipped():
    page = f"{ENGLISH}\n\n{GERMAN}\n\n{FRENCH}"
    assert alarms(page, languages={"de"}) == [("möglcih", "möglich")]
    examined = Engine(Settings(languages={"de"})).examine_all([(t, "text") for t in (ENGLISH, GERMAN, FRENCH)])  # fmt: skip
    assert [each.foreign for each in examined] == [True, False, True]


@pytest.mark.parametrize(
    "text",
    [
        "Die Datenbankverbindungen werden bei den Arbeits- und Ruhezeiten z. B. ggf. geprüft.",
        "Der Event Loop ruft den Callback auf, sobald der Request an Dvořák fertig ist.",
        "Jusqu’à aujourd'hui, l'input qu'elle nous envoie est peut-être un timeout.",
        "Das ist der Preis, den die die Kinder nicht zahlen.",
        "Ils ont e\u0301te\u0301 très contents de nous voir.",
    ],
    ids=["compounds", "English terms", "elisions", "English-only reasons", "decomposed"],
)
def test_right_sentences_raise_no_alarm(text):
    assert alarms(text) == []


@pytest.mark.parametrize(
    ("text", "wrong", "right"),
    [
        ("Nous avons lu l’histoirre de ce pays.", "histoirre", "histoire"),
        ("Nous avons deja lu la lettre de ce pays.", "deja", "déjà"),
        ("Das ist eine sehr lange Strase in der Stadt.", "Strase", "Straße"),
        ("Wir haben die Regierungsmannschfat nicht mehr gesehen.", "Regierungsmannschfat", "Regierungsmannschaft"),
    ],
    ids=["after an elision", "accents", "sharp s", "a compound that no list has"],
)  # fmt: skip
def test_it_puts_the_right_fix_first(text, wrong, right):
    assert alarms(text) == [(wrong, right)]


def test_no_fix_is_automatic_at_any_threshold():
    engine = Engine(Settings(languages=ALL, autocorrect_threshold=0.1))
    (suspect,) = explain(engine, GERMAN, "text")
    assert (suspect.tier, suspect.held_back.rule) == (Tier.SUGGEST, "not_english")
    assert suspect.candidates[0].edits == ["ic>ci"]


LONG = "This page explains how to install the program and how to use it on your own machine."


@pytest.mark.parametrize(
    "text",
    [
        "- Bon exemple.",
        "## Dokumentation",
        "| Address | Adresse |\n|-|-|\n| Language | Langage |",
        'The French menu shows "Choisir un langage" in place of the English text.',
        "In French they say ‘langage’ for it, and « adresse » or 'connexion' for the others.",
        "Nous avons reçu votre lettre avec la mention « Dokumentation » et nous vous écrirons.",
    ],
)
def test_a_quotation_or_a_short_block_may_be_in_any_listed_language(text):
    assert alarms(f"{LONG}\n\n{text}\n\n{LONG}") == []


def test_a_short_block_is_still_checked():
    text = f"{LONG}\n\n- We recieve it.\n- Add a a test."
    assert alarms(text) == [("recieve", "receive"), ("a a", "a")]


def test_a_word_that_is_right_in_a_listed_language_is_never_fixed():
    text = "We wrote a long exemple of the thing, which you will recieve today."
    found = Checker(Settings(languages=ALL)).check(text)
    assert [each.tier for each in found] == [Tier.SUGGEST, Tier.AUTOCORRECT]


def test_a_page_is_checked_in_the_language_that_it_tells_another_checker():
    assert alarms("<!-- cspell:locale fr -->\n\n- Adresse\n- Langagge") == [("Langagge", "Langage")]


def test_word_lists_and_directives_work():
    assert alarms(GERMAN, words={"möglcih"}) == []
    assert alarms(f"<!-- spelllsp: words möglcih -->\n\n{GERMAN}") == []
    assert alarms(f"<!-- spelllsp: ignore-next-line -->\n{GERMAN}") == []
    assert ("Brief", "Schreiben") in alarms(GERMAN, words={"!Brief -> Schreiben"})


PARTS = st.sampled_from(
    [
        ENGLISH,
        GERMAN,
        FRENCH,
        "# Titel",
        "<!-- cspell:locale en,es -->",
        "- möglcih",
        "l'objte",
        "\ud800ü",
    ]
)


@settings(max_examples=15, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.lists(st.lists(PARTS, max_size=5).map("\n\n".join), min_size=2, max_size=4))
def test_an_edit_gives_the_findings_of_a_fresh_check(versions):
    engine, memo = Engine(Settings(languages=ALL)), Memo()
    for text in versions:
        assert engine.recheck(text, "markdown", memo) == engine.check_all([(text, "markdown")])[0]


@pytest.mark.parametrize("wrong", [{"xx"}, set(), "de"])
def test_the_library_refuses_what_is_no_list_of_languages(wrong):
    with pytest.raises(ValueError, match="languages"):
        Settings(languages=wrong)
