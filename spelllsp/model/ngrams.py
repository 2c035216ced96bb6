"""Back-off trigram tables and their mixture, in natural logs.

    log P(c | a, b) = the trigram's own value, or else backoff(a, b) + log P(c | b)

Every smoothing that `train.smoothing` offers can be written this way.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple, Protocol

import numpy as np

from spelllsp.model.arrays import Floats, Ints

ID_BITS = 21
PROBABILITY, BACKOFF = 0, 1


class Lookup(Protocol):
    def get(self, keys: Ints, column: int) -> tuple[Ints, Floats]:
        """Which of the keys are present, and their values."""


def pack(first: Ints, last: Ints) -> Ints:
    """The key of an n-gram, from the key of its history and its last id."""
    return np.asarray(first.astype(np.int64, copy=False) << ID_BITS | last)


@dataclass(frozen=True)
class NgramTable:
    """`ids` maps lexicon ids to the table's own, so a table outlives a change of lexicon.

    `unigrams` is (2, own ids): PROBABILITY and BACKOFF. Its last id is for words it never had.
    """

    ids: Ints
    unigrams: Floats
    bigrams: Lookup
    trigrams: Lookup

    def unigram(self, c: Ints) -> Floats:
        return np.asarray(self.unigrams[PROBABILITY].take(self.ids.take(c)))

    def bigram(self, b: Ints, c: Ints) -> Floats:
        return self._bigram(self.ids.take(b), self.ids.take(c))

    def trigram(self, a: Ints, b: Ints, c: Ints) -> Floats:
        a, b, c = self.ids.take(a), self.ids.take(b), self.ids.take(c)
        scores, histories = self._bigram(b, c), pack(a, b)
        seen, backoffs = self.bigrams.get(histories, BACKOFF)
        scores[seen] += backoffs
        found, values = self.trigrams.get(pack(histories[seen], c[seen]), PROBABILITY)
        scores[seen[found]] = values
        return scores

    def has_bigram(self, b: Ints, c: Ints) -> Floats:
        present = np.zeros(len(b), np.float32)
        present[self.bigrams.get(pack(self.ids.take(b), self.ids.take(c)), PROBABILITY)[0]] = 1
        return present

    def _bigram(self, b: Ints, c: Ints) -> Floats:
        scores = self.unigrams[BACKOFF].take(b) + self.unigrams[PROBABILITY].take(c)
        found, values = self.bigrams.get(pack(b, c), PROBABILITY)
        scores[found] = values
        return np.asarray(scores)


class SequenceScores(NamedTuple):
    by_table: Floats  # (tables, sequences)
    mixture: Floats


@dataclass(frozen=True)
class LanguageModel:
    """A weighted mixture of tables: the main one, perhaps a second opinion, then a user's own."""

    tables: Sequence[NgramTable]
    weights: Sequence[float]

    def bigram(self, b: Ints, c: Ints) -> Floats:
        """A quick first look: the best that the main table or a user's own gives."""
        scores = self.tables[0].bigram(b, c)
        for table in self.tables[2:]:
            scores = np.maximum(scores, table.bigram(b, c))
        return scores

    def bigrams(self, *pairs: tuple[Ints, Ints]) -> Floats:
        """A row for each pair of equally long arrays, at the cost of one look-up."""
        return self.bigram(*map(np.concatenate, zip(*pairs, strict=True))).reshape(len(pairs), -1)

    def has_bigrams(self, *pairs: tuple[Ints, Ints]) -> Floats:
        """As `bigrams`: 1 where the main table or a user's own has the pair."""
        b, c = map(np.concatenate, zip(*pairs, strict=True))
        seen = self.tables[0].has_bigram(b, c)
        for table in self.tables[2:]:
            seen = np.maximum(seen, table.has_bigram(b, c))
        return seen.reshape(len(pairs), -1)

    def parts(self, a: Ints, b: Ints, c: Ints) -> Floats:
        """(tables, n) log P(c | a, b)."""
        return np.array([table.trigram(a, b, c) for table in self.tables], np.float64)

    def mix(self, parts: Floats) -> Floats:
        return np.asarray(np.log((np.exp(parts) * np.array(self.weights)[:, None]).sum(axis=0)))

    def score(self, a: Ints, b: Ints, c: Ints) -> Floats:
        return self.mix(self.parts(a, b, c))

    def sequences(self, ids: Ints, boundary: int) -> SequenceScores:
        """Log P(each row after its first two ids). Boundaries are not scored, and -1 is skipped."""
        present = ids >= 0
        rows, flat = np.nonzero(present)[0], ids[present]
        at = np.flatnonzero((present.cumsum(axis=1)[present] > 2) & (flat != boundary))
        parts = self.parts(flat[at - 2], flat[at - 1], flat[at])
        sums = np.array([np.bincount(rows[at], p, len(ids)) for p in (*parts, self.mix(parts))])
        return SequenceScores(sums[:-1].astype(np.float64), sums[-1].astype(np.float64))
