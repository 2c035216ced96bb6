"""Install or remove the encoder. It is there whole or not at all, however a run ends."""

import shutil
from collections.abc import Callable, Iterator
from itertools import chain
from pathlib import Path

import numpy as np

from spelllsp.data_folder import scratch_in
from spelllsp.deep import availability
from spelllsp.deep.install import source, store
from spelllsp.deep.install.conversion import converted
from spelllsp.deep.install.source import VOCABULARY, WEIGHTS, Report
from spelllsp.deep.roberta import shipped
from spelllsp.errors import SpelllspError

_KEPT_SHARE = 0.26  # of the download's size
# Where each step starts on one bar, and how much of it that step takes.
_STEPS = {"downloading": (0.0, 0.8), "checking": (0.8, 0.05), "converting": (0.85, 0.15)}


def download_size() -> int:
    return source.ROBERTA.size


def installed_size() -> int:
    return int(_KEPT_SHARE * download_size())


def share_done(step: str, share: float) -> float:
    """Of the whole install, given what a `Report` is told."""
    start, length = _STEPS[step]
    return start + share * length


def fault() -> str | None:
    """Why the installed encoder cannot be used."""
    try:
        store.load(availability.encoder_file())
    except SpelllspError as error:
        return str(error)
    return None


def install(
    report: Report, folder: Path | None = None, on_wait: Callable[[], None] = lambda: None
) -> bool:
    """From a folder, or else from Hugging Face. Returns False if it was there and sound.

    `on_wait` is called if another install has to finish first.
    """
    availability.require_runtime()
    target = availability.encoder_file()
    try:
        with scratch_in(target.parent, on_wait) as scratch:
            if not fault():
                return False
            published = _published(folder, scratch, report)
            _convert(published, scratch / target.name, report)
            (scratch / target.name).replace(target)
    except OSError as error:
        unread = folder and error.filename and Path(error.filename).is_relative_to(folder)
        action = (
            f"read {error.filename}" if unread else f"install the deep reader in {target.parent}"
        )
        raise SpelllspError(f"cannot {action}: {error.strerror or error}") from None
    return True


def remove(on_wait: Callable[[], None] = lambda: None) -> bool:
    """Returns False if it was not there."""
    target, was_there = availability.encoder_file(), availability.is_installed()
    try:
        if not availability.has_runtime():  # so nothing can be installing it
            target.unlink(missing_ok=True)
        elif target.parent.is_dir():
            with scratch_in(target.parent, on_wait):
                target.unlink(missing_ok=True)
    except OSError as error:
        raise SpelllspError(f"cannot remove {target}: {error.strerror}") from None
    return was_there


def _published(folder: Path | None, scratch: Path, report: Report) -> Path:
    """A folder that is known to hold the published files."""
    wanted = source.ROBERTA
    if folder:
        if (
            cause := source.fault_in(folder, wanted, report)
            if folder.is_dir()
            else "it is not a folder"
        ):
            raise SpelllspError(
                f"cannot install from {folder}: {cause}. It needs {' and '.join(wanted.files)} "
                f"of {wanted.name}, at revision {wanted.revision}"
            )
    elif not (folder := source.cached(wanted)):
        _require_room(scratch, download_size() + installed_size())
        source.download(wanted, folder := scratch, report)
        if cause := source.fault_in(folder, wanted, report):
            raise SpelllspError(f"the download of {wanted.name} is damaged: {cause}. Try again")
    return folder


def _convert(published: Path, output: Path, report: Report) -> None:
    _require_room(output.parent, installed_size())
    vocabulary = np.frombuffer((published / VOCABULARY).read_bytes(), np.uint8)
    arrays = chain(converted(published / WEIGHTS, shipped.adapters()), [("vocabulary", vocabulary)])

    def reported() -> Iterator[tuple[str, np.ndarray]]:
        done = 0
        for name, array in arrays:
            report("converting", min(1, (done := done + array.nbytes) / installed_size()))
            yield name, array

    store.save(reported(), output)


def _require_room(scratch: Path, needed: int) -> None:
    if (free := shutil.disk_usage(scratch).free) < needed:
        raise SpelllspError(
            f"cannot install the deep reader in {scratch.parent}: it needs {needed // 10**6:,} MB "
            f"of disk space, and {free // 10**6:,} MB is free"
        )
