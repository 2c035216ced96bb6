"""The deep reader's audit of the text that the classifiers learn from."""

import json

import pytest

from spelllsp import Settings
from spelllsp.correct.engine import Engine
from spelllsp.deep.roberta.edits import Edit, sentence_in
from spelllsp.model import store
from spelllsp.train.examples import Example, Mistake
from tools.fit.audit import audited
from tools.fit.data import EITHER, LIST, TRAINING, Item
from tools.fit.english import English, Plain

TEXT = "All is well here. We recieve the letters. The new parser is much faster then the old one."
MARKED = Mistake(TEXT.index("recieve"), TEXT.index(" the letters"), "receive", "nonword")


def answer(question, odds):
    words = sentence_in(json.loads(question))
    return json.dumps([Edit(at, "other", "", odds) for at in range(len(words))])


def audit(name, odds):
    asked = []

    def ask(questions):
        asked.extend(questions)
        return {each: answer(each, odds) for each in asked}

    (item,) = audited([Item(Example(TEXT, [MARKED]), name, 0)], [TRAINING], Engine(Settings()), ask)
    return [(TEXT[each.start : each.end], each.kind) for each in item.example.mistakes], asked


def test_an_unmarked_word_that_both_doubt_counts_neither_way():
    marks, asked = audit(TRAINING, odds=2)
    assert marks == [("recieve", "nonword"), ("then", EITHER)]
    assert len(asked) == 1


@pytest.mark.parametrize(("name", "odds"), [(TRAINING, -2), ("docs-clean", 2)])
def test_the_rest_is_left_as_it_was_labelled(name, odds):
    assert audit(name, odds)[0] == [("recieve", "nonword")]


@pytest.mark.parametrize(("has_list", "marks"), [(False, ["recieve", "then"]), (True, [])])
def test_a_clean_set_is_audited_unless_it_lists_its_mistakes(tmp_path, has_list, marks):
    (pages := tmp_path / "docs-clean/owner__repository").mkdir(parents=True)
    (pages / "a.md").write_text(TEXT)
    if has_list:
        (pages.parent / LIST).write_text("path\tstart\tend\tright\tverdict\n")
    english = English(tmp_path, tmp_path, store.load())
    english.ask = lambda questions: {each: answer(each, odds=2) for each in questions}
    (page,) = Plain(english).clean_pages()
    assert [TEXT[each.start : each.end] for each in page.example.mistakes] == marks
