"""What the reader says of a batch of blocks: more candidates, and more features for them all."""

import math
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from spelllsp.correct.propose.candidates import Candidates, with_texts
from spelllsp.correct.propose.stream import IGNORED, Stream
from spelllsp.correct.reasons import DEFINITIONS, REASONS, Change, Reason
from spelllsp.deep.process.reader import Ask
from spelllsp.deep.roberta.edits import (
    ADD,
    DROP,
    JOIN,
    LEAST_ODDS,
    NOT_READ,
    OTHER,
    REPLACE,
    Edit,
    edits_in,
    question_for,
)
from spelllsp.deep.roberta.proposals import candidates_for
from spelllsp.deep.roberta.sentences import sentences
from spelllsp.model.arrays import Bools, Floats
from spelllsp.model.model import Model

_WORTH_PROPOSING = -3.0  # log odds
_NEAR = (-2, -1, 1, 2)  # tokens
_MOST_ODDS = 12.0

Key = tuple[int, str, str]  # an edit's position, action and text in lower case


class ReaderFeatures(NamedTuple):
    """The reader's features of one candidate."""

    read: float = 0
    proposed: float = 0  # by the reader alone
    reader: float = 0  # the log odds of this edit
    reader_alone: float = 0  # the same if it was proposed, where the classifier knows less
    reader_word: float = 0  # of any edit of its word
    reader_near: float = 0  # of any edit of the likeliest neighbour
    sentence_length: float = 0  # its log
    unfinished: float = 0  # as a heading, a label or a list's item is


class _Asked(NamedTuple):
    """A sentence that has a word to check."""

    start: int
    stop: int
    question: str
    is_finished: bool


def questions_in(stream: Stream) -> list[str]:
    return [each.question for each in _to_ask(stream)]


class Answers:
    """A `SecondReading`. Its edits go by their position in the stream."""

    def __init__(self, model: Model, ask: Ask, stream: Stream) -> None:
        self._model, self._stream = model, stream
        asked = [*_to_ask(stream)]
        answers = ask(each.question for each in asked)
        self.unread: Bools = np.zeros(len(stream.blocks), bool)
        self._sentences: dict[int, _Asked] = {}  # those that were answered, by their number
        self._edits: dict[Key, Edit] = {}
        self._proposed: set[Key] = set()
        self._doubts: dict[int, float] = defaultdict(float)  # the odds of any edit, not in logs
        for each in asked:
            if (answer := answers.get(each.question)) is None:
                self.unread[stream.blocks_at(np.array([each.start]))] = True
            elif answer != NOT_READ:
                self._note(each, edits_in(answer))

    def proposals(self, rows: Candidates) -> Candidates:
        likely = {key: edit for key, edit in self._edits.items() if edit.odds > _WORTH_PROPOSING}
        if likely:
            near = rows.where(np.isin(rows.start, [edit.word for edit in likely.values()]))
            self._proposed = likely.keys() - self._keys(near)
        edits = [edit for key, edit in likely.items() if key in self._proposed]
        return candidates_for(edits, self._stream, self._model)

    def features(self, rows: Candidates) -> Floats:
        if not self._sentences:
            return np.zeros((len(rows.position), len(ReaderFeatures._fields)), np.float32)
        reader_features = [*map(self._features_of, self._keys(rows))]
        return np.array(reader_features, np.float32).reshape(-1, len(ReaderFeatures._fields))

    def _note(self, sentence: _Asked, edits: list[Edit]) -> None:
        self._sentences[self._stream.sentences.item(sentence.start)] = sentence
        for edit in edits:
            at = sentence.start + edit.word
            self._edits[at, edit.action, edit.text.lower()] = edit._replace(word=at)
            self._doubts[at] += math.exp(min(edit.odds, _MOST_ODDS))

    def _features_of(self, key: Key) -> ReaderFeatures:
        at, action, _ = key
        sentence = self._sentences.get(self._stream.sentences.item(at))
        if not (sentence and action):
            return ReaderFeatures()
        edit = self._edits.get(key) or Edit(*key, LEAST_ODDS)
        near = (at + step for step in _NEAR if sentence.start <= at + step < sentence.stop)
        return ReaderFeatures(
            read=1,
            proposed=key in self._proposed,
            reader=min(edit.odds, _MOST_ODDS),
            reader_alone=min(edit.odds, _MOST_ODDS) * (key in self._proposed),
            reader_word=self._doubt(at),
            reader_near=max(map(self._doubt, near), default=LEAST_ODDS),
            sentence_length=math.log(sentence.stop - sentence.start),
            unfinished=not sentence.is_finished,
        )

    def _doubt(self, at: int) -> float:
        return math.log(self._doubts.get(at, 0) + math.exp(LEAST_ODDS))

    def _keys(self, rows: Candidates) -> list[Key]:
        texts = [text.lower() for text in with_texts(rows, self._model.lexicon).text]
        widths, reasons = (rows.stop - rows.start).tolist(), rows.reason.tolist()
        actions = map(_action, map(REASONS.__getitem__, reasons), widths, texts, strict=True)
        return [*zip(rows.start.tolist(), actions, texts, strict=True)]


def _action(reason: Reason, width: int, text: str) -> str:
    """The reader's name for what a candidate does, or "" where it has no opinion."""
    if (change := DEFINITIONS[reason].change).deletes:
        return DROP
    if change is Change.RECASE or width > 2 or (width == 2 and " " in text):
        return ""
    return (ADD, REPLACE, JOIN)[width] if text else OTHER


def _to_ask(stream: Stream) -> Iterator[_Asked]:
    checked = np.append(0, np.cumsum(stream.status != IGNORED)).tolist()
    for prose, first in zip(stream.blocks, stream.starts.tolist(), strict=True):
        for number, sentence in sentences(prose):
            start, stop = first + number, first + number + len(sentence)
            if checked[stop] > checked[start] and len(sentence) > 1:
                is_finished = any(word.text[0] in ".!?:" for word in sentence[-2:])
                yield _Asked(start, stop, question_for(sentence), is_finished)
