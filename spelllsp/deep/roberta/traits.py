"""An edit's log odds are a weighted sum of its traits. The reader gives each word its own weights.

Training and checking share these steps, so they take numpy's arrays and PyTorch's alike.
"""

from typing import Any

import numpy as np

from spelllsp.deep.roberta.choices import KINDS, SMALL_WORDS
from spelllsp.deep.roberta.pieces import NO_PIECE, Replacements
from spelllsp.model.arrays import Floats

Tensor = Any

# The first five say only which word suits the place, so they also serve for a hidden word.
MEASURES = ("fit", "tail", "long", "same start", "frequency", "channel")
GAPS = ("other", "drop", *SMALL_WORDS)  # some fix that is not listed, or a word to put before it
TRAITS = (*MEASURES, "edit", "replace", "add", *KINDS, *GAPS)
EDIT, REPLACE, ADD, FIRST_KIND = range(len(MEASURES), len(MEASURES) + 4)
FIRST_GAP = FIRST_KIND + len(KINDS)
_LOGIT_SCALE, _LOG_SCALE = 10, 5  # they bring the measures near to one


def given_measures(rows: Replacements) -> Floats:
    """(rows, MEASURES from "long" on): those that need no reading."""
    long = (rows.meant[:, 1] != NO_PIECE) * 1.0 - (rows.typed[:, 1] != NO_PIECE)
    same_start = rows.meant[:, 0] == rows.typed[:, 0]
    columns = [long, same_start, rows.frequency / _LOG_SCALE, rows.channel / _LOG_SCALE]
    return np.column_stack(columns).astype(np.float32)


def fit_and_tail(logits: Tensor, is_piece: Tensor) -> tuple[Tensor, Tensor]:
    """Of (rows, 3) logits of a word's outline: the first, and the others' mean lead over it."""
    first, later = logits[:, :1], is_piece[:, 1:]
    tail = ((logits[:, 1:] - first) * later).sum(1) / later.sum(1).clip(min=1)
    return first[:, 0] / _LOGIT_SCALE, tail / _LOGIT_SCALE


def suitability(weights: Tensor, fit: Tensor, tail: Tensor, given: Tensor) -> Tensor:
    """How much better than the typed word each replacement suits its place. All are by row."""
    return weights[:, 0] * fit + weights[:, 1] * tail + (weights[:, 2:5] * given[:, :3]).sum(1)


def readiness(weights: Tensor, of_kind: Tensor, given: Tensor) -> Tensor:
    """How readily a writer makes each slip, in this place."""
    return weights[:, 5] * given[:, 3] + weights[:, EDIT] + weights[:, REPLACE] + of_kind


def gap_odds(weights: Tensor) -> tuple[Tensor, Tensor]:
    """By word: (words, 2) for "other" and "drop", and (words, SMALL_WORDS)."""
    odds = weights[:, FIRST_GAP:] + weights[:, EDIT, None]
    return odds[:, :2], odds[:, 2:] + weights[:, ADD, None]
