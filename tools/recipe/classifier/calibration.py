"""Platt scaling: stretch and shift a classifier's odds until they hold on text it never saw."""

from itertools import product

import numpy as np

from spelllsp.model.arrays import Bools, Floats
from spelllsp.model.classifier import Classifier
from spelllsp.train.fitting import OVERLOOKED
from tools.recipe.classifier.fitting import Classifiers, CrossValidated
from tools.recipe.classifier.labelled import CLEAN_SETS, TYPO_SETS
from tools.recipe.classifier.weighting import Weighted

# The classifier for unknown words needs none, and the rest meet too few right words to fit it.
_SCALED = ("real_word", "missing", "extra")
_SLOPES, _SHIFTS = np.arange(0.6, 1.31, 0.05), np.arange(-1.5, 1.51, 0.1)
_LEAST_ODDS = -3.0  # nobody is shown a smaller probability


def calibrated(
    data: Weighted, unseen: CrossValidated, final: Classifiers
) -> tuple[CrossValidated, Classifiers]:
    odds, every = unseen.odds.copy(), [dict(each) for each in (*unseen.by_fold, final)]
    documents = np.isin(data.sets, (*TYPO_SETS, *CLEAN_SETS))
    weights = data.weigh(pool_slips=False)
    for judge in _SCALED if data.has_real else ():
        own = data.judges == judge
        slope, shift = _best_scale(data, unseen.odds, weights, own & documents)
        rows = own[data.samples.owners]
        odds[rows] = slope * odds[rows] + shift
        for each in every:
            each[judge] = _scaled(each[judge], slope, shift)
    return CrossValidated(odds, every[:-1]), every[-1]


def _best_scale(data: Weighted, odds: Floats, weights: Floats, rows: Bools) -> tuple[float, float]:
    every = data.samples
    rows = rows & (every.fixable | (every.mistake < 0))
    rows &= np.maximum.reduceat(odds, np.cumsum(every.sizes) - every.sizes) > _LEAST_ODDS
    samples, odds, weights = every.where(rows), odds[rows[every.owners]], weights[rows]
    owners, fixable = samples.owners, samples.fixable

    def likelihood(scale: tuple[float, float]) -> float:
        scaled = np.exp(scale[0] * odds + scale[1])
        total, right = np.bincount(owners, scaled), np.bincount(owners, scaled * samples.correct)
        wanted = np.where(fixable, right, 1 + OVERLOOKED * total)
        return float(weights @ np.log(wanted / (1 + (1 + OVERLOOKED) * total)))

    return max(product(_SLOPES.tolist(), _SHIFTS.tolist()), key=likelihood)


def _scaled(classifier: Classifier, slope: float, shift: float) -> Classifier:
    arrays = classifier.arrays
    scaled = {name: slope * arrays[name] for name in ("linear", "output", "bias")}
    return Classifier({**arrays, **scaled, "bias": scaled["bias"] + shift})
