"""Repeats: how often a document has each word, alone and beside its neighbours."""

from collections import Counter
from collections.abc import Iterable, Sequence

import numpy as np

from spelllsp.correct.weigh.evidence import Anchors, Evidence
from spelllsp.model.arrays import Floats, Ints, run_starts

# fmt: off
DOCUMENT_FEATURES = (
    "document_words", "typed_repeats", "meant_repeats", "typed_left_repeats",
    "typed_right_repeats", "meant_left_repeats", "meant_right_repeats", "typed_surprise",
    "meant_surprise",
)
# fmt: on
_SIZE_BITS = 6


class Tally:
    """A sorted key for every token and every two in a row.

    A copied paragraph repeats its mistakes too, so it counts once.
    """

    def __init__(self, blocks: Sequence[Evidence] = ()) -> None:
        self._copies: Counter[str] = Counter()
        self._tokens = 0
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
        asked, size = questions(anchors), self.size
        counts = _counts(self._keys, asked.ravel()).reshape(asked.shape)
        counts[0] -= 1  # the typed word itself
        counts[2:4] -= 1
        expected = size * np.exp(frequencies.astype(np.float64))
        surprise = np.log((counts[:2] + 0.5) / (expected + 0.5))
        surprise[1] *= asked[1] >= 0
        length = np.full((1, len(anchors.typed)), np.log(min(size, 5_000)))
        return np.concatenate([length, np.log1p(counts.clip(0, 30)), surprise.clip(-4, 4)])

    def _count(self, blocks: Iterable[Evidence], step: int) -> Ints:
        """The sorted keys of the blocks whose first copy comes, or whose last goes."""
        parts = []
        for block in blocks:
            before = self._copies.pop(block.prose, 0)
            if before + step:
                self._copies[block.prose] = before + step
            if not (before and before + step):
                parts.append(block.identities)
        if not parts:
            return np.zeros(0, np.int64)
        words = np.concatenate(parts, dtype=np.int64)
        self._tokens += step * len(words)
        pairs = _pair(words[:-1], words[1:])
        between_blocks = _pair(words[:1], words[:1])
        keys = np.concatenate([words, pairs[pairs != between_blocks]])
        keys.sort()
        return keys


def questions(anchors: Anchors) -> Ints:
    """(6, rows) keys whose counts go into the features of each row of evidence."""
    firsts = [anchors.before, anchors.typed, anchors.before, anchors.meant_last]
    seconds = [anchors.typed, anchors.after, anchors.meant_first, anchors.after]
    pairs = _pair(np.array(firsts, np.int64), np.array(seconds, np.int64))
    return np.concatenate([[anchors.typed, anchors.meant_first], pairs])


def _pair(first: Ints, second: Ints) -> Ints:
    """Apart from every identity, and negative if either is."""
    return np.asarray(first << 31 | second | 1 << 62)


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
