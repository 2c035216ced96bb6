"""N-gram counts -> a back-off table, under a choice of smoothing.

Every method has the form  P(w | h) = (kept(h, w) + spare(h) * P(w | shorter h)) / total(h):

    kneser-ney     kept = count - d; lower orders count distinct histories
    good-turing    kept = (c + 1) N(c + 1) / N(c), the Good-Turing count
    add-k          kept = count, spare = k V, and the lower orders are uniform
    unigram-prior  kept = count, spare = k, and the lower orders are the unigram

Id 0 is the sentence boundary. A sentence's first word has only that as its history.
"""

from dataclasses import dataclass

import numpy as np

from spelllsp.model.arrays import Bools, Floats, Ints, nearest
from spelllsp.model.hashed import HashedTable
from spelllsp.model.ngrams import ID_BITS, NgramTable, pack

SMOOTHINGS = ("kneser-ney", "add-k", "unigram-prior", "good-turing")
_LAST = (1 << ID_BITS) - 1
_ABSENT = -19.0  # log probability of a word that joins the lexicon after the table was made
_GOOD_TURING_COUNTS = 5


@dataclass(frozen=True)
class Counts:
    """For orders 1 to 3, the sorted keys and their counts. `size` is the number of ids."""

    size: int
    keys: list[Ints]
    counts: list[Ints]

    @classmethod
    def of(cls, stream: Ints, size: int, order: int) -> Counts:
        """Count a stream of ids that opens and closes with a boundary."""
        keys: list[Ints] = [np.arange(size)]
        counts: list[Ints] = [np.bincount(stream[1:], minlength=size)]
        for n in (2, 3):
            grams: Ints = np.zeros(0, np.int64)
            if n <= order:
                grams = pack(stream[:-1], stream[1:])
            if n == order == 3:
                grams = pack(grams[:-1], stream[2:])[stream[1:-1] != 0]
            distinct, times = np.unique(grams, return_counts=True)
            keys.append(distinct)
            counts.append(times)
        return cls(size, keys, counts)


@dataclass(frozen=True)
class ExactTable:
    """A `Lookup` that loses nothing, for fitting and for packing."""

    keys: Ints
    values: Floats

    def get(self, keys: Ints, column: int) -> tuple[Ints, Floats]:
        if not len(self.keys):
            return keys[:0], self.values[:, column]
        rows = nearest(self.keys, keys)
        found = np.flatnonzero(self.keys[rows] == keys)
        return found, self.values[rows[found], column]


def estimate(
    counts: Counts, smoothing: str, k: float | None = None, limits: tuple[int, int] | None = None
) -> NgramTable:
    """`k` is add-k's k, the prior's weight, or Kneser-Ney's discount (estimated if None).

    `limits` are the most bigrams and trigrams to keep. Each history still sums to one.
    """
    bigrams, trigrams = counts.keys[1:]
    order = 1 + bool(len(bigrams)) + bool(len(trigrams))
    suffixes = np.searchsorted(bigrams, trigrams & (1 << 2 * ID_BITS) - 1)
    prefixes = np.searchsorted(bigrams, trigrams >> ID_BITS)
    firsts, lasts = bigrams >> ID_BITS, bigrams & _LAST
    c1, c2, c3 = counts.counts
    # Nothing is longer than the top order, or than a bigram that starts a sentence.
    top2 = (firsts == 0) | (order == 2)
    if smoothing == "kneser-ney" and order > 1:
        c1 = np.bincount(lasts, minlength=counts.size)
        c2 = np.where(top2, c2, np.bincount(suffixes, minlength=len(c2)))
    method = _Method(smoothing, k, counts.size)
    uniform = np.full(counts.size, 1 / counts.size)
    p1, _ = method.level(np.zeros(counts.size, np.int64), c1, uniform, np.array(order == 1), 1)
    p2, backoff1 = method.level(firsts, c2, p1[lasts], top2, counts.size)
    p3, backoff2 = method.level(prefixes, c3, p2[suffixes], np.array(True), len(bigrams))
    keep2, keep3 = np.ones(len(p2), bool), np.ones(len(p3), bool)
    if limits:
        keep3 = _most_useful(c3, p3 / (backoff2[prefixes] * p2[suffixes]), limits[1])
        keep2 = _most_useful(counts.counts[1], p2 / (backoff1[firsts] * p1[lasts]), limits[0])
        keep2[prefixes[keep3]] = True
        backoff1 = _leftover(firsts[keep2], p2[keep2], p1[lasts[keep2]], counts.size)
        p2 = np.where(keep2, p2, backoff1[firsts] * p1[lasts])
        backoff2 = _leftover(prefixes[keep3], p3[keep3], p2[suffixes[keep3]], len(p2))
    with np.errstate(divide="ignore"):  # k = 0 leaves some events impossible
        return NgramTable(
            np.arange(counts.size, dtype=np.int32),
            np.column_stack([np.log([p1, backoff1]), [_ABSENT, 0]]),
            ExactTable(bigrams[keep2], np.log([p2[keep2], backoff2[keep2]]).T),
            ExactTable(trigrams[keep3], np.log(p3[keep3])[:, None]),
        )


