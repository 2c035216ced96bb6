"""Run the engine over examples and label its candidates, for fitting the classifier."""

from bisect import bisect_right
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from spelllsp.correct.decide.edits import edit_of
from spelllsp.correct.engine import Engine, Judged
from spelllsp.correct.weigh.feature_table import Features
from spelllsp.model.arrays import Bools, Ints, expand
from spelllsp.train.examples import Example

_DOCUMENTS = 200
_BESIDE = 2  # tokens


class Samples(NamedTuple):
    """Suspects and their candidates. The first two arrays are by candidate, the rest by suspect.

    `example` is a number in the list of examples, and `mistake` one in that example, or -1.
    A mistake whose fix is not among a real word's candidates has no `correct` row.
    """

    features: Features
    correct: Bools
    sizes: Ints
    unknown: Bools
    reason: Ints
    example: Ints
    mistake: Ints

    def where(self, keep: Bools | Ints) -> Samples:
        stops = np.cumsum(self.sizes)
        rows = expand((stops - self.sizes)[keep], stops[keep])[1]
        return Samples(
            features=self.features.where(rows),
            correct=self.correct[rows],
            sizes=self.sizes[keep],
            unknown=self.unknown[keep],
            reason=self.reason[keep],
            example=self.example[keep],
            mistake=self.mistake[keep],
        )

    @property
    def owners(self) -> Ints:
        return np.repeat(np.arange(len(self.sizes)), self.sizes)

    @property
    def fixable(self) -> Bools:
        return np.asarray(np.bincount(self.owners, self.correct, len(self.sizes)) > 0)


def join(parts: Sequence[Samples]) -> Samples:
    features = parts[0].features._replace(values=np.concatenate([p.features.values for p in parts]))
    _, *others = zip(*parts, strict=True)
    return Samples(features, *map(np.concatenate, others))


def collect(engine: Engine, examples: Sequence[Example]) -> Samples:
    """Of an example with mistakes, only those and the words beside them, unless it is `complete`.

    It may have more that nobody marked; and a right word beside a typo must not take the blame.
    """
    parts: list[Samples] = []
    for at in range(0, len(examples), _DOCUMENTS):
        batch = examples[at : at + _DOCUMENTS]
        judged = engine.judge_all([(example.text, example.format) for example in batch])
        parts += map(label, judged, batch, range(at, at + len(batch)), strict=True)
    return join(parts)


def label(judged: Judged, example: Example, number: int) -> Samples:
    suspects, mistake = judged.verdict.suspects, _touched(judged, example)
    correct = np.zeros(len(suspects.texts), bool)
    for suspect in np.flatnonzero(mistake >= 0).tolist():
        rows, own = suspects.rows_of(suspect), example.mistakes[mistake.item(suspect)]
        edits = (edit_of(judged.page, suspects, row) for row in rows)
        mends = [edit is not None and example.mends(own, *edit) for edit in edits]
        unlisted = suspects.features.where(rows).column("unlisted_fix") == 1
        correct[rows] = mends if any(mends) else unlisted & own.is_misspelling
    samples = Samples(
        features=suspects.features,
        correct=correct,
        sizes=np.diff(suspects.edges),
        unknown=suspects.anchors.is_unknown[suspects.firsts] == 1,
        reason=suspects.anchors.reason[suspects.firsts],
        example=np.full(len(suspects), number),
        mistake=mistake,
    )
    if example.complete or not example.mistakes:
        return samples
    block, position = suspects.block[suspects.firsts], suspects.anchors.position[suspects.firsts]
    wrong = np.flatnonzero(mistake >= 0)[:, None]
    near = (block == block[wrong]) & (abs(position - position[wrong]) <= _BESIDE)
    return samples.where(near.any(axis=0))


def _touched(judged: Judged, example: Example) -> Ints:
    """The mistake that each suspect's candidates reach, or -1."""
    suspects, ends = judged.verdict.suspects, [each.end for each in example.mistakes]
    mistake = np.full(len(suspects), -1)
    for suspect in range(len(suspects) if ends else 0):
        rows, word = suspects.rows_of(suspect), suspects.word_of(suspect)
        first = suspects.anchors.start[rows.start : rows.stop].min(initial=word.start)
        last = suspects.anchors.stop[rows.start : rows.stop].max(initial=word.stop)
        for place in (word, word._replace(start=int(first), stop=int(last))):
            start, end = judged.page.source_span(place)
            at = bisect_right(ends, start)
            if at < len(ends) and example.mistakes[at].start < end:
                mistake[suspect] = at
                break
    return mistake
