"""Repeats: how often a document has each word, alone and beside its neighbours."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from spelllsp.correct.settings import DIALECTS
from spelllsp.correct.weigh.evidence import Anchors, Evidence
from spelllsp.model.arrays import Floats, Ints, run_starts

# fmt: off
DOCUMENT_FEATURES = (
    "document_words", "typed_repeats", "meant_repeats", "typed_left_repeats",
    "typed_right_repeats", "meant_left_repeats", "meant_right_repeats", "typed_surprise",
    "meant_surprise", "named",
)
# fmt: on
_SIZE_BITS = 6
_USES_OF_A_TERM = 3


class Questions(NamedTuple):
    """For each candidate, the keys whose counts go into its features; or those counts."""

    typed: Ints
    meant: Ints
    typed_left: Ints
    typed_right: Ints
    meant_left: Ints
    meant_right: Ints
    named: Ints


class Tally:
    """A sorted key for every token, every two in a row, and every use of a word as a name.

    A copied paragraph repeats its mistakes too, so it counts once.
    """

    def __init__(self, blocks: Sequence[Evidence] = ()) -> None:
        self._copies: Counter[str] = Counter()
        self._coined: Counter[str] = Counter()
        self.terms: frozenset[str] = frozenset()  # the unknown words that it uses again and again
        self._tokens = self.native_words = self.foreign_words = 0
        self.misfits: Ints = np.zeros(len(DIALECTS), np.int64)
        self._keys = self._count(blocks, 1)

    @property
    def size(self) -> int:
        """The number of tokens, to within 2%, so that few edits change every word's features."""
        step = 1 << max(0, self._tokens.bit_length() - _SIZE_BITS)
        return round(self._tokens / step) * step

    def replace(self, old: Sequence[Evidence], new: Sequence[Evidence]) -> Ints:
        """Count some blocks in place of others, and return the sorted keys whose counts changed."""
        came, gone = self._count(new, 1), self._count(old, -1)
        came, gone = _surplus(came, gone), _surplus(gone, came)
        keys = np.delete(self._keys, self._keys.searchsorted(gone) + _places(gone))
        self._keys = np.insert(keys, keys.searchsorted(came), came)
        return np.sort(np.concatenate([came, gone]))

    def features(self, anchors: Anchors, frequencies: Floats) -> Floats:
        """(DOCUMENT_FEATURES, rows), given (2, rows) log frequencies of the typed and meant."""
        asked = questions(anchors)
        counts = Questions(*_counts(self._keys, np.ravel(asked)).reshape(len(asked), -1))
        # The typed word itself is no repeat.
        alone = np.array([counts.typed - 1, counts.meant])
        pairs = [
            counts.typed_left - 1,
            counts.typed_right - 1,
            counts.meant_left,
            counts.meant_right,
        ]
        expected = self.size * np.exp(frequencies.astype(np.float64))
        surprise = np.log((alone + 0.5) / (expected + 0.5))
        surprise[1] *= asked.meant >= 0
        length = np.full((1, len(asked.typed)), np.log(min(self.size, 5_000)))
        repeats = np.log1p(np.array([*alone, *pairs, counts.named - anchors.is_name]).clip(0, 30))
        return np.concatenate([length, repeats[:-1], surprise.clip(-4, 4), repeats[-1:]])

    def _count(self, blocks: Iterable[Evidence], step: int) -> Ints:
        """The sorted keys of the blocks whose first copy comes, or whose last goes."""
        parts = []
        for block in blocks:
            before = self._copies.pop(block.prose, 0)
            if before + step:
                self._copies[block.prose] = before + step
            if not (before and before + step):
                parts.append(block)
        if not parts:
            return np.zeros(0, np.int64)
        self._count_terms([word for block in parts for word in block.coined], step)
        words = np.concatenate([block.identities for block in parts], dtype=np.int64)
        names = np.concatenate([block.names for block in parts], dtype=np.int64)
        self._tokens += step * len(words)
        self.native_words += step * sum(block.native_words for block in parts)
        self.foreign_words += step * sum(block.foreign_words for block in parts)
        self.misfits += step * np.array([block.misfits for block in parts]).sum(axis=0)
        pairs = _pair(words[:-1], words[1:])
        between_blocks = _pair(words[:1], words[:1])
        keys = np.concatenate([words, _as_name(names), pairs[pairs != between_blocks]])
        keys.sort()
        return keys

    def _count_terms(self, words: list[str], step: int) -> None:
        for word in words:
            if uses := self._coined.pop(word, 0) + step:
                self._coined[word] = uses
        if words:
            terms = (word for word in words if self._coined[word] >= _USES_OF_A_TERM)
            self.terms = self.terms.difference(words).union(terms)


def questions(anchors: Anchors) -> Questions:
    typed, meant = anchors.typed.astype(np.int64), anchors.meant_first.astype(np.int64)
    firsts = np.array([anchors.before, typed, anchors.before, anchors.meant_last])
    seconds = np.array([typed, anchors.after, meant, anchors.after])
    typed_left, typed_right, meant_left, meant_right = _pair(firsts, seconds)
    return Questions(
        typed, meant, typed_left, typed_right, meant_left, meant_right, _as_name(typed)
    )


def _pair(first: Ints, second: Ints) -> Ints:
    """Apart from every identity, and negative if either is."""
    return np.asarray(first << 31 | second | 1 << 62)


def _as_name(words: Ints) -> Ints:
    """Apart from every identity and pair."""
    return np.asarray(words | 1 << 61)


def _places(keys: Ints) -> Ints:
    """Each sorted key's place among its equals."""
    return np.asarray(np.arange(len(keys)) - keys.searchsorted(keys))


def _surplus(keys: Ints, others: Ints) -> Ints:
    """What is left of the sorted keys once each of the others has taken one equal away."""
    taken = others.searchsorted(keys, "right") - others.searchsorted(keys)
    return np.asarray(keys[_places(keys) >= taken])


def _counts(keys: Ints, wanted: Ints) -> Ints:
    """A suspect's rows repeat what they ask, so each run is looked up once."""
    opens = run_starts(wanted)
    asked = wanted[opens]
    counts = keys.searchsorted(asked, "right") - keys.searchsorted(asked)
    return np.asarray(counts[opens.cumsum() - 1])
