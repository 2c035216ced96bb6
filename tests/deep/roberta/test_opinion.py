"""The engine with the reader: the tiny one in its process, or answers that a test makes up."""

import json
from dataclasses import replace

import pytest

from spelllsp import Checker, Settings, Tier
from spelllsp.correct.engine import Engine
from spelllsp.correct.explanation import explain
from spelllsp.correct.gathering import PROPOSERS
from spelllsp.correct.memo import Memo
from spelllsp.deep.process import child
from spelllsp.deep.readers import deep_engine, deep_reader
from spelllsp.deep.roberta import opinion
from spelllsp.deep.roberta.edits import Edit, sentence_in
from spelllsp.deep.roberta.mix import INPUTS, mix_for
from spelllsp.errors import SpelllspError
from spelllsp.model import store
from tests.deep import tiny
from tests.paths import ROOT

DEEP = Settings(deep=True)
WALL, THEN = "The wall is tall.", "The new parser is much faster then the old one."


def saying(word, action, text, odds=9.0):
    """A reader that would make one edit, wherever it meets the word."""

    def answer(question):
        words = sentence_in(json.loads(question))
        return [Edit(at, action, text, odds) for at, each in enumerate(words) if each.text == word]

    return lambda questions: {each: json.dumps(answer(each)) for each in questions}


def check(text, ask, settings=DEEP, format="markdown"):
    return opinion.engine(settings, store.load(settings.model), ask).check_all([(text, format)])[0]


def fixes(findings):
    return [(each.word, each.suggestions[0].text) for each in findings if each.tier != Tier.FLAG]


def test_it_proposes_what_the_screen_dropped_and_clears_what_it_believes(tiny_installed, checker):
    text = f"Our wall is high. {THEN}"
    assert fixes(checker.check(text)) == [("then", "than")]
    assert fixes(Checker(DEEP).check(text)) == [("wall", "wallet")]


@pytest.mark.parametrize(
    ("text", "edit", "fixed", "reason"),
    [
        ("Cats like milk.", ("Cats", "replace", "cars"), "Cars like milk.", "spelling"),
        ("It is maybe so.", ("maybe", "replace", "may be"), "It is may be so.", "spelling"),
        ("We saw the rigs today.", ("rigs", "replace", "rig's"), "We saw the rig's today.", "spelling"),
        ("He ran a long way.", ("a", "join", "along"), "He ran along way.", "spelling"),
        ("We like the cats.", ("the", "drop", ""), "We like cats.", "extra"),
        ("We like cats.", ("cats", "add", "the"), "We like the cats.", "missing"),
        ("So, cats like it.", ("cats", "add", "the"), "So, the cats like it.", "missing"),
        ("It came *late* today.", ("today", "add", "from"), "It came *late* from today.", "missing"),
    ],
)  # fmt: skip
def test_every_kind_of_edit_becomes_a_finding(tiny_reader, text, edit, fixed, reason):
    (found,) = check(text, saying(*edit))
    assert text[: found.start] + found.suggestions[0].text + text[found.end :] == fixed
    assert (found.reason, found.tier) == (reason, Tier.SUGGEST)


@pytest.mark.parametrize(
    ("text", "edit", "settings"),
    [
        (WALL, ("wall", "replace", "wallet"), {"real_words": False}),
        (WALL, ("wall", "replace", "wallet"), {"words": ["wall"]}),
        (WALL, ("tall", "add", "a"), {"disable": ["missing"]}),
        (WALL, ("The", "add", "and"), {}),
        (WALL, ("wall", "drop", ""), {}),
        (WALL, ("wall", "replace", "zzyzxq"), {}),
        ("The wall [sic] is tall.", ("wall", "replace", "wallet"), {}),
        ("The WALL is tall.", ("WALL", "replace", "wallet"), {}),
        ("We saw a `x` there.", ("a", "replace", "an"), {}),
        (WALL, ("tall", "add", "a"), {"model": ROOT / "tests/data/model-1"}),
    ],
)
def test_it_proposes_nothing_that_a_check_would_leave_alone(tiny_reader, text, edit, settings):
    found = check(text, saying(*edit), replace(DEEP, **settings))
    assert [each for each in found if each.kind == "real-word"] == []


def test_it_ranks_an_unknown_words_fixes(tiny_reader, checker):
    text = "It was a good tst of the idea."
    first, second = (each.text for each in checker.check(text)[0].suggestions[:2])
    assert (
        fixes(check(text, saying("tst", "replace", second)))
        == [("tst", second)]
        != [("tst", first)]
    )


def test_it_never_makes_a_fix_automatic(tiny_reader, checker):
    text = "It is the complilers fault."
    assert checker.check(text)[0].tier != Tier.AUTOCORRECT
    (found,) = check(text, saying("complilers", "replace", "compilers"))
    assert found.suggestions[0].probability > 0.99 and found.tier == Tier.SUGGEST
    text = "We recieve the letters every day."
    assert check(text, saying("recieve", "replace", "receive"))[0].tier == Tier.AUTOCORRECT


