"""How the corpus uses each word: how often, in how many sources, and with which capitals."""

from collections import Counter, defaultdict
from dataclasses import dataclass

import numpy as np

from spelllsp.model.arrays import Ints
from spelllsp.text.tokens import is_word
from spelllsp.train.vocabulary import folded_counts, usual_forms
from tools.recipe.sources.prose import Training


@dataclass(frozen=True)
class Usage:
    """All by lower-case word. In `votes`, each source shares one vote among the word's forms."""

    counts: Counter[str]
    forms: dict[str, str]
    sources: Counter[str]
    lower_sources: Counter[str]
    votes: dict[str, dict[str, float]]

    @classmethod
    def of(cls, training: Training) -> Usage:
        corpus = training.corpus
        # Capitals tell nothing at the start of a sentence or a quotation, or among other capitals.
        plain = np.array([t == "," or (is_word(t) and t.islower()) for t in corpus.types])
        telling = np.roll(plain[corpus.tokens], 1)
        sources: Counter[str] = Counter()
        lower_sources: Counter[str] = Counter()
        votes: dict[str, dict[str, float]] = defaultdict(lambda: defaultdict(float))
        for _, part in training.source_tokens():
            tokens = corpus.tokens[part]
            used = _counted(corpus.types, tokens)
            sources.update({token.lower() for token in used})
            lower_sources.update(used.keys())
            inside = _counted(corpus.types, tokens[telling[part]])
            totals = folded_counts(inside)
            for token, count in inside.items():
                votes[token.lower()][token] += count / totals[token.lower()]
        counts = folded_counts(corpus.counts())
        shares = {key: dict(each) for key, each in votes.items()}
        return cls(counts, usual_forms(corpus), sources, lower_sources, shares)


def _counted(types: list[str], tokens: Ints) -> dict[str, int]:
    counts = np.bincount(tokens)
    used = np.flatnonzero(counts)
    return dict(zip(map(types.__getitem__, used.tolist()), counts[used].tolist(), strict=True))
