"""The deep reader's audit of the text that the classifiers learn from."""

import json

import pytest

from spelllsp import Settings
from spelllsp.correct.engine import Engine
from spelllsp.deep.roberta.edits import Edit, sentence_in
from spelllsp.train.examples import Example, Mistake
from tools.fit.audit import audited
from tools.fit.data import EITHER, TRAINING, Item

TEXT = "All is well here. We recieve the letters. The new parser is much faster then the old one."
MARKED = Mistake(TEXT.index("recieve"), TEXT.index(" the letters"), "receive", "nonword")


def audit(name, odds):
    asked = []

    def ask(questions):
        asked.extend(questions)
        return {each: answer(sentence_in(json.loads(each))) for each in asked}

    def answer(words):
        return json.dumps([Edit(at, "other", "", odds) for at in range(len(words))])

    (item,) = audited([Item(Example(TEXT, [MARKED]), name, 0)], Engine(Settings()), ask)
    return [(TEXT[each.start : each.end], each.kind) for each in item.example.mistakes], asked


def test_an_unmarked_word_that_both_doubt_counts_neither_way():
    marks, asked = audit(TRAINING, odds=2)
    assert marks == [("recieve", "nonword"), ("then", EITHER)]
    assert len(asked) == 1


@pytest.mark.parametrize(("name", "odds"), [(TRAINING, -2), ("docs-clean", 2)])
def test_the_rest_is_left_as_it_was_labelled(name, odds):
    assert audit(name, odds)[0] == [("recieve", "nonword")]