def test_without_answers_it_is_the_plain_check(checker):
    text = (ROOT / "examples/sample.md").read_text("utf-8")
    assert check(text, lambda _: {}) == checker.check(text) != []


def test_the_users_error_rate_still_counts(tiny_reader):
    ask = saying("wall", "replace", "wallet", odds=1)
    assert check(WALL, ask) and not check(WALL, ask, replace(DEEP, error_rate=0.0002))


@pytest.mark.parametrize(("chosen", "expected"), [(None, False), (0.5, True)])
def test_its_own_threshold_holds_unless_the_user_sets_one(
    tiny_reader, monkeypatch, chosen, expected
):
    monkeypatch.setattr(tiny, "READER_ALONE", tiny.READER_ALONE.with_threshold(0.9))
    found = check(
        WALL, saying("wall", "replace", "wallet", odds=1), replace(DEEP, list_threshold=chosen)
    )
    assert bool(found) == expected


def test_only_english_sentences_are_read():
    asked = []
    text = f"# Title\n\n`a` `b`\n\nDas ist nicht der Hund, den ich mit dir und den Kindern sah.\n\n{WALL}"
    check(text, lambda questions: asked.extend(map(json.loads, questions)) or {})
    assert asked == [" The wall is tall\t."]


def test_explain_shows_its_part(tiny_installed):
    (wall,) = (s for s in explain(deep_engine(DEEP), "Our wall is high.", "text") if s.tier)
    assert wall.candidates[0].second_opinion == pytest.approx(9, abs=1)


def test_findings_do_not_depend_on_company_or_threads(tiny_installed, monkeypatch):
    texts = [(f"Wall {n}: the wall is tall{', and a wall' * n}.", "text") for n in range(30)]
    monkeypatch.setattr(child, "_cores", lambda: 3)
    together = deep_engine(DEEP).check_all(texts)
    one_core = deep_reader(DEEP, background=True)
    alone = one_core.engine(DEEP, store.load(), one_core.reader.read)
    assert [alone.check_all([each])[0] for each in reversed(texts)][::-1] == together
    asked = [*one_core.reader._recent._answers]
    assert deep_reader(DEEP).reader.recall(asked) == one_core.reader.recall(asked)
    assert len({*one_core.reader.recall(asked).values()}) > 20


@pytest.mark.parametrize(
    "text",
    ["<mask> the wall <s>", "\0 the \ud800 wall\x1b", "\U0001f9ff wall " * 200, "wall " * 900],
)
def test_any_text_has_an_answer(tiny_installed, text):
    findings = Checker(DEEP).check(text, "text")
    assert all(text[each.start : each.end] == each.word for each in findings)


def test_an_editor_catches_up_with_what_was_read_since(tiny_installed):
    deep, memo, text = deep_reader(DEEP), Memo(), f"Our wall is high.\n\n{THEN}"
    engine = deep.engine(DEEP, store.load(), deep.reader.recall)
    assert engine.recheck(text, "text", memo) == Engine(Settings()).check_all([(text, "text")])[0]
    deep.reader.read(deep.questions(engine, memo.page))
    engine.review(memo, memo.last.unreviewed())
    assert engine.recheck(text, "text", memo) == Checker(DEEP).check(text, "text")
    assert memo.last.unreviewed() == deep.questions(engine, memo.page) == []
    text = f"A new start. {text}"
    assert fixes(engine.recheck(text, "text", memo)) == [("wall", "wallet")]


def test_the_library_never_downloads(tiny_reader):
    with pytest.raises(SpelllspError, match="not installed: run spelllsp install deep"):
        Checker(DEEP)


def test_the_shipped_mix_heeds_both_opinions_for_every_kind():
    model = store.load()
    for kind in {"non-word", "real-word", *PROPOSERS} - {"capitals"}:
        mix = mix_for(model, kind)
        assert {"classifier", "reader"} <= set(mix.features) <= set(INPUTS)


def test_an_alarm_stands_if_the_reader_agrees_however_faintly(checker):
    text = "This are all the options that we have."
    (plain,), (deep,) = checker.check(text), check(text, saying("This", "replace", "these", 0.1))
    assert fixes([deep]) == [("This", "These")] and deep.confidence >= plain.confidence - 1e-6
    assert check(text, saying("This", "replace", "these", -7)) == []


def test_a_word_that_a_document_uses_in_many_ways_is_its_own():
    uses = [
        "The service will vend a token to each client.",
        "We vend credentials only over a secure channel.",
        "You can ask the broker to vend new keys.",
    ]
    reader = saying("vend", "replace", "send", 3)
    assert fixes(check(uses[0], reader)) == [("vend", "send")]
    assert fixes(check(" ".join([uses[0]] * 3), reader)) == [("vend", "send")] * 3
    assert fixes(check(" ".join(uses), reader)) == []
