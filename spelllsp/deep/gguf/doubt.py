"""Which candidates are worth the transformer's time."""

import numpy as np

from spelllsp.correct.decide import acceptance
from spelllsp.correct.decide.page import Page
from spelllsp.correct.weigh.classifier import Verdict
from spelllsp.model.arrays import Ints, group_max, ranks

_LEAST_REAL, _LEAST_UNKNOWN = 0.03, 0.1  # from below these, hardly any would become an alarm
_SETTLED = 0.95
_MOST_RIVALS = 3


def in_doubt(page: Page, verdict: Verdict) -> Ints:
    """The rows of the likeliest candidates, of each suspect that is neither settled nor let be."""
    suspects = verdict.suspects
    chances = verdict.probabilities * (suspects.features.column("unlisted_fix") == 0)
    least = np.where(suspects.anchors.is_unknown, _LEAST_UNKNOWN, _LEAST_REAL)
    best = group_max(suspects.suspect, chances, len(suspects))[suspects.suspect]
    likely = (chances > least) & (ranks(suspects.suspect, chances) < _MOST_RIVALS)
    rows = np.flatnonzero(likely & (best < _SETTLED))
    if not page.own:
        return rows
    words = (suspects.words[row] for row in rows.tolist())
    return rows.compress([not acceptance.is_listed(word, page.own) for word in words])
