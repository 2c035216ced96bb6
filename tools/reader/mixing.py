"""Fit the mix, on text that neither the reader nor the classifier beside it has learned from."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from spelllsp.correct.batching import batches
from spelllsp.correct.engine import Engine, Judged
from spelllsp.correct.settings import Settings
from spelllsp.deep.process.reader import Ask
from spelllsp.deep.roberta.hearing import Hearing
from spelllsp.deep.roberta.mix import inputs_of
from spelllsp.model import store
from spelllsp.train.samples import Samples, join, label
from tools.recipe.classifier import labelled
from tools.recipe.classifier.labelled import FOLDS, WORD_LIST, Item
from tools.recipe.classifier.weighting import Weighted

_DOCUMENTS = 100


def sample(folder: Path, folds: Path, ask: Ask) -> Weighted:
    """Every suspect of the labelled sets, with the mix's inputs for its features."""
    items = [item for item in labelled.real(folder) if item.set != WORD_LIST]
    return Weighted(items, join([s for n in range(FOLDS) for s in _of_fold(items, n, folds, ask)]))


def _of_fold(items: Sequence[Item], fold: int, folds: Path, ask: Ask) -> Iterator[Samples]:
    model = store.load(folds / str(fold))
    engine = Engine(Settings(), model, listen=partial(Hearing, model, ask))
    numbers = (number for number, item in enumerate(items) if item.fold == fold)
    for batch in batches(numbers, lambda _: 1, _DOCUMENTS):
        examples = [items[number].example for number in batch]
        judged = engine.judge_all([(each.text, each.format) for each in examples])
        for number, example, (page, _) in zip(batch, examples, judged, strict=True):
            verdict = engine.first_opinion(page)
            suspects = replace(verdict.suspects, features=inputs_of(page, verdict))
            yield label(Judged(page, replace(verdict, suspects=suspects)), example, number)
