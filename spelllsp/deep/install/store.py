"""The installed encoder: one .npz file, whose arrays each have a checksum."""

import os
import zipfile
from collections.abc import Iterable
from itertools import chain
from pathlib import Path

import numpy as np

from spelllsp.errors import SpelllspError
from spelllsp.model.arrays import Array

VERSION = 2


def save(arrays: Iterable[tuple[str, Array]], path: Path) -> None:
    with path.open("wb") as file:
        with zipfile.ZipFile(file, "w") as archive:
            for name, array in chain([("version", np.array([VERSION]))], arrays):
                with archive.open(f"{name}.npy", "w") as entry:
                    np.save(entry, np.ascontiguousarray(array), allow_pickle=False)
        file.flush()
        os.fsync(file.fileno())


def load(path: Path) -> dict[str, Array]:
    """A SpelllspError gives only the cause."""
    try:
        with path.open("rb") as file, np.load(file) as archive:
            if (version := archive["version"].item()) > VERSION:
                raise SpelllspError(f"a later spelllsp wrote it, in format version {version}")
            if version < VERSION:
                raise SpelllspError("it is out of date")
            return dict(archive)
    except SpelllspError, MemoryError:
        raise
    except Exception as error:  # a damaged archive fails in a dozen ways
        is_unreadable = isinstance(error, PermissionError | FileNotFoundError)
        raise SpelllspError(
            getattr(error, "strerror", "") if is_unreadable else "it is damaged"
        ) from None
