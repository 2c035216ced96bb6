"""Labelled suspects, with the weights that make them a text of `Parameters.error_rate`."""

from collections import Counter
from collections.abc import Sequence
from functools import cache

import numpy as np

from spelllsp.correct.propose.candidates import by_head
from spelllsp.model.arrays import Floats
from spelllsp.model.heads import NON_WORD, REAL_WORD
from spelllsp.model.model import Parameters
from spelllsp.train.fitting import OVERLOOKED
from spelllsp.train.samples import Samples
from tools.fit.data import CLEAN_SETS, EITHER, TRAINING, TYPO_SETS, WORD_LIST, Item, words_in
from tools.fit.stage import Cases

# Each kind's share of the mistakes in real commits, and the head that weighs it.
KINDS = {
    "nonword": (0.48, NON_WORD),
    "realword": (0.17, REAL_WORD),
    "grammar": (0.135, REAL_WORD),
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
_GENERAL, _GENERAL_WEIGHT = ("essay-typos", "wiki-typos"), 6.0
_ENDINGS_WEIGHT = 1.5
_ALONE = 0.25
_BESIDE_A_TYPO = 0.5
# For each marked mistake, how many more stand unmarked; see `fitting.OVERLOOKED`. The unmarked
# suspects that score as high as marked ones set an upper bound, and cross-validation the rest.
_UNMARKED = {
    NON_WORD: {TRAINING: 0.1},
    REAL_WORD: {TRAINING: 0.2, "corpus": 0.05, "documents": 0.05},
}
_UNMARKED_ANYWHERE = {"missing": 0.7, "extra": 0.6, "article": 0.6, "doubled": 0.6, "capitals": 4.0}


def cases_of(items: Sequence[Item], samples: Samples) -> Cases:
    labelled = _Labelled(items, samples)
    heads, sets = labelled.heads, labelled.sets
    # For the other kinds, and with no real mistakes, the corpus is just more text.
    is_injected = np.char.startswith(sets, "corpus") & np.isin(heads, (NON_WORD, REAL_WORD))
    return Cases(
        samples=samples,
        heads=heads,
        folds=np.array([item.fold for item in items])[samples.example],
        weights=labelled.weigh(pool_rare_kinds=True),
        overlooked=np.array([*map(_unmarked, heads, sets, strict=True)]),
        injected=is_injected & (TRAINING in sets),
        natural=labelled.weigh(pool_rare_kinds=False) * np.isin(sets, (*TYPO_SETS, *CLEAN_SETS)),
    )


def for_the_reader(items: Sequence[Item], samples: Samples) -> Cases:
    """Wrong real words from outside software are few, so they count for more of the same total.

    None of them is a wrong ending, so those count for more too, or they would be crowded out.
    """
    cases = cases_of(items, samples)
    weights, mistakes = cases.natural.copy(), samples.fixable & (cases.heads == REAL_WORD)
    is_general = np.array([item.set in _GENERAL for item in items])[samples.example]
    weights[mistakes & is_general] *= _GENERAL_WEIGHT
    weights[mistakes & (_Labelled(items, samples).kinds == "grammar")] *= _ENDINGS_WEIGHT
    weights[mistakes] *= cases.natural[mistakes].sum() / weights[mistakes].sum()
    return cases._replace(weights=weights)


class _Labelled:
    """The arrays are by suspect. `kinds` are those of their mistakes."""

    def __init__(self, items: Sequence[Item], samples: Samples) -> None:
        self.items, self.samples = items, samples
        self.sets = np.array([item.set for item in items])[samples.example]
        heads = np.empty(len(samples.sizes), object)
        for name, rows in by_head(samples.reason, samples.unknown).items():
            heads[rows] = name
        self.heads = heads.astype(str)
        self.kinds = np.array(
            [*map(self._kind, samples.example, samples.mistake, heads, strict=True)]
        )
        self.words: Counter[str] = Counter()
        for item in items:
            if not item.alone and (item.example.complete or not item.example.mistakes):
                self.words[item.set] += words_in(item.example)

    def _kind(self, example: int, mistake: int, head: str) -> str:
        """A mistake that the data gives no kind has that of the head that meets it."""
        if mistake < 0:
            return ""
        own = self.items[example].example.mistakes[mistake].kind
        return own or next(kind for kind, (_, name) in KINDS.items() if name == head)

    def weigh(self, pool_rare_kinds: bool) -> Floats:
        """Each group of sets has the usual mistakes for its own clean words.

        So a sign of the group is no sign of a mistake. But only spellings are enough to fit so.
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
            is_pooled = pool_rare_kinds and kind not in _SPELLING_KINDS
            parts = [[*words]] if is_pooled else [[group] for group in words]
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
def _unmarked(head: str, name: str) -> float:
    return _UNMARKED_ANYWHERE.get(head) or _UNMARKED[head].get(_group(name), OVERLOOKED)


def _group(name: str) -> str:
    if name.startswith("corpus"):
        return "corpus"
    return name if name in (TRAINING, WORD_LIST) else "documents"
