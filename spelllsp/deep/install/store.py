"""The installed encoder: one .npz file, whose arrays each have a checksum."""

import os
import struct
import weakref
import zipfile
from collections.abc import Iterable
from itertools import chain
from pathlib import Path
from threading import Lock
from typing import BinaryIO

import numpy as np

from spelllsp.errors import SpelllspError
from spelllsp.model.arrays import Array, Ints

VERSION = 2
_CHUNK = 1 << 18
_ZIP_HEADER = struct.Struct("<26xHH")  # it ends with the lengths of the two fields that follow it


def save(arrays: Iterable[tuple[str, Array]], path: Path) -> None:
    with path.open("wb") as file:
        with zipfile.ZipFile(file, "w") as archive:
            for name, array in chain([("version", np.array([VERSION]))], arrays):
                with archive.open(f"{name}.npy", "w") as entry:
                    np.save(entry, np.ascontiguousarray(array), allow_pickle=False)
        file.flush()
        os.fsync(file.fileno())


def load(path: Path) -> dict[str, Array]:
    """The arrays in eight bits, which are nearly all of it, are mapped, and take no memory yet.

    A SpelllspError gives only the cause.
    """
    try:
        with path.resolve().open("rb") as file, np.load(file) as archive:
            if (version := archive["version"].item()) > VERSION:
                raise SpelllspError(f"a later spelllsp wrote it, in format version {version}")
            if version < VERSION:
                raise SpelllspError("it is out of date")
            return {name: _array(archive.zip, f"{name}.npy", file) for name in archive}
    except SpelllspError, MemoryError:
        raise
    except Exception as error:  # a damaged archive fails in a dozen ways
        is_unreadable = isinstance(error, PermissionError | FileNotFoundError)
        raise SpelllspError(
            getattr(error, "strerror", "") if is_unreadable else "it is damaged"
        ) from None


class Rows:
    """A mapped table, read from its file by any thread. Through the map each row would bring its
    neighbours into memory, and soon the whole table."""

    def __init__(self, table: Array) -> None:
        assert isinstance(table, np.memmap) and table.filename
        self._start, self._dtype, self._width = table.offset, table.dtype, table.shape[1]
        self._file, self._lock = Path(table.filename).open("rb", buffering=0), Lock()  # noqa: SIM115
        weakref.finalize(self, self._file.close)

    def __getitem__(self, numbers: Ints) -> Array:
        distinct, places = np.unique(numbers, return_inverse=True)
        rows = np.empty((len(distinct), self._width), self._dtype)
        with self._lock:
            for number, row in zip(distinct.tolist(), rows, strict=True):
                self._file.seek(self._start + number * row.nbytes)
                if self._file.readinto(row) != row.nbytes:
                    raise SpelllspError("it is damaged")
        return rows[places]


def _array(archive: zipfile.ZipFile, name: str, file: BinaryIO) -> Array:
    with archive.open(name) as entry:
        np.lib.format.read_magic(entry)
        shape, _, dtype = np.lib.format.read_array_header_1_0(entry)
        if dtype != np.int8:
            return np.frombuffer(entry.read(), dtype).reshape(shape)
        start = entry.tell()
        while entry.read(_CHUNK):  # which checks the checksum
            pass
    file.seek(archive.getinfo(name).header_offset)
    start += sum(_ZIP_HEADER.unpack(file.read(_ZIP_HEADER.size))) + file.tell()
    return np.memmap(file, dtype, "r", start, shape)
