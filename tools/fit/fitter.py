"""The one procedure: fit a stage's heads with and without each fold, then set their thresholds."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from spelllsp.correct.weigh.feature_table import Features
from spelllsp.model.arrays import Floats, group_max
from spelllsp.model.heads import Head
from spelllsp.model.model import Model
from spelllsp.train.fitting import Schedule, fit_head
from tools.fit.checksums import checksum
from tools.fit.data import FOLDS, words_in
from tools.fit.heads import STAGES, Row
from tools.fit.stage import Cases, Models, Stage

_RESCALING = Schedule(("odds",), members=1, hidden=0, steps=600, batch=2_048, rate=0.02)
_LEAST_ODDS = -3.0  # nobody is shown a smaller probability
_STEP = 0.001  # between thresholds
_MOST_THRESHOLD = 0.9  # where surer alarms exceed a budget, the pages are not clean


def fit_stage(name: str, stage: Stage, models: Models) -> Models:
    """A head that the data has no cases for is left out."""
    cases = stage.cases(models)
    rows = [row for row in STAGES[name] if row.name in cases.heads]
    every = [models.whole, *models.folds]
    for row in rows:
        heads = _fit(row, cases.where(cases.heads == row.name))
        every = [model.with_heads({row.name: h}) for model, h in zip(every, heads, strict=True)]
    for row, threshold in zip(rows, _thresholds(rows, stage, every[1:]), strict=True):
        print(f"{row.name}: {np.sum(cases.heads == row.name):,} cases, threshold {threshold}")
        own = {"threshold": threshold, "fitted_on": checksum(name, row, every[0])}
        every = [m.with_heads({row.name: replace(m.heads[row.name], **own)}) for m in every]
    return Models(every[0], every[1:])


def _fit(row: Row, cases: Cases) -> list[Head]:
    """On all the cases, and then without each fold."""
    parts = (cases.where(cases.folds != fold) for fold in (-1, *range(FOLDS)))
    heads = [_fit_one(row, part if len(part.folds) else cases) for part in parts]
    if not (row.is_rescaled and cases.natural.any()):
        return heads
    scale = _scale(cases, _unseen_odds(cases, heads[1:]))
    return [_scaled(head, scale.linear.item(), scale.bias) for head in heads]


def _fit_one(row: Row, cases: Cases) -> Head:
    samples, weights = cases.samples, cases.weights
    return fit_head(samples, weights, row.start, row.schedule, cases.injected, cases.overlooked)


def _unseen_odds(cases: Cases, by_fold: Sequence[Head]) -> Floats:
    folds = cases.folds[cases.samples.owners]
    odds = np.zeros(len(folds))
    for fold, head in enumerate(by_fold):
        rows = np.flatnonzero(folds == fold)
        odds[rows] = cases.samples.features.logits(head, rows)
    return odds


def _scale(cases: Cases, odds: Floats) -> Head:
    """Platt scaling: a head whose one feature is another's log odds."""
    samples = cases.samples._replace(features=Features(("odds",), odds[:, None].astype(np.float32)))
    is_shown = group_max(samples.owners, odds, len(samples.sizes)) > _LEAST_ODDS
    start = Head.of_weights({"odds": 1}, 0)
    return fit_head(samples, cases.natural * is_shown, start, _RESCALING)


def _scaled(head: Head, slope: float, shift: float) -> Head:
    return replace(
        head, linear=slope * head.linear, output=slope * head.output, bias=slope * head.bias + shift
    )


def _thresholds(rows: Sequence[Row], stage: Stage, folds: Sequence[Model]) -> list[float]:
    """The least at which the real engine keeps each head to its budget, on pages it never saw."""
    if all(row.false_alarms is None for row in rows):
        return [row.least_threshold for row in rows]
    pages, least = [*stage.clean_pages()], min(row.least_threshold for row in rows)
    false_alarms: dict[str, list[float]] = defaultdict(list)
    for fold, model in enumerate(folds):
        examples = [page.example for page in pages if page.fold == fold]
        for head, probability in stage.false_alarms(model, examples, least):
            false_alarms[head].append(probability)
    words = sum(words_in(page.example) for page in pages)
    return [within_budget(row, false_alarms[row.name], words) for row in rows]


def within_budget(row: Row, false_alarms: Sequence[float], words: int) -> float:
    """The threshold, given the probability of each false alarm in so many words."""
    if row.false_alarms is None:
        return row.least_threshold
    too_many = sorted(false_alarms, reverse=True)[int(row.false_alarms * words / 10_000) :]
    least = max([row.least_threshold, *(each + _STEP for each in too_many)])
    return round(min(least, _MOST_THRESHOLD), 3)
