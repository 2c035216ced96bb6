"""The user's data folder, where `spelllsp install` puts what is too large or not ours to ship."""

import os
import shutil
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from platformdirs import user_data_path


def data_folder() -> Path:
    folder = os.environ.get("SPELLLSP_DATA_DIR") or user_data_path("spelllsp", appauthor=False)
    return Path(folder).absolute()


@contextmanager
def scratch_in(folder: Path, on_wait: Callable[[], None]) -> Iterator[Path]:
    """An empty folder inside another, in which one install works at a time.

    It has one name, so that each run clears what a killed one left.
    """
    scratch = folder / ".unfinished"
    with _alone(folder, on_wait):
        shutil.rmtree(scratch, ignore_errors=True)
        scratch.mkdir()
        try:
            yield scratch
        finally:
            shutil.rmtree(scratch, ignore_errors=True)


@contextmanager
def _alone(folder: Path, on_wait: Callable[[], None]) -> Iterator[None]:
    from filelock import FileLock, Timeout

    folder.mkdir(parents=True, exist_ok=True)
    lock = FileLock(folder / ".lock")
    try:
        lock.acquire(blocking=False)
    except Timeout:
        on_wait()
        lock.acquire()
    try:
        yield
    finally:
        lock.release()
