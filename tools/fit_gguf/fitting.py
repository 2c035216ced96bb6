"""A softmax over each suspect's candidates and "right as typed", linear in the inputs.

All kinds share one set of weights, and each has a small correction of its own. So a kind with few
cases follows the others.
"""

from collections.abc import Mapping, Sequence

import numpy as np

from spelllsp.deep.gguf.questions import Answer, Question
from spelllsp.deep.gguf.weights import INPUTS, KINDS, inputs_of
from spelllsp.model.arrays import Bools, Floats, group_max
from tools.fit_gguf.cases import Case
from tools.recipe.classifier.labelled import FOLDS, TRAINING

# For each mistake that a clean page lists, how many it has that are not listed.
_UNLISTED, _UNLISTED_CAPITALS = 0.15, 1.0
# Ridge penalties, for inputs with a spread of one.
_SHARED_PENALTY, _OWN_PENALTY = 1.0, 20.0
_STEPS = 30
_SHIFTS = np.arange(-1.5, 1.501, 0.05)


class Table:
    """`inputs`, `correct` and `owners` are by candidate, and the other arrays by suspect."""

    def __init__(self, cases: Sequence[Case], answers: Mapping[Question, Answer]) -> None:
        evidence = np.concatenate([case.evidence for case in cases])
        self.inputs = inputs_of(evidence, [answers[q] for case in cases for q in case.questions])
        self.correct = np.concatenate([case.correct for case in cases])
        self.owners = np.arange(len(cases)).repeat([len(case.questions) for case in cases])
        self.sets, self.folds, self.kinds, self.others, self.thresholds = (
            np.array([getattr(case, name) for case in cases])
            for name in ("set", "fold", "kind", "others", "threshold")
        )
        self.first_odds = self.inputs[:, INPUTS.index("odds")]
        self.is_mistake: Bools = self.sets == TRAINING
        self.is_capitals: Bools = self.kinds == KINDS.index("capitals")

    def total(self, values: Floats) -> Floats:
        """By suspect."""
        return np.bincount(self.owners, values, len(self.sets)).astype(np.float64)

    def wrong(self, odds: Floats) -> Floats:
        mass = self.total(np.exp(odds)) + self.others
        return np.asarray(mass / (1 + mass))

    def mended(self, odds: Floats) -> Bools:
        """An alarm, with the right fix first."""
        is_best = odds == group_max(self.owners, odds, len(self.sets))[self.owners]
        return (self.wrong(odds) >= self.thresholds) & (
            self.total(1.0 * is_best * self.correct) > 0
        )

    def false_alarms(self, odds: Floats) -> Bools:
        """The clean pages do not list their wrong capitals, so those are not counted."""
        alarms = self.wrong(odds) >= self.thresholds
        return np.asarray(alarms & ~self.is_mistake & ~self.is_capitals)

    def odds(self, weights: Floats) -> Floats:
        return np.asarray((weights[self.kinds[self.owners]] * self.inputs).sum(axis=1))

    def importance(self) -> Floats:
        """Makes each kind's mistakes as frequent as the classifier takes them to be.

        Where it is calibrated, the probability that it wastes on right words equals what it
        withholds from wrong ones.
        """
        wrong, importance = self.wrong(self.first_odds), np.ones(len(self.sets))
        for kind in np.unique(self.kinds[self.is_mistake]):
            mistakes, right = ((self.kinds == kind) & (self.is_mistake == x) for x in (True, False))
            importance[mistakes] = wrong[right].sum() / (1 - wrong[mistakes]).sum()
        return importance


def fit(table: Table, keep: Bools | bool = True) -> Floats:
    """(KINDS, INPUTS), by Newton's method, from weights that leave the classifier's odds alone."""
    spread = table.inputs.std(axis=0)
    spread[spread == 0] = 1
    scaled, own = table.inputs / spread, np.eye(len(KINDS))[table.kinds[table.owners]]
    design = np.hstack([scaled, *(scaled * column[:, None] for column in own.T)])
    penalty = np.repeat([_SHARED_PENALTY] + [_OWN_PENALTY] * len(KINDS), len(INPUTS))
    change, importance = np.zeros(len(penalty)), table.importance() * keep
    for _ in range(_STEPS):
        gradient, hessian = _derivatives(table, design, change, importance)
        step = np.linalg.solve(hessian + np.diag(penalty), gradient + penalty * change)
        change -= step / max(1, abs(step).max())
    shared, *corrections = change.reshape(-1, len(INPUTS))
    return np.asarray((shared + corrections) / spread + (np.array(INPUTS) == "odds"))


def cross_validated(table: Table) -> Floats:
    """Each candidate's odds, from weights that never saw its source."""
    folds = table.folds[table.owners]
    by_fold = np.array([table.odds(fit(table, table.folds != fold)) for fold in range(FOLDS)])
    return np.asarray(by_fold[folds, np.arange(len(folds))])


def quiet_shift(table: Table, odds: Floats) -> float:
    """The most that can be added to all odds, with no more false alarms than the classifier has."""
    allowed = table.false_alarms(table.first_odds).sum()
    quiet = (shift for shift in _SHIFTS if table.false_alarms(odds + shift).sum() <= allowed)
    return float(max(quiet, default=_SHIFTS[0]))


def _derivatives(
    table: Table, design: Floats, change: Floats, importance: Floats
) -> tuple[Floats, Floats]:
    """Of minus the log probability of the right fix, or else of the word's not being listed."""
    owners, mass = table.owners, np.exp((table.first_odds + design @ change).clip(-40, 40))
    unlisted = np.where(table.is_capitals, _UNLISTED_CAPITALS, _UNLISTED)
    every = (1 + unlisted) * (table.total(mass) + table.others)
    chances = (1 + unlisted)[owners] * mass / (1 + every)[owners]
    wanted = mass * np.where(table.is_mistake[owners], table.correct, unlisted[owners])
    wanted /= (table.total(wanted) + ~table.is_mistake * (1 + unlisted * table.others))[owners]
    means = np.column_stack([table.total(column * chances) for column in design.T])
    hessian = (design.T * (importance[owners] * chances)) @ design - (means.T * importance) @ means
    return design.T @ (importance[owners] * (chances - wanted)), hessian
