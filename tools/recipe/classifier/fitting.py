"""Fit the shipped screens and classifiers, on all the samples or without one fold."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from spelllsp.correct.weigh.channel import log_odds
from spelllsp.correct.weigh.classifier import LEARNED
from spelllsp.correct.weigh.repeats import DOCUMENT_FEATURES
from spelllsp.correct.weigh.screen import SCREEN_FEATURES
from spelllsp.model.arrays import Bools, Floats
from spelllsp.model.classifier import Classifier
from spelllsp.model.model import Model, Parameters
from spelllsp.model.neighbours import CHANNEL_WEIGHT
from spelllsp.train.fitting import Schedule, fit_classifier, linear_classifier
from tools.recipe.classifier.labelled import FOLDS
from tools.recipe.classifier.weighting import Weighted

Classifiers = Mapping[str, Classifier]  # by judge: non_word, real_word, or a slip's reason

SLIPS = ("doubled", "article", "missing", "extra", "capitals")
SCREENED_SLIPS = ("missing", "extra")
_NEVER = -50.0  # log odds
_PRIOR = log_odds(Parameters.error_rate)
# These slips are wrong however often a document makes them.
_IN_BLOCK = [name for name in LEARNED if name not in DOCUMENT_FEATURES]
_FEW = Schedule(_IN_BLOCK, members=2, hidden=4, steps=600, batch=256, decay=1.0, shrink=2e-2)
# Which names a committer happens to mend says little of which are wrong: their places say more.
# fmt: off
_OF_CAPITALS = (
    "one_form", "mixed", "title", "short", "typed_network", "hyphen_before", "hyphen_after",
    "set_off", "code_before", "code_after",
)
# fmt: on
_SCHEDULES = {
    "non_word": Schedule(hidden=16, steps=2_500, decay=0.15),
    "real_word": Schedule(members=6, hidden=32, decay=0.18),
    "missing": Schedule(members=2, hidden=12, steps=1_200, decay=3, shrink=1e-3),
    "extra": Schedule(members=2, hidden=12, steps=1_200, decay=3, shrink=1e-3),
    **dict.fromkeys(("doubled", "article"), _FEW),
    "capitals": replace(_FEW, features=_OF_CAPITALS),
}
# Where nearly every suspect is a mistake, marked or not, the data cannot say how near: these do.
_STARTS = {
    **dict.fromkeys(_SCHEDULES, linear_classifier({"total": 0.7}, _PRIOR)),
    "doubled": linear_classifier({"network": 0.5}, 1.5),
    "article": linear_classifier({"channel": 0.7, "network": 0.3}, -2),
    "capitals": linear_classifier({"one_form": 1, "mixed": 1}, 1.5),
}
_SCREENS = {
    "real_word": Schedule(SCREEN_FEATURES, members=1, hidden=24, steps=4_000),
    **dict.fromkeys(SCREENED_SLIPS, Schedule(SCREEN_FEATURES, members=1, hidden=8, steps=1_500)),
}
_PLAIN_SCREEN = linear_classifier({"channel": CHANNEL_WEIGHT, "ngrams": 1}, _PRIOR)


class CrossValidated(NamedTuple):
    """`odds` are by candidate, from the classifiers that never saw its source."""

    odds: Floats
    by_fold: list[Classifiers]


def with_classifiers(model: Model, fitted: Classifiers) -> Model:
    slips = {name: each for name, each in fitted.items() if name in SLIPS}
    return replace(model, non_word=fitted["non_word"], real_word=fitted["real_word"], slips=slips)


def unfitted(model: Model, slips: bool) -> Model:
    """A model that proposes every kind of candidate, and screens them by the noisy channel."""
    names = [name for name in _STARTS if slips or name not in SLIPS]
    model = with_classifiers(model, {name: _STARTS[name] for name in names})
    screens = dict.fromkeys(SCREENED_SLIPS if slips else (), _PLAIN_SCREEN)
    return replace(model, screen=_PLAIN_SCREEN, slip_screens=screens)


def with_screens(model: Model, data: Weighted) -> Model:
    screens = {
        judge: _fit(data, data.judges == judge, judge, _PLAIN_SCREEN, _SCREENS[judge])
        for judge in ("real_word", *model.slip_screens)
    }
    return replace(model, screen=screens.pop("real_word"), slip_screens=screens)


def fit(data: Weighted, keep: Bools | bool = True, without: Collection[str] = ()) -> Classifiers:
    fitted = {}
    for judge, schedule in _SCHEDULES.items():
        if (rows := (data.judges == judge) & keep).any():
            features = [name for name in schedule.features if name not in without]
            schedule = replace(schedule, features=features)
            fitted[judge] = _fit(data, rows, judge, _STARTS[judge], schedule)
    return fitted


def cross_validate(data: Weighted, without: Collection[str] = ()) -> CrossValidated:
    by_fold = [fit(data, data.folds != fold, without) for fold in range(FOLDS)]
    folds = (odds_of(data, each, data.folds == fold) for fold, each in enumerate(by_fold))
    return CrossValidated(np.asarray(sum(folds)), by_fold)


def screened(unseen: CrossValidated, data: Weighted, model: Model) -> CrossValidated:
    """With no chance for the real words' candidates that the model's screen would stop."""
    logits = model.screen.logits(data.samples.features.matrix(model.screen.features))
    is_real = (data.judges == "real_word")[data.samples.owners]
    is_stopped = is_real & (logits <= model.parameters.screen_odds)
    return unseen._replace(odds=np.where(is_stopped, _NEVER, unseen.odds))


def odds_of(data: Weighted, classifiers: Classifiers, suspects: Bools) -> Floats:
    """By candidate; 0 for those of any other suspect."""
    owners = data.samples.owners
    odds = np.zeros(len(owners))
    for judge, classifier in classifiers.items():
        rows = (suspects & (data.judges == judge))[owners]
        features = data.samples.features.where(rows)
        odds[rows] = classifier.logits(features.matrix(classifier.features))
    return odds


def _fit(
    data: Weighted, rows: Bools, judge: str, start: Classifier, schedule: Schedule
) -> Classifier:
    # For slips, the corpus is just more text.
    injected = data.injected[rows] & (data.has_real and judge not in SLIPS)
    samples, weights = data.samples.where(rows), data.weights[rows]
    return fit_classifier(samples, weights, start, schedule, injected, data.overlooked[rows])
