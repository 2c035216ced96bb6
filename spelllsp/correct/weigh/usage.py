"""Usage: where what is known of a word outweighs the classifier."""

from dataclasses import replace

import numpy as np

from spelllsp.correct.weigh.channel import log_odds
from spelllsp.correct.weigh.classifier import Verdict
from spelllsp.model.arrays import Floats

_WELL_KNOWN = log_odds(0.9)
_IN_USE = log_odds(0.01)


def by_usage(verdict: Verdict, is_source: bool) -> Verdict:
    """A well-known misspelling is a mistake, whatever its case and however often it comes.

    Any other word that the document uses in code, or as a name, is no slip for a commoner one.
    """
    suspects = verdict.suspects
    features = suspects.features.where(suspects.firsts)
    well_known, in_code, named, title = (
        features.matrix(["misspelling", "in_code", "named", "title"]).T > 0
    )
    unknown = suspects.anchors.is_unknown[suspects.firsts] == 1
    # Ordinary words turn up in any page's code, as keywords and in comments.
    in_use = (in_code & (unknown | is_source)) | (named & (unknown | title))
    if not (well_known | in_use).any():
        return verdict
    odds = _odds_of_a_mistake(verdict)
    bounded = np.where(in_use, np.minimum(odds, _IN_USE), odds)
    bounded = np.where(well_known, np.maximum(odds, _WELL_KNOWN), bounded)
    return replace(verdict, odds=verdict.odds + (bounded - odds)[suspects.suspect])


def _odds_of_a_mistake(verdict: Verdict) -> Floats:
    return np.asarray(np.logaddexp.reduceat(verdict.odds, verdict.suspects.firsts))
