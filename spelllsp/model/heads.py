"""A head is a small classifier: a candidate's features -> its log odds against "right as typed".

A model has one for each kind of correction. That of a spelling is named NON_WORD or REAL_WORD, and
any other after its reason.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from spelllsp.model.arrays import Floats

NON_WORD, REAL_WORD = "non-word", "real-word"
SCREEN, READER = "screen:", "reader:"  # before a kind's name: its screen, and its deep reader's mix
GATE, OTHER_LANGUAGES, IDENTIFIERS = "gate", "other-languages", "identifiers"
_WEIGHTS = ("linear", "hidden", "hidden_bias", "output")
_DECIMALS = 6


@dataclass(frozen=True, eq=False)
class Head:
    """logit = x @ linear + relu(x @ hidden + hidden_bias) @ output + bias

    features   the columns of x, by name, so a stored head still works when more are gathered
    threshold  the least probability of a mistake that is an alarm, or that passes a screen
    fitted_on  for a shipped head, the checksum of all that it depends on
    """

    features: list[str]
    linear: Floats
    bias: float
    hidden: Floats
    hidden_bias: Floats
    output: Floats
    threshold: float = 0.5
    fitted_on: str = ""

    @classmethod
    def of_weights(cls, weights: Mapping[str, float], bias: float) -> Head:
        """One with no hidden layer."""
        linear, none = np.array([*weights.values()], np.float64), np.zeros(0)
        return cls([*weights], linear, bias, np.zeros((len(weights), 0)), none, none)

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> Head:
        return cls(**{**stored, **{name: np.array(stored[name], np.float64) for name in _WEIGHTS}})

    def to_json(self) -> dict[str, Any]:
        return {
            "threshold": self.threshold,
            "fitted_on": self.fitted_on,
            "features": self.features,
            "bias": round(self.bias, _DECIMALS),
            **{name: getattr(self, name).round(_DECIMALS).tolist() for name in _WEIGHTS},
        }

    def with_threshold(self, threshold: float) -> Head:
        return replace(self, threshold=threshold)

    def logits(self, x: Floats) -> Floats:
        # In float64, the batch's shape changes nothing above the twelfth decimal.
        x = x.astype(np.float64)
        hidden = x @ self.hidden
        hidden += self.hidden_bias
        np.maximum(hidden, 0, out=hidden)
        return np.asarray(x @ self.linear + hidden @ self.output + self.bias)


def is_shared(name: str) -> bool:
    """Such a head comes with the package, for use with any model."""
    return name.startswith(READER) or name in (GATE, OTHER_LANGUAGES, IDENTIFIERS)
