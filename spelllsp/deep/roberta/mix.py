"""The mix: the classifier's odds and the reader's -> one calibrated opinion."""

from dataclasses import replace

import numpy as np

from spelllsp.correct.decide.page import Page
from spelllsp.correct.weigh.classifier import Verdict
from spelllsp.correct.weigh.feature_table import Features
from spelllsp.correct.weigh.suspects import FEATURES
from spelllsp.deep.roberta.answers import ReaderFeatures
from spelllsp.model import store
from spelllsp.model.heads import READER, Head
from spelllsp.model.model import Model
from spelllsp.text.blocks import Role

INPUTS = (*FEATURES, *ReaderFeatures._fields, "classifier", "heading")
_NEVER, _MOST_ODDS = -50.0, 14.0


def mixed(shift: float, page: Page, verdict: Verdict) -> Verdict:
    """A `Rescorer`. `shift` is the change in log odds for the user's own error rate."""
    if not verdict.suspects.texts:
        return verdict
    inputs = inputs_of(page, verdict, shift)
    odds, thresholds = verdict.odds.copy(), verdict.thresholds.copy()
    is_read = inputs.column("read") > 0
    for name, every in verdict.suspects.by_head().items():
        if len(rows := every[is_read[every]]):
            head = mix_for(page.model, name)
            odds[rows], thresholds[rows] = shift + inputs.logits(head, rows), head.threshold
    # As a check without the reader has it, which alone can make a fix automatic.
    plain = replace(verdict, odds=np.where(inputs.column("proposed"), _NEVER, verdict.odds))
    own = np.where(is_read, inputs.column("reader"), np.nan)
    return Verdict(verdict.suspects, odds, thresholds, plain, own)


def mix_for(model: Model, name: str) -> Head:
    return store.shared_head(model, READER + name)


def inputs_of(page: Page, verdict: Verdict, shift: float = 0) -> Features:
    suspects, none = verdict.suspects, np.zeros((0, len(ReaderFeatures._fields)), np.float32)
    own = np.concatenate([none, *(each.reader_features for each in page.evidence if each.texts)])
    is_heading = np.array([block.role is Role.HEADING for block in page.document.blocks], bool)
    odds = (verdict.odds - shift).clip(-_MOST_ODDS, _MOST_ODDS)
    columns = [suspects.features.values, own, odds, is_heading[suspects.block]]
    return Features(INPUTS, np.column_stack(columns).astype(np.float32))
