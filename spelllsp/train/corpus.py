"""Paragraphs of prose as one array of token numbers."""

from array import array
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import count

import numpy as np

from spelllsp.model.arrays import Ints
from spelllsp.text.tokens import BOUNDARY, tokenize


@dataclass(frozen=True)
class Corpus:
    """`tokens` index `types`, whose first is BOUNDARY. One opens and closes every sentence.

    Paragraph i runs from the boundary at `starts[i]` to the one at `starts[i + 1]`.
    """

    types: list[str]
    tokens: Ints
    starts: Ints

    @classmethod
    def read(cls, paragraphs: Iterable[str]) -> Corpus:
        numbers: dict[str, int] = defaultdict(count().__next__)
        tokens, starts = array("i", [numbers[BOUNDARY]]), array("q", [0])
        for paragraph in paragraphs:
            tokens.extend(map(numbers.__getitem__, tokenize(paragraph)))
            if tokens[-1]:
                tokens.append(0)
            starts.append(len(tokens) - 1)
        return cls(list(numbers), np.asarray(tokens), np.asarray(starts))

    def counts(self) -> dict[str, int]:
        """How often each type occurs, case kept."""
        counts = np.bincount(self.tokens, minlength=len(self.types))
        return dict(zip(self.types, counts.tolist(), strict=True))
