"""A well-known misspelling is a mistake, whatever its case and however often it comes.

This is the one bound on a head's odds. Edited text has too few of the commonest typos for a head to
learn that `teh` is seldom the name or the package that it also is.
"""

from dataclasses import replace

import numpy as np

from spelllsp.correct.weigh.channel import log_odds
from spelllsp.correct.weigh.classifier import Verdict

_PLAIN, _MAY_BE_A_NAME = log_odds(0.998), log_odds(0.9)


def at_least_well_known(verdict: Verdict) -> Verdict:
    suspects = verdict.suspects
    if not suspects.features.column("misspelling").any():
        return verdict
    names = ("misspelling", "upper", "short", "title", "in_code")
    is_listed, upper, short, title, in_code = suspects.features.matrix(names).T > 0
    may_be_acronym = upper & short
    is_well_known = is_listed & (suspects.anchors.is_unknown == 1) & ~may_be_acronym
    least = np.where(title | upper | in_code, _MAY_BE_A_NAME, _PLAIN)
    wrong = np.logaddexp.reduceat(verdict.odds, suspects.firsts)[suspects.suspect]
    return replace(verdict, odds=verdict.odds + is_well_known * (least - wrong).clip(min=0))
