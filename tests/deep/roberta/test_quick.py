"""Quick mode: the shipped gate, before the tiny reader or answers that a test makes up."""

import json
from dataclasses import replace

import pytest

from spelllsp import Checker, Settings, Tier
from spelllsp.cli.main import main
from spelllsp.deep.process.child import Child
from spelllsp.deep.readers import deep_reader
from spelllsp.deep.roberta import opinion
from spelllsp.deep.roberta.edits import NOT_READ, Edit, question_for, sentence_in
from spelllsp.deep.roberta.gate import Gate
from spelllsp.deep.roberta.quick import ask_if_in_doubt
from spelllsp.deep.roberta.sentences import sentences, written
from spelllsp.model import store

QUICK = Settings(deep="quick")
THEN, WALL = "The new parser is much faster then the old one.", "Our wall is high."
RIGHT = [
    "This page explains how to install the program on your own machine.",
    "If you have any questions, please let us know.",
    "It returns `None` when the file does not exist.",
    "She walked to the station and bought a ticket.",
]
DOUBTFUL = [
    THEN,
    "He poured the wine into a class and drank it.",
    "If the disk is full, you need delete some files.",
    "This option allow you to change the name.",
]


@pytest.fixture(scope="module")
def gate():
    return Gate(store.load())


@pytest.fixture
def asked(tiny_installed, monkeypatch):
    """The sentences that reach the reader's process."""
    heard, ask = [], Child.ask
    monkeypatch.setattr(Child, "ask", lambda *a: (heard.append(text_of(a[1])), ask(*a)))
    return heard


def sentence(text):
    return next(sentences(text))[1]


def text_of(question):
    return written(sentence_in(json.loads(question)))


def alarms(findings):
    return [each.word for each in findings if each.tier != Tier.FLAG]


def test_the_gate_passes_mistakes_and_stops_plain_sentences(gate):
    assert gate.passes([*map(sentence, DOUBTFUL + RIGHT)]) == [True] * 4 + [False] * 4


def test_it_weighs_a_sentence_alike_in_any_company(gate):
    every = [*map(sentence, DOUBTFUL + RIGHT)]
    alone = [chance for each in every for chance in gate.chances([each])]
    assert [*gate.chances(every)] == pytest.approx(alone, abs=1e-6)


def test_only_a_doubt_is_read(asked):
    Checker(QUICK).check(" ".join([*RIGHT, THEN]))
    assert asked == [THEN]


def test_an_answer_from_a_full_reading_changes_nothing(asked):
    assert alarms(Checker(Settings(deep=True)).check(WALL)) == ["wall"]
    assert alarms(Checker(QUICK).check(WALL)) == []


def test_no_process_starts_without_a_doubt_and_recall_never_waits(tiny_installed, monkeypatch):
    monkeypatch.setattr(opinion, "launch", lambda _: pytest.fail("a process was started"))
    reader, question = deep_reader(QUICK).reader, question_for(sentence(RIGHT[0]))
    assert reader.recall([question]) == {}
    assert reader.read([question]) == reader.recall([question]) == {question: NOT_READ}


def test_a_sentence_that_is_not_read_keeps_its_plain_findings(tiny_reader, checker):
    text = f"We recieve the the letters in an box. {THEN}"
    engine = opinion.engine(QUICK, store.load(), lambda asked: dict.fromkeys(asked, NOT_READ))
    found = engine.check_all([(text, "markdown")])[0]
    assert found == checker.check(text) and len(found) == 4


def test_a_fit_asks_as_quick_mode_does(gate):
    right, doubtful = (question_for(sentence(each)) for each in (RIGHT[0], THEN))
    answers = ask_if_in_doubt(gate, lambda asked: dict.fromkeys(asked, "[]"), [right, doubtful])
    assert answers == {right: NOT_READ, doubtful: "[]"}


@pytest.mark.parametrize("keeps", [False, True])
def test_an_editor_can_keep_the_plain_alarms_that_the_reader_clears(tiny_reader, checker, keeps):
    def doubting_the_wall(questions):
        edit = Edit(1, "replace", "wallet", 9.0)
        return {each: json.dumps([edit] * (text_of(each) == WALL)) for each in questions}

    text, settings = f"{WALL} {THEN}", replace(QUICK, _keeps_plain_alarms=keeps)
    engine = opinion.engine(settings, store.load(), doubting_the_wall)
    first, *rest = engine.check_all([(text, "markdown")])[0]
    assert first.word == "wall" and rest == checker.check(text) * keeps


def test_explain_says_which_sentences_were_read(tiny_installed, capsys):
    def explain(*arguments):
        assert main(["explain", *arguments]) == 0
        return capsys.readouterr().out

    said = explain("--deep-quick", f"{RIGHT[0]} {THEN}")
    assert f'did not read "{RIGHT[0]}"' in said and f'The deep reader read "{THEN}"' in said
    report = json.loads(explain("--deep", "--format", "json", RIGHT[0]))
    assert report["sentences"] == [{"text": RIGHT[0], "read": True}]


def test_any_other_word_for_the_setting_is_refused():
    with pytest.raises(ValueError, match='true, false or "quick"'):
        Settings(deep="fast")
