"""Run the engine over the labelled items, so that none meets a channel that was counted on it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

import numpy as np

from spelllsp.correct.engine import Engine
from spelllsp.correct.settings import Settings
from spelllsp.model.model import Model
from spelllsp.train.examples import Example
from spelllsp.train.samples import collect, join
from tools.recipe.classifier.labelled import FOLDS, TRAINING, Item, fold_of
from tools.recipe.classifier.weighting import Weighted
from tools.recipe.sources.mistakes import count_mistakes


class Sampler:
    """`learned` gives the model with the word channel of some mistakes."""

    def __init__(
        self, learned: Callable[..., Model], sources: Mapping[str, Sequence[Example]]
    ) -> None:
        self._by_fold = [
            learned(count_mistakes({s: e for s, e in sources.items() if fold_of(s) != fold}))
            for fold in range(FOLDS if sources else 0)
        ]

    def without_each_fold(self, model: Model) -> list[Model]:
        return [
            replace(model, neighbours=other.neighbours, small_words=other.small_words)
            for other in self._by_fold
        ]

    def sample(self, model: Model, items: Sequence[Item]) -> Weighted:
        models = self.without_each_fold(model)
        which = np.array([item.fold if item.set == TRAINING else len(models) for item in items])
        parts = []
        for number, each in enumerate([*models, model]):
            if len(own := np.flatnonzero(which == number)):
                samples = collect(Engine(Settings(), each), [items[at].example for at in own])
                parts.append(samples._replace(example=own[samples.example]))
        return Weighted(items, join(parts))
