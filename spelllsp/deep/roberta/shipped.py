"""What the package brings of the reader, besides its heads. `tools/reader` makes it."""

from pathlib import Path

import numpy as np

from spelllsp.model.arrays import Array

ADAPTERS = Path(__file__).with_name("adapters.npz")


def adapters(path: Path | None = None) -> dict[str, Array]:
    with np.load(path or ADAPTERS) as archive:
        return dict(archive)
