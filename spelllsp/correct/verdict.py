"""Put a document's evidence together, add what the document itself says, and classify."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from spelllsp.correct import evidence as column
from spelllsp.correct.evidence import Evidence, stack_rows
from spelllsp.correct.features import BLOCK_FEATURES
from spelllsp.correct.repeats import DOCUMENT_FEATURES, Tally
from spelllsp.model.arrays import Floats, Ints, run_starts, softmax_with_zero
from spelllsp.model.model import Model

FEATURES = (*BLOCK_FEATURES, *DOCUMENT_FEATURES)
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


def assemble(blocks: Sequence[Evidence], tally: Tally) -> Case:
    """The blocks may be any of those that the tally has counted."""
    block, rows = stack_rows(blocks)
    features = np.empty((len(rows), len(FEATURES)), np.float32)
    if len(rows):
        own = features[:, : len(BLOCK_FEATURES)]
        np.concatenate([each.features for each in blocks if each.texts], out=own)
        frequencies = features[:, [COLUMN["typed_frequency"], COLUMN["meant_frequency"]]].T
        features[:, len(BLOCK_FEATURES) :] = tally.features(rows, frequencies).T
    opens = run_starts(block << 32 | rows[:, column.POSITION])
    firsts = np.append(np.flatnonzero(opens), len(rows))
    index = np.arange(len(rows)) - block.searchsorted(block)
    return Case(block, index, opens.cumsum() - 1, firsts, rows, features)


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
