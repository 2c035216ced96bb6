"""Sentences -> their likely edits. One reading of a sentence scores every edit at every word."""

from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from spelllsp.correct.batching import batches
from spelllsp.deep.roberta import traits
from spelllsp.deep.roberta.choices import KINDS, SMALL_WORDS
from spelllsp.deep.roberta.edits import ADD, DROP, JOIN, LEAST_ODDS, OTHER, REPLACE, Edit
from spelllsp.deep.roberta.encoder import Encoder
from spelllsp.deep.roberta.pieces import NO_PIECE, Cutter, Replacements
from spelllsp.deep.roberta.sentences import Sentence
from spelllsp.model.arrays import Floats

_WINDOW, _MARGIN = 52, 10  # words: the lessons were no longer
_TOGETHER = 200  # word pieces; more take more memory, and no less time
_DECIMALS = 2
_JOIN = KINDS.index("join")


class _Window(NamedTuple):
    """Words from `start` on that are read together. `own` are those far enough from its cuts."""

    words: Sentence
    start: int
    own: range


class Reading:
    def __init__(self, encoder: Encoder, cutter: Cutter) -> None:
        self._encoder, self._cutter = encoder, cutter

    def edits(self, sentences: Sequence[Sentence]) -> list[list[Edit]]:
        found: list[list[Edit]] = [[] for _ in sentences]
        windows = [(n, window) for n, each in enumerate(sentences) for window in _windows(each)]
        for batch in batches(windows, lambda each: self._size(each[1]), _TOGETHER):
            places = [(n, w.start + at, w) for n, w in batch for at in range(len(w.words))]
            for edit in self._read([window.words for _, window in batch]):
                number, at, window = places[edit.word]
                if at in window.own:
                    found[number].append(edit._replace(word=at))
        return found

    def _size(self, window: _Window) -> int:
        return len(self._cutter.pieces(window.words).ids)

    def _read(self, sentences: Sequence[Sentence]) -> list[Edit]:
        """The words are counted through all the sentences."""
        guesses, weights = self._encoder.read([*map(self._cutter.pieces, sentences)])
        starts = [*accumulate(map(len, sentences[:-1]), initial=0)]
        rows = Replacements.stack([*map(self._cutter.replacements, sentences)], starts)
        odds = self._replacement_odds(guesses, weights, rows)
        of_word, before = traits.gap_odds(weights)
        of_word[[not word.is_word for each in sentences for word in each]] = LEAST_ODDS
        actions = [JOIN if kind == _JOIN else REPLACE for kind in rows.kind.tolist()]
        return [
            *(Edit(rows.word.item(n), actions[n], rows.texts[n], x) for (n,), x in _likely(odds)),
            *(Edit(at, (OTHER, DROP)[n], "", x) for (at, n), x in _likely(of_word)),
            *(Edit(at, ADD, SMALL_WORDS[n], x) for (at, n), x in _likely(before)),
        ]

    def _replacement_odds(self, guesses: Floats, weights: Floats, rows: Replacements) -> Floats:
        outlines = np.concatenate([rows.meant, rows.typed])
        logits = self._encoder.logits(guesses, np.tile(rows.word, 2), outlines)
        measures = traits.fit_and_tail(logits, outlines != NO_PIECE)
        fit, tail = (np.subtract(*np.split(each, 2)) for each in measures)
        own, of_kind = weights[rows.word], weights[rows.word, traits.FIRST_KIND + rows.kind]
        given = traits.given_measures(rows)
        suits = traits.suitability(own, fit, tail, given)
        return np.asarray(suits + traits.readiness(own, of_kind, given))


def _windows(sentence: Sentence) -> Iterator[_Window]:
    done, length = 0, len(sentence)
    while done < length:
        start = max(0, min(done - _MARGIN, length - _WINDOW))
        stop = length if start + _WINDOW >= length else start + _WINDOW - _MARGIN
        yield _Window(sentence[start : start + _WINDOW], start, range(done, stop))
        done = stop


def _likely(odds: Floats) -> Iterator[tuple[list[int], float]]:
    is_likely = odds > LEAST_ODDS
    rounded = (round(each, _DECIMALS) for each in odds[is_likely].tolist())
    return zip(np.argwhere(is_likely).tolist(), rounded, strict=True)
