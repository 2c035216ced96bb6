"""Fit the shipped classifiers, and their thresholds on out-of-fold probabilities."""

from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import replace

import numpy as np

from spelllsp.correct.weigh.channel import log_odds
from spelllsp.correct.weigh.classifier import LEARNED
from spelllsp.correct.weigh.screen import SCREEN_FEATURES
from spelllsp.model.arrays import Bools, Floats, group_max, softmax_with_zero
from spelllsp.model.classifier import Classifier
from spelllsp.model.model import Parameters
from spelllsp.train.fitting import Schedule, fit_classifier, linear_classifier
from spelllsp.train.samples import Samples
from spelllsp.train.tuning import REAL_WORD_SHARE
from tools.recipe.labelled import CLEAN_SETS, FOLDS, TYPO_SETS, WORD_LIST, Item, words_in

# How much each set counts: typos against other typos, clean text against other clean text.
_TYPOS = {"docs-typos": 1.0, "essay-typos": 1.0, "wiki-typos": 0.8, WORD_LIST: 0.3}
_CLEAN = {"docs-clean": 1.0, "web-clean": 1.0}
_ALONE = 0.25
_GRAMMAR = 0.25  # tense and agreement are welcome, but not worth false alarms
_INJECTED = 1.0  # all the corpus text, against all the real text
_SCHEDULES = {
    True: Schedule(hidden=16, steps=2_000, decay=0.2),
    False: Schedule(hidden=16, steps=2_000, decay=0.6),
}
_SCREEN = Schedule(SCREEN_FEATURES, members=1, hidden=12)
# Alarms for every 10,000 clean words, by whether the word is unknown.
_ALARMS = {True: 3.2, False: 1.95}
_LEAST_AUTOCORRECT = 0.98


class Calibration:
    """Samples with the weights that make them a text of `Parameters.error_rate`."""

    def __init__(self, items: Sequence[Item], samples: Samples) -> None:
        self.items, self.samples = items, samples
        self.sets, self.folds, self.alone = (
            np.array([item[field] for item in items])[samples.example] for field in (1, 2, 3)
        )
        self.kinds = np.array(
            [
                items[example].example.mistakes[mistake].kind if mistake >= 0 else ""
                for example, mistake in zip(samples.example, samples.mistake, strict=True)
            ]
        )
        self.words: Counter[str] = Counter()
        self.mistakes: Counter[tuple[str, str]] = Counter()
        for item in items:
            if not item.alone:
                self.mistakes.update((item.set, each.kind) for each in item.example.mistakes)
                self.words[item.set] += 0 if item.example.mistakes else words_in(item.example)
        self.has_real = bool(self.words["docs-clean"])
        self.injected = np.char.startswith(self.sets, "corpus")
        self.weights = self._weights()

    def fit(self, keep: Bools | None = None, without: Collection[str] = ()) -> list[Classifier]:
        """The classifiers for unknown words and for real words."""
        fitted = []
        start = linear_classifier({"total": 0.7}, log_odds(Parameters.error_rate))
        for unknown, schedule in _SCHEDULES.items():
            rows = (self.samples.unknown == unknown) & (True if keep is None else keep)
            features = [name for name in LEARNED if name not in without]
            fitted.append(
                fit_classifier(
                    *(self.samples.where(rows), self.weights[rows], start),
                    replace(schedule, features=features),
                    injected=self.injected[rows] & self.has_real,
                )
            )
        return fitted

    def fit_screen(self) -> Classifier:
        rows = ~self.samples.unknown
        start = linear_classifier({"ngrams": 0.7}, log_odds(Parameters.error_rate))
        injected = self.injected[rows] & self.has_real
        return fit_classifier(
            self.samples.where(rows), self.weights[rows], start, _SCREEN, injected
        )

    def cross_validate(
        self, without: Collection[str] = ()
    ) -> tuple[Floats, list[list[Classifier]]]:
        """Each candidate's probability from the classifiers that never saw its source."""
        samples, owners = self.samples, self.samples.owners
        by_fold = [self.fit(self.folds != fold, without) for fold in range(FOLDS)]
        logits = np.zeros(len(owners))
        for fold, classifiers in enumerate(by_fold):
            for unknown, classifier in zip(_SCHEDULES, classifiers, strict=True):
                rows = ((self.folds == fold) & (samples.unknown == unknown))[owners]
                features = samples.features.where(rows).matrix(classifier.features)
                logits[rows] = classifier.logits(features)
        return softmax_with_zero(owners, logits, len(samples.sizes)), by_fold

    def outcomes(self, probabilities: Floats) -> tuple[Floats, Floats, Bools]:
        """By suspect: P(mistake), the first suggestion's probability, and whether it is right."""
        samples, owners = self.samples, self.samples.owners
        listed = probabilities * (samples.features.column("unlisted_fix") == 0)
        best = group_max(owners, listed, len(samples.sizes))
        right = np.bincount(owners, samples.correct & (listed == best[owners]) & (listed > 0)) > 0
        return np.bincount(owners, probabilities), best, right

    def threshold(self, wrong: Floats, unknown: bool, alarms: float) -> float:
        """The least P(mistake) that keeps clean pages to so many alarms in 10,000 words."""
        name = "docs-clean" if self.has_real else "corpus-clean"
        clean = (self.sets == name) & ~self.alone & (self.samples.unknown == unknown)
        return float(np.sort(wrong[clean])[::-1][int(alarms * self.words[name] / 10_000)])

    def parameters(self, probabilities: Floats, base: Parameters) -> Parameters:
        wrong, best, right = self.outcomes(probabilities)
        real = (self.injected != self.has_real) & (self.sets != WORD_LIST)

        def least(rows: Bools, precision: float) -> float:
            """The lowest threshold at which the fixes above it are still that precise."""
            order = np.flatnonzero(rows)[np.argsort(-best[rows])]
            weights = self.weights[order]
            good = np.cumsum(weights * right[order]) / np.cumsum(weights) >= precision
            return round(float(best[order][good].min(initial=1)), 3)

        mistakes = real & (self.samples.mistake >= 0)
        return replace(
            base,
            list_non_word=round(self.threshold(wrong, True, _ALARMS[True]), 3),
            list_real_word=round(self.threshold(wrong, False, _ALARMS[False]), 3),
            autocorrect=max(_LEAST_AUTOCORRECT, least(mistakes & self.samples.unknown, 0.997)),
            suggest=max(base.suggest, least(real, 0.95)),
        )

    def _weights(self) -> Floats:
        samples, wrong = self.samples, self.samples.mistake >= 0
        weights = np.array([(_TYPOS | _CLEAN).get(name, 1.0) for name in self.sets])
        weights *= np.where(self.alone & (self.sets != WORD_LIST), _ALONE, 1) * np.where(
            self.kinds == "grammar", _GRAMMAR, 1
        )
        real_words = sum(self.words[name] * _CLEAN[name] for name in CLEAN_SETS) * (1 + _ALONE)
        corpus_words = _INJECTED * real_words or self.words["corpus-clean"]
        weights[self.sets == "corpus-clean"] *= corpus_words / self.words["corpus-clean"]
        for sets, words in ((TYPO_SETS, real_words), (["corpus-typos"], corpus_words)):
            for unknown, share in ((True, 1 - REAL_WORD_SHARE), (False, REAL_WORD_SHARE)):
                rows = np.isin(self.sets, sets) & (samples.unknown == unknown)
                if rows.any():
                    weights[rows] *= (
                        words * Parameters.error_rate * share / weights[rows & wrong].sum()
                    )
        return np.asarray(weights)
