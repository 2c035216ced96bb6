"""Bytes kept between runs under a key. Whatever goes wrong here is only a miss.

An entry is one compressed file with a checksum. So no lock is needed: an entry that is damaged,
or half written by another run, fails its checksum. The deep reader's `answers` lie beside them.
"""

import os
import re
import sys
import time
import zlib
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

from platformdirs import user_cache_path

if TYPE_CHECKING:
    from spelllsp.project.answers import AnswerStore

LARGEST = 128 << 20  # bytes, for the whole cache
_FOR_ANSWERS = 0.5  # the most of that which the deep reader's answers take
_SHARDS = 64  # folders that are each kept within their share, so that trimming reads few entries
_BLOCK = 4_096  # what the smallest file takes on a disk
_GZIP = 31  # zlib's name for the container that has a CRC
_ENTRY = re.compile(r"[0-9a-f]{64}")
_CLOCK_SLACK = 5  # seconds by which a file system's times may lag


def default_folder() -> Path:
    chosen = os.environ.get("SPELLLSP_CACHE_DIR")
    return Path(chosen or user_cache_path("spelllsp", appauthor=False)).absolute() / "findings"


class Cache:
    """Keys are SHA-256 digests in hexadecimal."""

    def __init__(self, folder: Path, largest: int = LARGEST) -> None:
        self._folder, self._largest, self._share = str(folder), largest, largest // _SHARDS
        self._answers = os.path.join(folder, "answers.sqlite")
        self._opened = time.time()

    @classmethod
    def open(cls, folder: Path) -> Cache | None:
        """None unless the folder can be made, and is for this user's eyes only."""
        with suppress(OSError):
            if not folder.is_dir():
                folder.mkdir(0o700, parents=True, exist_ok=True)
                (folder / ".gitignore").write_text("*\n")  # some CI systems keep it in the checkout
            if sys.platform != "win32":
                status = folder.stat()
                if status.st_uid != os.geteuid():
                    return None
                if status.st_mode & 0o077:
                    folder.chmod(status.st_mode & 0o700)
            return cls(folder)
        return None

    def get(self, key: str) -> bytes | None:
        path = self._path(key)
        try:
            with open(path, "rb") as file:
                content = zlib.decompress(file.read(self._share), _GZIP)
        except OSError, zlib.error:
            return None
        with suppress(OSError):
            os.utime(path)  # trimming spares what was used lately
        return content[len(key) :] if content.startswith(key.encode()) else None

    def put(self, key: str, value: bytes) -> None:
        path, data = self._path(key), zlib.compress(key.encode() + value, 1, _GZIP)
        if len(data) > self._share:
            return
        with suppress(OSError):
            os.makedirs(os.path.dirname(path), 0o700, exist_ok=True)
            with open(path, "wb", opener=lambda name, flags: os.open(name, flags, 0o600)) as file:
                file.write(data)

    def answers(self, reader: bytes) -> AnswerStore | None:
        try:
            from spelllsp.project.answers import AnswerStore
        except ImportError:  # Python can be built without SQLite
            return None
        return AnswerStore(self._answers, int(self._largest * _FOR_ANSWERS), reader)

    def trim(self) -> None:
        """Drop the entries that were used longest ago, wherever this run may have left too many."""
        room, has_new_answers = self._largest, False
        with suppress(OSError):
            room -= os.path.getsize(self._answers)
            has_new_answers = self._was_written(self._answers)
        for shard in map(self._shard, range(_SHARDS)):
            with suppress(OSError):
                if has_new_answers or self._was_written(shard):
                    self._trim(shard, room // _SHARDS)

    def _was_written(self, path: str) -> bool:
        return os.stat(path).st_mtime > self._opened - _CLOCK_SLACK

    def _trim(self, shard: str, room: int) -> None:
        entries = [entry for entry in os.scandir(shard) if _ENTRY.fullmatch(entry.name)]
        size = 0
        for entry in sorted(entries, key=lambda entry: -entry.stat().st_mtime_ns):
            size += (entry.stat().st_size // _BLOCK + 1) * _BLOCK
            if size > room:
                os.unlink(entry)

    def _shard(self, number: int) -> str:
        return os.path.join(self._folder, f"{number:02}")

    def _path(self, key: str) -> str:
        return os.path.join(self._shard(int(key[:2], 16) % _SHARDS), key)
