"""Fit the thresholds on probabilities from classifiers that never saw the text."""

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from spelllsp.correct.weigh.usage import within_usage
from spelllsp.model.arrays import Bools, Floats, group_max, softmax_with_zero
from spelllsp.model.model import Parameters
from spelllsp.train.samples import Samples
from tools.recipe.classifier.fitting import SLIPS
from tools.recipe.classifier.labelled import CLEAN_SETS, TYPO_SETS
from tools.recipe.classifier.weighting import Weighted

# False alarms that each classifier may raise in 10,000 words of the clean sets together.
FALSE_ALARMS = {
    "non_word": 0.7,
    "real_word": 1.3,
    "missing": 0.1,
    "extra": 0.05,
    "article": 0.1,
    "doubled": 0.1,
}
_LEAST_ALARM = 0.2
_CAPITALS = 0.3  # the clean sets do not list their wrong capitals, so they cannot set this one
_LEAST_AUTOCORRECT = 0.98
_AUTOCORRECT_RIGHT, _SUGGEST_RIGHT = 0.997, 0.95


class Outcomes(NamedTuple):
    """By suspect: P(mistake), the first suggestion's probability, and whether it is right."""

    wrong: Floats
    best: Floats
    right: Bools


def outcomes(data: Weighted, odds: Floats) -> Outcomes:
    samples = data.samples
    firsts = np.cumsum(samples.sizes) - samples.sizes
    own = np.logaddexp.reduceat(odds, firsts)
    bounded = within_usage(own, samples.features.where(firsts), samples.unknown, samples.reason)
    return outcomes_of(samples, odds + (bounded - own)[samples.owners])


def outcomes_of(samples: Samples, odds: Floats) -> Outcomes:
    owners, count = samples.owners, len(samples.sizes)
    chances = softmax_with_zero(owners, odds, count)
    listed = chances * (samples.features.column("unlisted_fix") == 0)
    best = group_max(owners, listed, count)
    right = np.bincount(owners, samples.correct & (listed == best[owners]) & (listed > 0)) > 0
    return Outcomes(np.bincount(owners, chances), best, right)


def least_alarm(data: Weighted, wrong: Floats, judge: str, false_alarms: float) -> float:
    """The least P(mistake) that keeps clean pages to so many false alarms in 10,000 words."""
    sets = CLEAN_SETS if data.has_real else ("corpus-clean",)
    false = np.isin(data.sets, sets) & ~data.alone & (data.samples.mistake < 0)
    allowed = int(false_alarms * sum(data.words[name] for name in sets) / 10_000)
    return float(np.sort(wrong[false & (data.judges == judge)])[::-1][allowed:].max(initial=0))


def least_alarms(
    data: Weighted, wrong: Floats, allowed: Mapping[str, float] = FALSE_ALARMS
) -> dict[str, float]:
    return {"capitals": _CAPITALS} | {
        judge: round(max(_LEAST_ALARM, least_alarm(data, wrong, judge, rate)), 3)
        for judge, rate in allowed.items()
    }


def fit(data: Weighted, found: Outcomes, base: Parameters) -> Parameters:
    least = least_alarms(data, found.wrong)
    real = np.isin(data.sets, (*TYPO_SETS, *CLEAN_SETS)) if data.has_real else data.injected
    real &= data.judges != "capitals"
    misspelled = real & (data.samples.mistake >= 0) & data.samples.unknown
    return replace(
        base,
        list_non_word=least["non_word"],
        list_real_word=least["real_word"],
        list_slips={name: least[name] for name in SLIPS if name in data.judges},
        autocorrect=max(
            _LEAST_AUTOCORRECT, _least_fix(data, found, misspelled, _AUTOCORRECT_RIGHT)
        ),
        suggest=max(base.suggest, _least_fix(data, found, real, _SUGGEST_RIGHT)),
    )


def _least_fix(data: Weighted, found: Outcomes, rows: Bools, precision: float) -> float:
    """The lowest threshold at which the fixes above it are still that precise."""
    order = np.flatnonzero(rows & (data.weights > 0))
    order = order[np.argsort(-found.best[order])]
    weights = data.weights[order]
    good = np.cumsum(weights * found.right[order]) / np.cumsum(weights) >= precision
    return round(float(found.best[order][good].min(initial=1)), 3)
