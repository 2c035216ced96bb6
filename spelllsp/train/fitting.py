"""Fit a head: a softmax over each suspect's candidates and "right as typed".

Several small networks train side by side and are averaged into one, which steadies a fit on few
real mistakes. Injected mistakes get a linear correction of their own, dropped afterwards: they
teach how to weigh the evidence, but not which kinds of mistake people make.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from spelllsp.correct.weigh.classifier import LEARNED
from spelllsp.model.arrays import Bools, Floats, Ints, expand
from spelllsp.model.heads import Head
from spelllsp.train.samples import Samples

# Clean text still holds this share of its mistakes, which would otherwise cap every probability.
OVERLOOKED = 0.025


@dataclass(frozen=True)
class Schedule:
    features: Sequence[str] = LEARNED
    members: int = 4
    hidden: int = 24
    steps: int = 3_000
    batch: int = 512
    rate: float = 0.01
    decay: float = 0.1  # of the hidden layer, as in AdamW
    shrink: float = 1e-4  # of the linear weights, towards `start`


def fit_head(
    samples: Samples,
    weights: Floats,
    start: Head,
    schedule: Schedule,
    injected: Bools | None = None,
    overlooked: Floats | None = None,
) -> Head:
    """`start` is linear. The arrays are by suspect; for `overlooked`, see OVERLOOKED."""
    rng = np.random.default_rng(0)
    injected = np.zeros(len(weights), bool) if injected is None else injected
    overlooked = np.full(len(weights), OVERLOOKED) if overlooked is None else overlooked
    fixable = samples.fixable
    weights = weights * ((samples.mistake < 0) | fixable)
    x = samples.features.matrix(schedule.features)
    mean, spread = x.mean(axis=0), x.std(axis=0).clip(min=0.25)
    x = np.column_stack([(x - mean) / spread, np.ones(len(x), np.float32)])
    given = dict(zip(start.features, start.linear.tolist(), strict=True))
    linear = np.array([given.get(name, 0) for name in schedule.features])
    network = _Ensemble(np.append(linear * spread, start.bias + linear @ mean), schedule, rng)
    # Mistakes are drawn more often than their weight asks, and weighed down to match.
    shortfall = 0.5 * weights[~fixable].sum() / (weights[fixable].sum() + 1e-9)
    boost = np.where(fixable, np.maximum(shortfall, 1), 1)
    chances = weights * boost / (weights * boost).sum()
    stops = np.cumsum(samples.sizes)
    for step, batch in enumerate(
        rng.choice(len(weights), (schedule.steps, schedule.batch), p=chances), 1
    ):
        owners, rows = expand((stops - samples.sizes)[batch], stops[batch])
        logits = network.forward(x[rows], injected[batch][owners])
        errors = _gradient(logits, owners, samples.correct[rows], overlooked[batch][owners])
        errors *= (1 / boost[batch] / (1 / boost[batch]).sum())[owners, None]
        network.update(errors, step, schedule.rate * min(step / 50, 1.01 - step / schedule.steps))
    return network.export(mean, spread).with_threshold(start.threshold)


def _gradient(logits: Floats, owners: Ints, correct: Bools, overlooked: Floats) -> Floats:
    """Of minus the log probability of the correct rows, or else of the word's being unmarked.

    For each marked mistake, the text has `overlooked` that are not.
    """
    firsts = np.flatnonzero(np.diff(owners, prepend=-1))
    odds, clean = np.exp(logits.clip(-60, 60)), ~np.logical_or.reduceat(correct, firsts)
    wanted = odds * np.where(clean[owners], overlooked, correct).astype(np.float32)[:, None]
    odds *= 1 + overlooked[:, None]
    totals = np.add.reduceat(odds, firsts) + 1
    wanted_totals = np.add.reduceat(wanted, firsts) + clean[:, None]
    return np.asarray(odds / totals[owners] - wanted / wanted_totals[owners])


class _Ensemble:
    """The inputs' last column is 1, so the last row of each matrix is its bias."""

    def __init__(self, start: Floats, schedule: Schedule, rng: np.random.Generator) -> None:
        self.schedule, self.start = schedule, start[:, None].astype(np.float32)
        members, width = schedule.members, schedule.members * schedule.hidden
        arrays: dict[str, Floats] = {
            "linear": np.repeat(self.start, members, axis=1),
            "injected": np.zeros((len(start), members)),
            "hidden": rng.normal(0, len(start) ** -0.5, (len(start), width)),
            "output": rng.normal(0, 0.05, (members, schedule.hidden)),
        }
        self.weights = {name: array.astype(np.float32) for name, array in arrays.items()}
        self.moments = {
            name: np.zeros((2, *w.shape), np.float32) for name, w in self.weights.items()
        }

    def forward(self, x: Floats, injected: Bools) -> Floats:
        """(rows, members) logits."""
        w = self.weights
        self.x, self.injected = x, injected[:, None]
        self.active = np.maximum(x @ w["hidden"], 0).reshape(len(x), *w["output"].shape)
        deep = np.einsum("rmh,mh->rm", self.active, w["output"])
        return np.asarray(x @ w["linear"] + x @ w["injected"] * self.injected + deep)

    def update(self, errors: Floats, step: int, rate: float) -> None:
        w, x, shrink = self.weights, self.x, self.schedule.shrink
        back = errors[:, :, None] * w["output"] * (self.active > 0)
        gradients = {
            "linear": x.T @ errors + shrink * (w["linear"] - self.start),
            "injected": x.T @ (errors * self.injected) + shrink * w["injected"],
            "hidden": x.T @ back.reshape(len(x), -1),
            "output": np.einsum("rmh,rm->mh", self.active, errors),
        }
        for name, gradient in gradients.items():
            first, second = self.moments[name]
            first += 0.1 * (gradient - first)
            second += 0.01 * (gradient * gradient - second)
            if name in ("hidden", "output"):
                w[name] *= 1 - rate * self.schedule.decay
            w[name] -= rate * first / (1 - 0.9**step) / (np.sqrt(second / (1 - 0.99**step)) + 1e-8)

    def export(self, mean: Floats, spread: Floats) -> Head:
        """The members' mean, taking raw features."""
        w = {name: array.astype(np.float64) for name, array in self.weights.items()}
        linear, hidden = w["linear"].mean(axis=1), w["hidden"]
        return Head(
            features=[*self.schedule.features],
            linear=linear[:-1] / spread,
            bias=float(linear[-1] - linear[:-1] @ (mean / spread)),
            hidden=hidden[:-1] / spread[:, None],
            hidden_bias=hidden[-1] - (mean / spread) @ hidden[:-1],
            output=w["output"].ravel() / self.schedule.members,
        )
