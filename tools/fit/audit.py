"""Let the deep reader find the mistakes in text that the heads would take for right.

It reads only the sentences that the shipped model has doubts about, since no others sway a fit.
"""

from collections.abc import Container, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from spelllsp.correct.batching import batches
from spelllsp.correct.decide.page import Page
from spelllsp.correct.engine import Engine, Judged
from spelllsp.correct.weigh.suspects import Place
from spelllsp.deep.process.reader import Ask
from spelllsp.deep.roberta.edits import edits_in, question_for
from spelllsp.deep.roberta.sentences import sentences
from spelllsp.train.examples import Example, Mistake
from tools.fit.data import EITHER, Item

_LEAST_DOUBT = 0.15
_DOCUMENTS = 200


class _Doubt(NamedTuple):
    """An unmarked word: its range in the text, its sentence, and its number in that."""

    start: int
    end: int
    question: str
    word: int


def audited(
    items: Sequence[Item], sets: Container[str], engine: Engine, ask: Ask
) -> Iterator[Item]:
    """In those sets, what the reader takes for a mistake is marked to count neither way."""
    for batch in batches(items, lambda _: 1, _DOCUMENTS):
        examples = [item.example for item in batch if item.set in sets]
        judged = engine.judge_all([(each.text, each.format) for each in examples])
        doubts = [[*_doubts(*each)] for each in zip(examples, judged, strict=True)]
        answers, in_turn = ask(each.question for own in doubts for each in own), iter(doubts)
        for item in batch:
            own = next(in_turn) if item.set in sets else []
            wrong = {each for each in own if _is_wrong(each, answers[each.question])}
            yield item._replace(example=_marked(item.example, wrong)) if wrong else item


def _doubts(example: Example, judged: Judged) -> Iterator[_Doubt]:
    page, verdict = judged
    for suspect in np.flatnonzero(verdict.wrong > _LEAST_DOUBT).tolist():
        place = verdict.suspects.word_of(suspect)
        start, end = page.source_span(place)
        if not any(each.start < end and start < each.end for each in example.mistakes):
            yield _Doubt(start, end, *_in_its_sentence(page, place))


def _in_its_sentence(page: Page, place: Place) -> tuple[str, int]:
    every = sentences(page.evidence[place.block].prose)
    first, sentence = [each for each in every if each[0] <= place.start][-1]
    return question_for(sentence), place.start - first


def _is_wrong(doubt: _Doubt, answer: str) -> bool:
    """Whether some edit of the word is likelier than none."""
    return sum(np.exp(edit.odds) for edit in edits_in(answer) if edit.word == doubt.word) > 1


def _marked(example: Example, wrong: set[_Doubt]) -> Example:
    marks = [Mistake(each.start, each.end, "", EITHER) for each in wrong]
    return example._replace(mistakes=sorted([*example.mistakes, *marks]), complete=True)
