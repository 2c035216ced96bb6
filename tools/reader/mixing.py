"""Fit the mix, on text that neither the reader nor the classifier beside it has learned from."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np

from spelllsp.correct.batching import batches
from spelllsp.correct.engine import Engine, Judged
from spelllsp.correct.settings import Settings
from spelllsp.deep.process.reader import Ask
from spelllsp.deep.roberta.hearing import Hearing
from spelllsp.deep.roberta.mix import inputs_of
from spelllsp.model import store
from spelllsp.model.arrays import Bools, Floats
from spelllsp.model.classifier import Classifier
from spelllsp.train.fitting import Schedule, fit_classifier, linear_classifier
from spelllsp.train.samples import Samples, join, label
from tools.reader.figures import print_figures
from tools.recipe.classifier import labelled, thresholds
from tools.recipe.classifier.labelled import FOLDS, WORD_LIST, Item
from tools.recipe.classifier.weighting import Weighted

_DOCUMENTS = 100
_GENERAL, _GENERAL_WEIGHT = ("essay-typos", "wiki-typos"), 6.0
# fmt: off
_OPINIONS = ("classifier", "reader")
_READING = (*_OPINIONS, "proposed", "reader_word", "reader_near")
_LANGUAGE = ("typed_frequency", "meant_frequency", "confusion", "channel", "ngrams", "network")
_ALL = (
    *_READING, *_LANGUAGE, "sentence_length", "unfinished", "heading", "typed_repeats",
    "typed_surprise", "meant_surprise", "typed_left_repeats", "typed_right_repeats",
    "meant_left_repeats", "meant_right_repeats", "inflection", "plural_s", "homophone", "title",
    "title_inside", "join", "split", "code_before", "code_after", "hyphen_before", "hyphen_after",
    "set_off", "word_before",
)
# fmt: on
_START = linear_classifier(dict.fromkeys(_OPINIONS, 0.6), -1)
_LINEAR = Schedule(_READING, members=1, hidden=0, steps=800, rate=0.03)
# By the recipe's name for each kind: ours, and how much it has the mistakes to fit.
_MIXES = {
    "real_word": ("spelling", Schedule(_ALL, hidden=12, steps=1_500, decay=1, shrink=1e-3)),
    "non_word": ("non-word", replace(_LINEAR, features=(*_READING, *_LANGUAGE, "unlisted_fix"))),
    "missing": ("missing", replace(_LINEAR, features=_ALL, shrink=5e-3)),
    "extra": ("extra", _LINEAR),
    "doubled": ("doubled", replace(_LINEAR, features=_OPINIONS, shrink=2e-2)),
    "article": ("article", replace(_LINEAR, features=_OPINIONS, shrink=2e-2)),
}
# In 10,000 words of the clean sets together. An unknown word keeps the classifier's threshold.
_FALSE_ALARMS = {"real_word": 2.3, "missing": 0.47, "extra": 0.3, "article": 0.1, "doubled": 0.1}


def sample(folder: Path, folds: Path, ask: Ask) -> Weighted:
    """Every suspect of the labelled sets, with the mix's inputs for its features."""
    items = [item for item in labelled.real(folder) if item.set != WORD_LIST]
    return Weighted(items, join([s for n in range(FOLDS) for s in _of_fold(items, n, folds, ask)]))


def fit_and_report(data: Weighted, output: Path) -> None:
    samples, weights = data.samples, _weights(data)
    plain = samples.features.column("classifier").astype(float)
    is_read = np.bincount(samples.owners, samples.features.column("read")) == samples.sizes
    unseen, stored = plain.copy(), {}
    for judge, (kind, schedule) in _MIXES.items():
        own = is_read & (data.judges == judge)
        for fold in range(FOLDS):
            mix = _fit(data, own & (data.folds != fold), weights, schedule)
            rows = (own & (data.folds == fold))[samples.owners]
            unseen[rows] = mix.logits(samples.features.where(rows).matrix(mix.features))
        stored[kind] = _fit(data, own, weights, schedule).as_lists()
    least = thresholds.least_alarms(data, thresholds.outcomes(data, unseen).wrong, _FALSE_ALARMS)
    for judge in _FALSE_ALARMS:
        stored[_MIXES[judge][0]]["alarm_from"] = least[judge]
    output.write_text(json.dumps(stored) + "\n", "utf-8")
    plain[samples.features.column("proposed") > 0] = -np.inf
    print_figures(data, plain.clip(min=-50), unseen, least)


def _weights(data: Weighted) -> Floats:
    """Wrong real words from outside software are few, so they count for more of the same total."""
    weights = data.weigh(pool_slips=False)
    mistakes = data.samples.fixable & (data.judges == "real_word")
    total = weights[mistakes].sum()
    weights[mistakes & np.isin(data.sets, _GENERAL)] *= _GENERAL_WEIGHT
    weights[mistakes] *= total / weights[mistakes].sum()
    return weights


def _fit(data: Weighted, rows: Bools, weights: Floats, schedule: Schedule) -> Classifier:
    samples, overlooked = data.samples.where(rows), data.overlooked[rows]
    return fit_classifier(samples, weights[rows], _START, schedule, overlooked=overlooked)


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
