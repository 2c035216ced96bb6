"""A sentence -> its likely edits: one reading of it all, and a second look at doubtful words."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from spelllsp.correct.batching import batches
from spelllsp.deep.roberta import traits
from spelllsp.deep.roberta.choices import KINDS, SMALL_WORDS
from spelllsp.deep.roberta.edits import ADD, DROP, JOIN, LEAST_ODDS, OTHER, REPLACE, Edit
from spelllsp.deep.roberta.encoder import Encoder
from spelllsp.deep.roberta.pieces import NO_PIECE, Cutter, Replacements
from spelllsp.deep.roberta.sentences import Sentence, Word
from spelllsp.model.arrays import Floats
from spelllsp.text.tokens import SKIPPED

_WINDOW, _MARGIN = 52, 10  # words: the lessons were no longer
_DOUBTFUL = -1.0  # log odds
_MOST_SECOND_LOOKS = 6  # in a sentence
_TOGETHER = 160  # words; more take more memory, and no less time
_AROUND = 14  # words on each side, in a second look
_DECIMALS = 2
_JOIN = KINDS.index("join")


class _Window(NamedTuple):
    """Words from `start` on that are read together. `own` are those far enough from its cuts."""

    words: Sentence
    start: int
    own: range


class _Doubt(NamedTuple):
    words: Sentence
    edit: Edit


class _Measured(NamedTuple):
    """By replacement: the weights that its word got, and its traits."""

    weights: Floats
    fit: Floats
    tail: Floats
    given: Floats


class Reading:
    def __init__(self, encoder: Encoder, cutter: Cutter, for_hidden: Floats) -> None:
        """`for_hidden` is added to the weights of a word that is hidden."""
        self._encoder, self._cutter, self._for_hidden = encoder, cutter, for_hidden

    def edits(self, sentences: Sequence[Sentence]) -> list[list[Edit]]:
        found = self._first_look(sentences)
        doubts = [(number, best) for number, edits in enumerate(found) for best in _doubtful(edits)]
        for batch in batches(doubts, lambda _: 2 * _AROUND, _TOGETHER):
            near = [_around(sentences[number], best) for number, best in batch]
            looks = zip(self._with_word_hidden(near), self._as_corrected(near), strict=True)
            for (number, best), (hidden, corrected) in zip(batch, looks, strict=True):
                found[number] = [_revised(each, best, hidden, corrected) for each in found[number]]
        return found

    def _first_look(self, sentences: Sequence[Sentence]) -> list[list[Edit]]:
        found: list[list[Edit]] = [[] for _ in sentences]
        windows = [(n, window) for n, each in enumerate(sentences) for window in _windows(each)]
        for batch in batches(windows, lambda each: len(each[1].words), _TOGETHER):
            places = [(n, w.start + at, w) for n, w in batch for at in range(len(w.words))]
            for edit in self._read([window.words for _, window in batch]):
                number, at, window = places[edit.word]
                if at in window.own:
                    found[number].append(edit._replace(word=at))
        return found

    def _read(self, sentences: Sequence[Sentence]) -> list[Edit]:
        """The words are counted through all the sentences."""
        guesses, weights = self._encoder.read([*map(self._cutter.pieces, sentences)])
        rows = Replacements.stack([*map(self._cutter.replacements, sentences)], _starts(sentences))
        own = self._measured(guesses, weights, rows)
        of_kind = weights[rows.word, traits.FIRST_KIND + rows.kind]
        odds = traits.suitability(*own) + traits.readiness(own.weights, of_kind, own.given)
        of_word, before = traits.gap_odds(weights)
        of_word[[not word.is_word for each in sentences for word in each]] = LEAST_ODDS
        actions = [JOIN if kind == _JOIN else REPLACE for kind in rows.kind.tolist()]
        return [
            *(Edit(rows.word.item(n), actions[n], rows.texts[n], x) for (n,), x in _likely(odds)),
            *(Edit(at, (OTHER, DROP)[n], "", x) for (at, n), x in _likely(of_word)),
            *(Edit(at, ADD, SMALL_WORDS[n], x) for (at, n), x in _likely(before)),
        ]

    def _with_word_hidden(self, doubts: Sequence[_Doubt]) -> list[dict[str, float]]:
        """How much better each replacement suits the place, to a reader who cannot see the word."""
        found: list[dict[str, float]] = [{} for _ in doubts]
        if not (own := {n: each for n, each in enumerate(doubts) if each.edit.action == REPLACE}):
            return found
        shown = [_applied(words, edit._replace(text=SKIPPED)) for words, edit in own.values()]
        guesses, weights = self._encoder.read([*map(self._cutter.pieces, shown)])
        for start, (number, (words, edit)) in zip(_starts(shown), own.items(), strict=True):
            rows = Replacements.stack([self._cutter.of_word(words[edit.word])], [start + edit.word])
            scores = traits.suitability(*self._measured(guesses, weights + self._for_hidden, rows))
            found[number] = dict(zip(rows.texts, _rounded(scores), strict=True))
        return found

    def _as_corrected(self, doubts: Sequence[_Doubt]) -> list[float]:
        """The log odds that something is still wrong there, once the edit is made."""
        left = self._first_look([_applied(*each) for each in doubts])
        near = (
            [each.odds for each in edits if abs(each.word - doubt.edit.word) <= 1]
            for doubt, edits in zip(doubts, left, strict=True)
        )
        return _rounded(np.array([np.logaddexp.reduce([LEAST_ODDS, *odds]) for odds in near]))

    def _measured(self, guesses: Floats, weights: Floats, rows: Replacements) -> _Measured:
        outlines = np.concatenate([rows.meant, rows.typed])
        logits = self._encoder.logits(guesses, np.tile(rows.word, 2), outlines)
        measures = traits.fit_and_tail(logits, outlines != NO_PIECE)
        fit, tail = (np.subtract(*np.split(each, 2)) for each in measures)
        return _Measured(weights[rows.word], fit, tail, traits.given_measures(rows))


def _windows(sentence: Sentence) -> Iterator[_Window]:
    done, length = 0, len(sentence)
    while done < length:
        start = max(0, min(done - _MARGIN, length - _WINDOW))
        stop = length if start + _WINDOW >= length else start + _WINDOW - _MARGIN
        yield _Window(sentence[start : start + _WINDOW], start, range(done, stop))
        done = stop


def _starts(sentences: Sequence[Sentence]) -> list[int]:
    return [*accumulate(map(len, sentences[:-1]), initial=0)]


def _around(sentence: Sentence, edit: Edit) -> _Doubt:
    start = max(0, edit.word - _AROUND)
    return _Doubt(sentence[start : edit.word + _AROUND], edit._replace(word=edit.word - start))


def _revised(edit: Edit, best: Edit, hidden: Mapping[str, float], corrected: float) -> Edit:
    if (edit.word, edit.action) != (best.word, best.action):
        return edit
    return edit._replace(hidden=hidden.get(edit.text), corrected=corrected)


def _doubtful(edits: Sequence[Edit]) -> list[Edit]:
    """The best edit of each word that may well be wrong."""
    best: dict[int, Edit] = {}
    for edit in sorted(edits, key=lambda each: -each.odds):
        if edit.odds > _DOUBTFUL and edit.action != OTHER:
            best.setdefault(edit.word, edit)
    return [*best.values()][:_MOST_SECOND_LOOKS]


def _applied(words: Sentence, edit: Edit) -> Sentence:
    typed, text = words[edit.word], edit.text
    if edit.action != ADD and typed.text[0].isupper():
        text = text[:1].upper() + text[1:]
    new = [Word(each, typed.spaced or number > 0) for number, each in enumerate(text.split())]
    replaced = {ADD: 0, JOIN: 2}.get(edit.action, 1)
    return (*words[: edit.word], *new, *words[edit.word + replaced :]) or words


def _likely(odds: Floats) -> Iterator[tuple[list[int], float]]:
    is_likely = odds > LEAST_ODDS
    return zip(np.argwhere(is_likely).tolist(), _rounded(odds[is_likely]), strict=True)


def _rounded(values: Floats) -> list[float]:
    return [round(each, _DECIMALS) for each in values.tolist()]
