"""Put a document's evidence together, add what the document itself says, and classify."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from spelllsp.correct import evidence as column
from spelllsp.correct.evidence import Evidence
from spelllsp.correct.features import BLOCK_FEATURES
from spelllsp.model.arrays import Floats, Ints, softmax_with_zero
from spelllsp.model.model import Model

# fmt: off
FEATURES = (
    *BLOCK_FEATURES, "document_words", "typed_repeats", "meant_repeats", "typed_left_repeats",
    "typed_right_repeats", "meant_left_repeats", "meant_right_repeats", "typed_surprise",
    "meant_surprise",
)
# fmt: on
# Examples hardly ever need a hyphen, so a classifier that saw the column would learn to shun one.
LEARNED = tuple(name for name in FEATURES if name != "hyphenated")
COLUMN = {name: number for number, name in enumerate(FEATURES)}
_BATCH = 4_096


@dataclass(frozen=True)
class Case:
    """A document's candidates. Suspect s has the rows from `firsts[s]` to `firsts[s + 1]`.

    `block` and `index` say which block's evidence a row is from, and which row of that.
    """

    block: Ints
    index: Ints
    suspect: Ints
    firsts: Ints
    rows: Ints
    features: Floats


def assemble(blocks: Sequence[Evidence]) -> Case:
    sizes = np.array([len(block.texts) for block in blocks], np.int64)
    busy = [blocks[number] for number in np.flatnonzero(sizes).tolist()]
    block = np.repeat(np.arange(len(blocks)), sizes)
    rows = np.concatenate([np.zeros((0, column.COLUMNS), np.int64), *(b.rows for b in busy)])
    features = np.empty((len(rows), len(FEATURES)), np.float32)
    if busy:
        np.concatenate([b.features for b in busy], out=features[:, : len(BLOCK_FEATURES)])
        # A copied paragraph repeats its mistakes too, so it counts once.
        marks = np.concatenate([b.marks for b in dict.fromkeys(blocks)]).astype(np.int64)
        features[:, len(BLOCK_FEATURES) :] = _document_features(marks, rows, features).T
    opens = np.diff(block << 32 | rows[:, column.POSITION], prepend=-1) != 0
    firsts = np.append(np.flatnonzero(opens), len(rows))
    index = np.arange(len(rows)) - (np.cumsum(sizes) - sizes)[block]
    return Case(block, index, np.cumsum(opens) - 1, firsts, rows, features)


def probabilities(case: Case, model: Model, shift: float) -> Floats:
    """Each row's probability; what a suspect's rows leave of 1 is "right as typed".

    `shift` is the change in log odds from the model's own error rate to the user's.
    """
    logits = np.full(len(case.rows), shift)
    unknown = case.rows[:, column.IS_UNKNOWN] == 1
    for classifier, kind in ((model.non_word, unknown), (model.real_word, ~unknown)):
        wanted, every = [COLUMN[name] for name in classifier.features], np.flatnonzero(kind)
        for at in range(0, len(every), _BATCH):
            rows = every[at : at + _BATCH]
            logits[rows] += classifier.logits(case.features.take(rows, 0).take(wanted, 1))
    return softmax_with_zero(case.suspect, logits, len(case.firsts) - 1)


def _document_features(marks: Ints, rows: Ints, features: Floats) -> Floats:
    """How often the rest of the document has each word, and each word beside its neighbours."""
    typed, meant, last, before, after = rows[:, column.TYPED :].T
    words = _counts(marks.astype(np.int32), np.array([typed, meant], np.int32))
    pairs = np.array(
        [before << 31 | typed, typed << 31 | after, before << 31 | meant, last << 31 | after]
    )
    bigrams = _counts(marks[:-1] << 31 | marks[1:], pairs)
    words[0] -= 1
    bigrams[:2] -= 1
    frequencies = features[:, [COLUMN["typed_frequency"], COLUMN["meant_frequency"]]].T
    expected = len(marks) * np.exp(frequencies.astype(np.float64))
    surprise = np.log((words + 0.5) / (expected + 0.5))
    surprise[1] *= meant >= 0
    size = np.full((1, len(rows)), np.log(min(len(marks), 5_000)))
    repeats = np.log1p(np.vstack([words, bigrams]).clip(0, 30))
    return np.asarray(np.vstack([size, repeats, surprise.clip(-4, 4)]))


def _counts(values: Ints, wanted: Ints) -> Ints:
    """A suspect's rows repeat what they ask, so each run is looked up once."""
    values, flat = np.sort(values), wanted.ravel()
    opens = np.diff(flat, prepend=flat[0] - 1) != 0
    low = np.searchsorted(values, flat[opens])
    found = np.flatnonzero(values.take(low, mode="clip") == flat[opens])
    counts = np.zeros(len(low), np.int64)
    counts[found] = np.searchsorted(values, flat[opens][found], "right") - low[found]
    return np.asarray(counts[np.cumsum(opens) - 1].reshape(wanted.shape))
