"""Run the engine over examples and label its candidates, for fitting the classifier."""

from bisect import bisect_right
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from spelllsp.correct.engine import Engine, Judged
from spelllsp.correct.weigh.suspects import FEATURES
from spelllsp.correct.weigh.table import Features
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
    example: Ints
    mistake: Ints

    def where(self, keep: Bools | Ints) -> "Samples":
        stops = np.cumsum(self.sizes)
        rows = expand((stops - self.sizes)[keep], stops[keep])[1]
        return Samples(
            features=self.features.where(rows),
            correct=self.correct[rows],
            sizes=self.sizes[keep],
            unknown=self.unknown[keep],
            example=self.example[keep],
            mistake=self.mistake[keep],
        )

    @property
    def owners(self) -> Ints:
        return np.repeat(np.arange(len(self.sizes)), self.sizes)


def join(parts: Sequence[Samples]) -> Samples:
    features = Features(FEATURES, np.concatenate([part.features.values for part in parts]))
    _, *others = zip(*parts, strict=True)
    return Samples(features, *map(np.concatenate, others))


def collect(engine: Engine, examples: Sequence[Example]) -> Samples:
    """Of an example with mistakes, only those and the words beside them are kept.

    It may have more that nobody marked; and a right word beside a typo must not take the blame.
    """
    parts: list[Samples] = []
    for at in range(0, len(examples), _DOCUMENTS):
        batch = examples[at : at + _DOCUMENTS]
        judged = engine.judge_all([(example.text, example.format) for example in batch])
        parts += map(_label, judged, batch, range(at, at + len(batch)))
    return join(parts)


def _label(judged: Judged, example: Example, number: int) -> Samples:
    suspects = judged.verdict.suspects
    correct, mistake = _mends(judged, example)
    unfixed = (mistake >= 0) & (np.bincount(suspects.suspect, correct, len(suspects)) == 0)
    correct |= unfixed[suspects.suspect] & (suspects.features.column("unlisted_fix") == 1)
    samples = Samples(
        features=suspects.features,
        correct=correct,
        sizes=np.diff(suspects.edges),
        unknown=suspects.anchors.is_unknown[suspects.firsts] == 1,
        example=np.full(len(suspects), number),
        mistake=mistake,
    )
    if not example.mistakes:
        return samples
    block, position = suspects.block[suspects.firsts], suspects.anchors.position[suspects.firsts]
    wrong = np.flatnonzero(mistake >= 0)[:, None]
    near = (block == block[wrong]) & (abs(position - position[wrong]) <= _BESIDE)
    return samples.where(near.any(axis=0))


def _mends(judged: Judged, example: Example) -> tuple[Bools, Ints]:
    """Which candidates mend a mistake, and the mistake that each suspect touches, or -1."""
    suspects, ends = judged.verdict.suspects, [each.end for each in example.mistakes]
    correct, mistake = np.zeros(len(suspects.texts), bool), np.full(len(suspects), -1)
    for row, fix in enumerate(suspects.texts if ends else ()):
        start, end = judged.page.source_span(suspects.place_of(row))
        at = bisect_right(ends, start)
        if at < len(ends) and example.mistakes[at].start < end:
            mistake[suspects.suspect[row]] = at
            correct[row] = bool(fix) and example.mends(example.mistakes[at], start, end, fix)
    return correct, mistake
