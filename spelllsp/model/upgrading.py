"""Open a model of an earlier format, which had its heads as arrays and their thresholds apart."""

import math
from collections.abc import Mapping
from typing import Any

from spelllsp.model.arrays import Array
from spelllsp.model.heads import NON_WORD, REAL_WORD, SCREEN, Head

_KIND, _SCREEN = "slip_", "screen_"  # and then the reason


def take_heads(
    parts: Mapping[str, Mapping[str, Array]], parameters: dict[str, Any]
) -> dict[str, Head]:
    """Of versions 1 and 2. It removes their thresholds from the parameters."""
    real_word, by_reason = parameters.pop("list_real_word"), parameters.pop("list_slips", {})
    other_screens = _probability(parameters.pop("slip_screen_odds", 0))
    heads = {
        NON_WORD: _head(parts["non_word"], parameters.pop("list_non_word")),
        REAL_WORD: _head(parts["real_word"], real_word),
        SCREEN + REAL_WORD: _head(parts["screen"], _probability(parameters.pop("screen_odds"))),
    }
    for part, arrays in parts.items():
        if (reason := part.removeprefix(_KIND)) != part:
            heads[reason] = _head(arrays, by_reason.get(reason, real_word))
        elif (reason := part.removeprefix(_SCREEN)) != part:
            heads[SCREEN + reason] = _head(arrays, other_screens)
    return heads


def _head(arrays: Mapping[str, Array], threshold: float) -> Head:
    plain = {"features": arrays["features"].tolist(), "bias": arrays["bias"].item()}
    return Head.from_json({**arrays, **plain, "threshold": threshold})


def _probability(log_odds: float) -> float:
    return 1 / (1 + math.exp(-log_odds))
