"""What a stage gives the fitter: labelled suspects, and clean pages for the real engine."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from spelllsp.correct.engine import Engine
from spelllsp.correct.findings import Finding, Tier
from spelllsp.model import store
from spelllsp.model.arrays import Bools, Floats, Ints
from spelllsp.model.heads import Head
from spelllsp.model.model import Model
from spelllsp.train.evaluation import check_examples
from spelllsp.train.examples import Example
from spelllsp.train.samples import Samples
from tools.fit.data import FOLDS, Item

type FalseAlarms = Iterator[tuple[str, float]]  # the head of each, and its probability


class NoData(Exception):
    """What a step needs is absent, which does not stop the others."""


def present(folder: Path | None, name: str = "") -> Path:
    """The folder, or the thing of that name in it."""
    if not folder:
        raise NoData("there is no --labelled data")
    if not (path := folder / name).exists():
        raise NoData(f"{path} is missing")
    return path


class Models(NamedTuple):
    """The model to ship, and one without each fold of the data."""

    whole: Model
    folds: Sequence[Model]

    @classmethod
    def load(cls, work: Path) -> Models:
        folds = [store.load(work / f"folds/{fold}") for fold in range(FOLDS)]
        return cls(store.load(work / "model"), folds)

    def save(self, work: Path) -> None:
        store.save(self.whole, work / "model")
        for fold, model in enumerate(self.folds):
            store.save(model, work / f"folds/{fold}")

    def with_heads(self, heads: Mapping[str, Head]) -> Models:
        return Models(self.whole.with_heads(heads), [each.with_heads(heads) for each in self.folds])


class Cases(NamedTuple):
    """Labelled suspects. The arrays are by suspect.

    heads       the name of the one that weighs it
    overlooked  how many such mistakes stand unmarked, for each that is marked
    injected    whether it teaches how to weigh the evidence, but not which mistakes people make
    natural     its weight in real text at the default error rate, by which odds are rescaled
    """

    samples: Samples
    heads: np.ndarray
    folds: Ints
    weights: Floats
    overlooked: Floats
    injected: Bools
    natural: Floats

    @classmethod
    def of_one_head(
        cls, name: str, items: Sequence[Item], samples: Samples, weights: Floats, overlooked: float
    ) -> Cases:
        """For a head that learns from all its mistakes alike."""
        return cls(
            samples=samples,
            heads=np.full(len(weights), name),
            folds=np.array([item.fold for item in items])[samples.example],
            weights=weights,
            overlooked=np.full(len(weights), overlooked),
            injected=np.zeros(len(weights), bool),
            natural=weights,
        )

    def where(self, keep: Bools) -> Cases:
        return Cases(self.samples.where(keep), *(each[keep] for each in self[1:]))


class Stage(ABC):
    @abstractmethod
    def cases(self, models: Models) -> Cases:
        """Each as the model of its own fold sees it. May raise NoData."""

    @abstractmethod
    def clean_pages(self) -> Iterable[Item]:
        """Any alarm on them is false, unless it meets one of their mistakes."""

    @abstractmethod
    def false_alarms(self, model: Model, pages: Sequence[Example], least: float) -> FalseAlarms:
        """With every threshold at `least`."""


class EngineStage(Stage):
    """One whose heads raise the findings of a check."""

    @abstractmethod
    def engine(self, model: Model, list_threshold: float) -> Engine:
        """As users run it."""

    @abstractmethod
    def head_of(self, finding: Finding) -> str:
        """The name of the head that raised it."""

    def false_alarms(self, model: Model, pages: Sequence[Example], least: float) -> FalseAlarms:
        for page, findings in check_examples(self.engine(model, least), pages):
            for each in (finding for finding in findings if finding.tier != Tier.FLAG):
                if not any(m.start < each.end and each.start < m.end for m in page.mistakes):
                    yield self.head_of(each), each.confidence
