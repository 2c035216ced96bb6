"""Doubled, missing and extra words, a and an, and capitals."""

from dataclasses import replace

import pytest

from spelllsp import Checker, Settings, Tier
from spelllsp.correct.engine import Engine
from spelllsp.correct.wording import apply_fixes, message
from spelllsp.model import store
from spelllsp.train.tuning import unfitted_heads
from tests.paths import DATA


def alarms(checker, text, format="markdown"):
    return [f for f in checker.check(text, format) if f.tier != Tier.FLAG]


def mended(checker, text):
    return apply_fixes(text, [(f, f.suggestions[0].text) for f in alarms(checker, text)])


SLIPS = [
    ("doubled", "Open the the file.", "Open the file.", '"the" is repeated.'),
    ("article", "It is an problem.", "It is a problem.", '"an" should be "a" before a consonant sound.'),
    ("missing", "If you want use the tool, install it first.", "If you want to use the tool, install it first.", '"to" may be missing: "want to use".'),
    ("extra", "This is one of the a best ways to learn.", "This is one of the best ways to learn.", '"a" may be one word too many.'),
    ("capitals", "We host it on Github.", "We host it on GitHub.", '"Github" is written "GitHub".'),
]  # fmt: skip


@pytest.mark.parametrize(("reason", "text", "right", "words"), SLIPS)
def test_each_reason_is_found_worded_and_never_automatic(reason, text, right, words):
    checker = Checker(Settings(autocorrect_threshold=0))
    [finding] = alarms(checker, text)
    kind = "non-word" if reason == "capitals" else "real-word"
    assert (finding.reason, finding.kind, message(finding)) == (reason, kind, words)
    assert finding.tier != Tier.AUTOCORRECT
    assert mended(checker, text) == right


@pytest.mark.parametrize(("reason", "text"), [slip[:2] for slip in SLIPS])
def test_a_reason_can_be_disabled(reason, text):
    found = Checker(Settings(disable=[reason])).check(text)
    assert reason not in [each.reason for each in found]


@pytest.mark.parametrize(
    ("text", "right"),
    [
        ("Open the\nthe file first.", "Open\nthe file first."),
        ("> Open the\n> the file first.", "> Open\n> the file first."),
        ("Open the **the file** first.", "Open **the file** first."),
        ("Open the [the file](a.md) first.", "Open [the file](a.md) first."),
        ("Open *the* the file first.", "Open *the* file first."),
        ("The the file is open.", "The file is open."),
    ],
)
def test_dropping_a_word_keeps_markup_and_lines(checker, text, right):
    assert mended(checker, text) == right


@pytest.mark.parametrize(
    "text",
    [
        "She had had enough by then.",
        "We flew to Bora Bora in May.",
        "# Open the\n\nthe file is there.",
        "| open | the |\n|---|---|\n| the | file |\n| the | the |",
        "Open the `x` the way you like.",
        "Pass the `the` argument.",
    ],
)
def test_not_doubled(checker, text):
    assert "doubled" not in [each.reason for each in checker.check(text)]


@pytest.mark.parametrize(
    ("wrong", "right"),
    [
        ("a hour", "an hour"),
        ("an unique key", "a unique key"),
        ("an URL", "a URL"),
        ("a 8 MB file", "an 8 MB file"),
        ("a HTTP request", "an HTTP request"),
        ("a MD5 hash", "an MD5 hash"),
        ("a error", "an error"),
    ],
)
def test_a_or_an_goes_by_sound(checker, wrong, right):
    assert mended(checker, f"It takes {wrong} to do that.") == f"It takes {right} to do that."
    assert not alarms(checker, f"It takes {right} to do that.")


@pytest.mark.parametrize(
    "phrase", ["an SQL table", "a SQL table", "a `int` value", "an `str` value", "option A instead"]
)
def test_nothing_is_said_where_either_may_be_right(checker, phrase):
    assert not alarms(checker, f"You can use {phrase} for that.")


@pytest.mark.parametrize(
    ("text", "right"),
    [
        ("The page uses javascript for that.", "The page uses JavaScript for that."),
        ("It is due on monday in english.", "It is due on Monday in English."),
        ("That is what i think.", "That is what I think."),
        ("For each i in the list, row i is set.", None),
        ("THe server restarts.", "The server restarts."),
        ("We host it on Gihtub now.", "We host it on GitHub now."),
        ("Run python and then git, or call mysql.", None),
        ("Get it from SourceForge, enable Corepack and run openssl on the webSocket.", None),
        ("The IDs and OSes differ.", None),
        ("WE HOST IT ON GITHUB.", None),
    ],
)
def test_capitals(checker, text, right):
    assert mended(checker, text) == (right or text)


def test_an_entry_covers_every_letter_case():
    assert not Checker(Settings(words=["GitHub"])).check("We host it on github, or Github.")


@pytest.mark.parametrize(
    ("text", "right"),
    [
        ("It allow you to change the port.", "It allows you to change the port."),
        ("Copy all of these file to the server.", "Copy all of these files to the server."),
        ("The cache can be disable in the settings.", "The cache can be disabled in the settings."),
    ],
)
def test_inflections_are_candidates(checker, text, right):
    assert mended(checker, text) == right


def test_a_model_without_slips_works_without_them():
    old = Checker(Settings(model=DATA / "model-1"))
    plain = Engine(Settings(), replace(store.load(), heads=unfitted_heads()))
    text = "Open the the file on Github, as it is an problem."
    found = [*old.check(text), *plain.check_all([(text, "text")])[0]]
    assert {each.reason for each in found} <= {"spelling"}
