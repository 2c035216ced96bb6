"""The only bounds on a head's odds: two floors, for typos that are seldom committed.

A head has seen so few of them that it takes `teh` for a name, and `dont` for a package.
"""

from dataclasses import replace

import numpy as np

from spelllsp.correct.weigh.channel import log_odds
from spelllsp.correct.weigh.classifier import Verdict
from spelllsp.correct.weigh.suspects import Suspects
from spelllsp.model.arrays import Floats
from spelllsp.model.model import Parameters

_WELL_KNOWN, _WELL_KNOWN_IF_NO_NAME = log_odds(0.998), log_odds(0.9)
_PRIOR = log_odds(Parameters.error_rate)


def with_floors(verdict: Verdict) -> Verdict:
    suspects = verdict.suspects
    if not suspects.features.matrix(("misspelling", "contraction", "irregular")).any():
        return verdict
    odds = _well_known(suspects, _by_habit(suspects, verdict.odds))
    return replace(verdict, odds=np.where(suspects.anchors.is_unknown, odds, verdict.odds))


def _by_habit(suspects: Suspects, odds: Floats) -> Floats:
    """A lost apostrophe, or a regular ending on an irregular word, has at least the noisy
    channel's odds. But `Ive` in mid-sentence is a name.
    """
    features = suspects.features
    is_habit = features.matrix(("contraction", "irregular")).any(axis=1)
    is_name = features.matrix(("title_inside", "upper", "named")).any(axis=1)
    return np.where(is_habit & ~is_name, np.maximum(odds, _PRIOR + features.column("total")), odds)


def _well_known(suspects: Suspects, odds: Floats) -> Floats:
    """A well-known misspelling is a mistake, whatever its case and however often it comes."""
    names = ("misspelling", "upper", "short", "title", "in_code")
    is_listed, upper, short, title, in_code = suspects.features.matrix(names).T > 0
    may_be_acronym = upper & short
    least = np.where(title | upper | in_code, _WELL_KNOWN_IF_NO_NAME, _WELL_KNOWN)
    wrong = np.logaddexp.reduceat(odds, suspects.firsts)[suspects.suspect]
    return np.asarray(odds + (is_listed & ~may_be_acronym) * (least - wrong).clip(min=0))
