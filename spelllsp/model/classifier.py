"""The last word: evidence about a candidate -> its log odds against "right as typed"."""

from collections.abc import Mapping

import numpy as np

from spelllsp.model.arrays import Array, Floats


class Classifier:
    """logit = x @ linear + relu(x @ hidden + hidden_bias) @ output + bias

    `features` names the columns of x, so a stored model still reads the right ones when a later
    release gathers more.
    """

    def __init__(self, arrays: Mapping[str, Array]) -> None:
        self.arrays = arrays
        self.features: list[str] = arrays["features"].tolist()

    @classmethod
    def from_lists(cls, stored: Mapping[str, object]) -> "Classifier":
        return cls({name: np.array(values) for name, values in stored.items()})

    def as_lists(self) -> dict[str, object]:
        """For JSON."""
        numbers = {name: each for name, each in self.arrays.items() if name != "features"}
        return {"features": self.features} | {n: x.round(5).tolist() for n, x in numbers.items()}

    def logits(self, x: Floats) -> Floats:
        # In float64, the batch's shape changes nothing above the twelfth decimal.
        x, get = x.astype(np.float64), self.arrays.__getitem__
        hidden = x @ get("hidden")
        hidden += get("hidden_bias")
        np.maximum(hidden, 0, out=hidden)
        return np.asarray(x @ get("linear") + hidden @ get("output") + get("bias"))
