"""Run the engine over examples and label its candidates, for fitting the classifier."""

from bisect import bisect_right
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from spelllsp.correct import evidence as column
from spelllsp.correct.engine import Engine
from spelllsp.correct.report import Judged
from spelllsp.correct.verdict import COLUMN
from spelllsp.model.arrays import Bools, Floats, Ints, expand
from spelllsp.train.examples import Example

_DOCUMENTS = 200


class Samples(NamedTuple):
    """Suspects and their candidates. The first two arrays are by candidate, the rest by suspect.

    `example` is a number in the list of examples, and `mistake` one in that example, or -1.
    A mistake whose fix is not among a real word's candidates has no `correct` row.
    """

    features: Floats
    correct: Bools
    sizes: Ints
    unknown: Bools
    example: Ints
    mistake: Ints

    def where(self, keep: Bools | Ints) -> "Samples":
        stops = np.cumsum(self.sizes)
        rows = expand((stops - self.sizes)[keep], stops[keep])[1]
        return Samples(
            *(self.features[rows], self.correct[rows], self.sizes[keep], self.unknown[keep]),
            *(self.example[keep], self.mistake[keep]),
        )

    @property
    def owners(self) -> Ints:
        return np.repeat(np.arange(len(self.sizes)), self.sizes)


def join(parts: Iterable[Samples]) -> Samples:
    return Samples(*map(np.concatenate, zip(*parts, strict=True)))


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
    case, count = judged.case, len(judged.case.firsts) - 1
    correct, mistake = np.zeros(len(case.rows), bool), np.full(count, -1)
    ends = [each.end for each in example.mistakes]
    rows = case.rows[:, [column.START, column.STOP]].tolist()
    for row, (block, index) in enumerate(
        zip(case.block.tolist(), case.index.tolist(), strict=True) if ends else ()
    ):
        start, end = judged.source_span(block, *rows[row])
        at = bisect_right(ends, start)
        if at < len(ends) and example.mistakes[at].start < end:
            mistake[case.suspect[row]] = at
            fix = judged.evidence[block].texts[index]
            correct[row] = bool(fix) and example.mends(example.mistakes[at], start, end, fix)
    unfixed = (mistake >= 0) & (np.bincount(case.suspect, correct, count) == 0)
    correct |= unfixed[case.suspect] & (case.features[:, COLUMN["unlisted_fix"]] == 1)
    unknown = case.rows[case.firsts[:-1], column.IS_UNKNOWN] == 1
    samples = Samples(
        case.features, correct, np.diff(case.firsts), unknown, np.full(count, number), mistake
    )
    if not ends:
        return samples
    places = case.block[case.firsts[:-1]] << 32 | case.rows[case.firsts[:-1], column.POSITION]
    near = (places[mistake >= 0, None] + np.arange(-2, 3)).ravel()
    return samples.where(np.isin(places, near))
