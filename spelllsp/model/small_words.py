"""The channel for whole words: the small ones that writers leave out, or put in by mistake."""

from collections.abc import Mapping

import numpy as np

from spelllsp.model.arrays import Array, Floats, Ints


class SmallWords:
    """Arrays, for the sorted lexicon `ids`, given that there is a mistake:

    missing  log P(the word is left out | it was meant)
    extra    log P(the word is put into a gap)
    """

    def __init__(self, arrays: Mapping[str, Array]) -> None:
        self.arrays = arrays
        self.ids: Ints = arrays["ids"]
        self.missing: Floats = arrays["missing"]
        self.extra: Floats = arrays["extra"]

    @classmethod
    def empty(cls) -> SmallWords:
        return cls({"ids": np.zeros(0, np.int32), "missing": np.zeros(0), "extra": np.zeros(0)})
