"""What the package brings of the reader. `tools/reader` makes both files."""

import json
from functools import cache
from pathlib import Path

import numpy as np

from spelllsp.model.arrays import Array
from spelllsp.model.classifier import Classifier

ADAPTERS = Path(__file__).with_name("adapters.npz")
MIX = Path(__file__).with_name("mix.json")


def adapters(path: Path | None = None) -> dict[str, Array]:
    with np.load(path or ADAPTERS) as archive:
        return dict(archive)


@cache
def mixes() -> dict[str, Classifier]:
    """By the kind of correction. Those for real words also hold their threshold, `alarm_from`."""
    stored = json.loads(MIX.read_text("utf-8"))
    return {kind: Classifier.from_lists(each) for kind, each in stored.items()}
