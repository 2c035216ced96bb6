"""One classifier for the unknown words of every language, and its thresholds."""

import zlib
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from spelllsp.model.classifier import Classifier
from tools.recipe.classifier.thresholds import Outcomes, outcomes_of

from spelllsp.model.arrays import Bools, Ints
from spelllsp.model.model import Parameters
from spelllsp.train.examples import Mistake
from spelllsp.train.fitting import Schedule, fit_classifier, linear_classifier
from spelllsp.train.samples import Samples
from tools.fit.data import words_in
from tools.fit_languages.labelled import NON_WORD, Item

FOLDS = 5
# fmt: off
FEATURES = (
    "channel", "ngrams", "meant_frequency", "meant_level", "meant_name", "split", "join",
    "behind_best", "edits", "sound_edits", "inflection", "same_first", "same_last", "longer",
    "shorter", "anagram", "apostrophe", "typed_prefix", "meant_prefix", "meant_suffix", "doubling",
    "accents_only",
    "listed", "length", "short", "title", "title_inside", "upper", "capital_before",
    "capital_after", "hyphen_before", "hyphen_after", "set_off", "unknown_beside", "best_total",
    "best_channel", "letters", "prefixed", "suffixed", "compound", "accented", "in_dictionary",
    "known_name", "zipf", "unlisted_fix", "typed_repeats", "meant_repeats", "meant_left_repeats",
    "meant_right_repeats", "meant_surprise", "named", "in_code",
)
# fmt: on
_SCHEDULE = Schedule(FEATURES, hidden=10, steps=1_500, batch=256, decay=1.0, shrink=3e-4)
_START = linear_classifier({"channel": 0.8, "ngrams": 0.5, "unlisted_fix": -2}, -3)
_NON_WORDS = 0.5 * Parameters.error_rate  # of the words, as in English
_UNMARKED = 0.3  # typos in the clean pages, for each that the weights put in
_ALARMS = 11  # in 10,000 words of those pages, their own typos among them
_SUGGEST_RIGHT = 0.95


class Data:
    """The clean pages' unknown words, and the typos. The arrays are by suspect."""

    def __init__(self, items: Sequence[Item], samples: Samples) -> None:
        is_clean = np.array([not item.example.mistakes for item in items])
        samples = samples.where(
            samples.unknown & (is_clean[samples.example] | (samples.mistake >= 0))
        )
        self.samples, self.is_typo = samples, samples.mistake >= 0
        self.languages = np.array([item.language for item in items])[samples.example]
        self.folds = np.array([*map(_fold_of, items)])[samples.example]
        self.words: Counter[str] = Counter()
        self.typos: Counter[str] = Counter()
        for item, clean in zip(items, is_clean.tolist(), strict=True):
            self.words[item.language] += words_in(item.example) * clean
            self.typos[item.language] += len(_real(item))
        self.is_real = np.array([bool(_real(item)) for item in items])[samples.example]
        typo_weight = _NON_WORDS * self.words.total() / self.typos.total()
        self.weights = np.where(self.is_typo, typo_weight, 1.0)


def fit(data: Data, rows: Bools | None = None) -> Classifier:
    rows = np.ones(len(data.weights), bool) if rows is None else rows
    unmarked = np.full(rows.sum(), _UNMARKED)
    samples, weights = data.samples.where(rows), data.weights[rows]
    return fit_classifier(samples, weights, _START, _SCHEDULE, overlooked=unmarked)


def cross_validated(data: Data, groups: Ints) -> Outcomes:
    """Each group of suspects is judged by a classifier that saw only the others."""
    samples = data.samples
    odds = np.zeros(len(samples.correct))
    for group in np.unique(groups):
        classifier, rows = fit(data, groups != group), (groups == group)[samples.owners]
        odds[rows] = classifier.logits(samples.features.where(rows).matrix(classifier.features))
    return outcomes_of(samples, odds)


def thresholds(data: Data, found: Outcomes) -> Parameters:
    allowed = int(_ALARMS * data.words.total() / 10_000)
    least = np.sort(found.wrong[~data.is_typo & (found.best > 0)])[::-1][allowed]
    order = np.flatnonzero(data.is_typo)[np.argsort(-found.best[data.is_typo])]
    is_precise = np.cumsum(found.right[order]) / np.arange(1, len(order) + 1) >= _SUGGEST_RIGHT
    suggest = max(Parameters.suggest, found.best[order][is_precise].min(initial=1))
    return replace(
        Parameters(), list_non_word=round(float(least), 3), suggest=round(float(suggest), 3)
    )


def _real(item: Item) -> list[Mistake]:
    return [each for each in item.example.mistakes if each.kind == NON_WORD]


def _fold_of(item: Item) -> int:
    return zlib.crc32(f"{item.language}/{item.repository}".encode()) % FOLDS
