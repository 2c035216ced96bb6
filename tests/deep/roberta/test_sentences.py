import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from spelllsp.deep.roberta.edits import question_for, sentence_in
from spelllsp.deep.roberta.reading import _WINDOW, _windows
from spelllsp.deep.roberta.sentences import Word, sentences
from spelllsp.text.tokens import BOUNDARY, SKIPPED, tokenize


@pytest.mark.parametrize(
    ("prose", "expected"),
    [
        ("One (two). It’s 3", [(0, " One (\ttwo\t)\t."), (6, " It's 3")]),
        (f"Run {SKIPPED} or a.b() now", [(0, f" Run {SKIPPED} or a.b() now")]),
        ("See https://example.org/a/long/path", [(0, f" See {SKIPPED}")]),
        ("“So”", [(0, ' "\tSo\t"')]),
        ("", []),
    ],
)
def test_a_sentence_is_shown_as_written_but_for_long_code(prose, expected):
    assert [(at, json.loads(question_for(each))) for at, each in sentences(prose)] == expected


@given(st.text(st.characters() | st.sampled_from(' .\t"a'), max_size=40))
def test_every_token_is_a_word_and_survives_the_pipe(prose):
    found = [*sentences(prose)]
    numbers = [first + at for first, each in found for at in range(len(each))]
    assert numbers == [n for n, token in enumerate(tokenize(prose)) if token != BOUNDARY]
    for _, each in found:
        assert sentence_in(json.loads(question_for(each).encode("ascii"))) == each


@pytest.mark.parametrize("length", [1, _WINDOW, _WINDOW + 1, 85, 500])
def test_each_word_of_a_long_sentence_has_one_turn_and_some_context(length):
    windows = [*_windows((Word("a"),) * length)]
    assert [at for each in windows for at in each.own] == [*range(length)]
    for words, start, own in windows:
        assert len(words) <= _WINDOW
        assert start <= max(0, own.start - 10) and start + len(words) >= min(length, own.stop + 10)
