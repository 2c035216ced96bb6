"""The mix: the classifier's odds and the reader's -> one calibrated opinion."""

from dataclasses import replace

import numpy as np

from spelllsp.correct.decide.page import Page
from spelllsp.correct.weigh.classifier import Verdict
from spelllsp.correct.weigh.feature_table import Features
from spelllsp.correct.weigh.suspects import FEATURES
from spelllsp.deep.roberta.answers import ReaderFeatures
from spelllsp.model import store
from spelllsp.model.arrays import Floats
from spelllsp.model.heads import READER, Head
from spelllsp.model.model import Model
from spelllsp.text.blocks import Role

INPUTS = (*FEATURES, *ReaderFeatures._fields, "classifier", "heading", "habit")
_NEVER, _MOST_ODDS = -50.0, 14.0
_USES_OF_A_HABIT = 2  # besides the one in doubt
_LEAST_LENGTH = 1_000  # tokens, added to a document's: a short one says little of a word's rate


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
    return _never_less_where_both_agree(
        Verdict(verdict.suspects, odds, thresholds, plain, own), plain, own
    )


def _never_less_where_both_agree(mix: Verdict, plain: Verdict, reader: Floats) -> Verdict:
    """So the reader can clear an alarm only by rejecting its fixes. Their order stays the mix's."""
    firsts, suspect = mix.suspects.firsts, mix.suspects.suspect
    agrees = np.logical_or.reduceat((reader > 0) & (plain.odds > _NEVER), firsts)[suspect]
    own, least = (np.logaddexp.reduceat(each.odds, firsts)[suspect] for each in (mix, plain))
    return replace(
        mix,
        odds=mix.odds + agrees * (least - own).clip(min=0),
        thresholds=np.where(agrees, np.minimum(mix.thresholds, plain.thresholds), mix.thresholds),
    )


def mix_for(model: Model, name: str) -> Head:
    return store.shared_head(model, READER + name)


def inputs_of(page: Page, verdict: Verdict, shift: float = 0) -> Features:
    suspects, none = verdict.suspects, np.zeros((0, len(ReaderFeatures._fields)), np.float32)
    own = np.concatenate([none, *(each.reader_features for each in page.evidence if each.texts)])
    is_heading = np.array([block.role is Role.HEADING for block in page.document.blocks], bool)
    odds = (verdict.odds - shift).clip(-_MOST_ODDS, _MOST_ODDS)
    more = np.column_stack([odds, is_heading[suspects.block], _habit(suspects.features)])
    return Features(INPUTS, np.hstack([suspects.features.values, own, more], dtype=np.float32))


def _habit(features: Features) -> Floats:
    """How much commoner the typed word is here than in English, in logs, if it has several uses.

    A slip seldom comes again and again between different neighbours, so copies of a phrase are
    left out.
    """
    names = ["typed_repeats", "typed_left_repeats", "typed_right_repeats"]
    others, same_left, same_right = np.expm1(features.matrix(names).T).round()
    uses = others - np.minimum(same_left, same_right)
    rate = uses.clip(min=1) / (np.exp(features.column("document_words")) + _LEAST_LENGTH)
    lead = (np.log(rate) - features.column("typed_frequency")).clip(min=0)
    return np.asarray(lead * (uses >= _USES_OF_A_HABIT))