def packed(table: NgramTable) -> NgramTable:
    """The table as it is stored: hashed, with one byte a value."""
    assert isinstance(table.bigrams, ExactTable) and isinstance(table.trigrams, ExactTable)
    bigrams, trigrams = (
        HashedTable.build(t.keys, t.values) for t in (table.bigrams, table.trigrams)
    )
    return NgramTable(table.ids, table.unigrams.astype(np.float32), bigrams, trigrams)


def stream_scores(table: NgramTable, stream: Ints) -> Floats:
    """The log probability of every id after the stream's opening boundary."""
    return table.trigram(np.concatenate([[0], stream[:-2]]), stream[:-1], stream[1:])


def perplexity(scores: Floats) -> float:
    return float(np.exp(-scores.mean(dtype=np.float64)))


@dataclass(frozen=True)
class _Method:
    smoothing: str
    k: float | None
    vocabulary: int

    def level(
        self, histories: Ints, counts: Ints, lower: Floats, top: Bools, size: int
    ) -> tuple[Floats, Floats]:
        """Each n-gram's probability, and the back-off weight of each of `size` histories."""
        kept, added = counts.astype(np.float64), np.zeros(size)
        if self.smoothing in ("add-k", "unigram-prior"):
            k = 1 if self.k is None else self.k
            if self.smoothing == "add-k":
                kept, added = kept * top, added + k * self.vocabulary
            elif size == 1:  # the prior itself is the add-one unigram
                added += self.vocabulary
            else:
                kept, added = kept * top, added + k
        totals = np.bincount(histories, kept, size) + added
        if self.smoothing in ("kneser-ney", "good-turing"):
            kept = np.maximum(kept - self._discounts(counts), 0)
        seen = totals > 0
        totals = np.where(seen, totals, 1)
        backoff = np.where(seen, 1 - np.bincount(histories, kept, size) / totals, 1).clip(min=0)
        return kept / totals[histories] + backoff[histories] * lower, backoff

    def _discounts(self, counts: Ints) -> Floats:
        n = np.bincount(counts.clip(max=_GOOD_TURING_COUNTS + 2), minlength=_GOOD_TURING_COUNTS + 3)
        if self.smoothing == "kneser-ney":
            estimated = np.clip(n[1] / max(int(n[1] + 2 * n[2]), 1), 0.1, 0.95)
            return np.full(len(counts), estimated if self.k is None else self.k)
        c = np.arange(_GOOD_TURING_COUNTS + 1)
        # Larger counts are too few to estimate from, and on little text so are these.
        discounts = (c - (c + 1) * n[c + 1] / np.maximum(n[c], 1)).clip(0.05, 0.95)
        return np.asarray(discounts[counts.clip(max=_GOOD_TURING_COUNTS)])


def _most_useful(counts: Ints, gains: Floats, limit: int) -> Bools:
    """The n-grams whose loss would cost the most, leaving one occurrence out of each."""
    keep = np.zeros(len(counts), bool)
    keep[np.argsort(-(counts - 0.8) * np.log(gains), kind="stable")[:limit]] = True
    return keep


def _leftover(histories: Ints, kept: Floats, lower: Floats, size: int) -> Floats:
    spare, room = (1 - np.bincount(histories, each, size) for each in (kept, lower))
    return np.asarray(spare.clip(min=1e-9) / room.clip(min=1e-9))
