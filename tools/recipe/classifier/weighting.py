"""Labelled suspects, with the weights that make them a text of `Parameters.error_rate`."""

from collections import Counter
from collections.abc import Sequence
from functools import cache

import numpy as np

from spelllsp.correct.findings import REASONS
from spelllsp.model.arrays import Floats
from spelllsp.model.model import Parameters
from spelllsp.train.fitting import OVERLOOKED
from spelllsp.train.samples import Samples
from tools.recipe.classifier.labelled import CLEAN_SETS, EITHER, TRAINING, WORD_LIST, Item, words_in

# Each kind's share of the mistakes in real commits, and the classifier that judges it.
KINDS = {
    "nonword": (0.48, "non_word"),
    "realword": (0.17, "real_word"),
    "grammar": (0.135, "real_word"),
    "missing": (0.085, "missing"),
    "capital": (0.04, "capitals"),
    "extra": (0.04, "extra"),
    "article": (0.025, "article"),
    "doubled": (0.025, "doubled"),
}
_SPELLING_KINDS = ("nonword", "realword", "grammar")
# How much a set counts: typos against other typos, clean text against other clean text.
_SETS = {
    "wiki-typos": 1.5,
    TRAINING: 0.5,
    **dict.fromkeys((WORD_LIST, "corpus-clean", "corpus-typos"), 0.15),
}
_ALONE = 0.25
_BESIDE_A_TYPO = 0.5
# For each marked mistake, how many more stand unmarked; see `fitting.OVERLOOKED`. The unmarked
# suspects that score as high as marked ones set an upper bound, and cross-validation the rest.
_UNMARKED = {
    "non_word": {TRAINING: 0.1},
    "real_word": {TRAINING: 0.2, "corpus": 0.05, "documents": 0.05},
}
_UNMARKED_SLIPS = {"missing": 0.7, "extra": 0.6, "article": 0.6, "doubled": 0.6, "capitals": 4.0}


class Weighted:
    """The arrays are by suspect. `judges` names its classifier, `kinds` its mistake's kind."""

    def __init__(self, items: Sequence[Item], samples: Samples) -> None:
        self.items, self.samples = items, samples
        _, sets, folds, alone, _ = zip(*items, strict=True)
        self.sets, self.folds, self.alone = (
            np.array(each)[samples.example] for each in (sets, folds, alone)
        )
        spelling = np.where(samples.unknown, "non_word", "real_word")
        self.judges = np.where(samples.reason > 0, np.array(REASONS)[samples.reason], spelling)
        self.kinds = np.array([*map(self._kind, samples.example, samples.mistake, self.judges)])
        self.words: Counter[str] = Counter()
        self.mistakes: Counter[tuple[str, str]] = Counter()
        for item in (item for item in items if not item.alone):
            self.mistakes.update((item.set, each.kind) for each in item.example.mistakes)
            if item.example.complete or not item.example.mistakes:
                self.words[item.set] += words_in(item.example)
        self.has_real = bool(self.words["docs-clean"])
        self.injected = np.char.startswith(self.sets, "corpus")
        self.weights = self.weigh()

    @property
    def overlooked(self) -> Floats:
        return np.array([*map(_unmarked, self.judges, self.sets)])

    def _kind(self, example: int, mistake: int, judge: str) -> str:
        """A mistake that the data gives no kind has that of the classifier that meets it."""
        if mistake < 0:
            return ""
        own = self.items[example].example.mistakes[mistake].kind
        return own or next(kind for kind, (_, name) in KINDS.items() if name == judge)

    def weigh(self, pool_slips: bool = True) -> Floats:
        """Each group of sets has the usual mistakes for its own clean words.

        So a sign of the group is no sign of a mistake. Slips are too few to fit in that way.
        """
        weights = np.array([_weight(item) for item in self.items])[self.samples.example]
        groups = np.array([_group(item.set) for item in self.items])[self.samples.example]
        whole = np.array([e.complete or not e.mistakes for e, *_ in self.items])
        fixable = self.samples.fixable
        weights[~whole[self.samples.example] & ~fixable] *= _BESIDE_A_TYPO
        words: Counter[str] = Counter()
        for name, count in self.words.items():
            words[_group(name)] += count * _SETS.get(name, 1) * (1 + _ALONE * (name in CLEAN_SETS))
        marked = self._marked(weights, groups)
        for kind, (share, _) in KINDS.items():
            parts = (
                [[g] for g in words] if kind in _SPELLING_KINDS or not pool_slips else [[*words]]
            )
            for part in parts:
                rows = fixable & (self.kinds == kind) & np.isin(groups, part)
                expected = Parameters.error_rate * share * sum(words[g] for g in part)
                if rows.any() and part != [WORD_LIST]:
                    weights[rows] *= expected / sum(marked[g, kind] for g in part)
        return np.asarray(weights * (self.kinds != EITHER))

    def _marked(self, weights: Floats, groups: np.ndarray) -> Counter[tuple[str, str]]:
        """The weight of all the mistakes by group and kind, whether or not they were suspected."""
        marked: Counter[tuple[str, str]] = Counter()
        for item in self.items:
            for mistake in item.example.mistakes:
                marked[_group(item.set), mistake.kind] += _weight(item)
        for at in np.flatnonzero(self.samples.fixable).tolist():
            example = self.items[self.samples.example[at]].example
            if not example.mistakes[self.samples.mistake[at]].kind:
                marked[groups[at], self.kinds[at]] += weights[at]
        return marked


def _weight(item: Item) -> float:
    return _SETS.get(item.set, 1) * (_ALONE if item.alone and item.set != WORD_LIST else 1)


@cache
def _unmarked(judge: str, name: str) -> float:
    return _UNMARKED_SLIPS.get(judge) or _UNMARKED[judge].get(_group(name), OVERLOOKED)


def _group(name: str) -> str:
    if name.startswith("corpus"):
        return "corpus"
    return name if name in (TRAINING, WORD_LIST) else "documents"
