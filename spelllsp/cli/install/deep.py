"""Install, list and remove the deep reader's base model."""

import os
from collections.abc import Iterable
from functools import partial
from pathlib import Path

from spelllsp.cli.console import Console
from spelllsp.cli.escaping import printable
from spelllsp.correct.settings import Settings
from spelllsp.deep import availability
from spelllsp.errors import SpelllspError

_WAITING = "waiting for another install of the deep reader to finish"


def install(folder: Path | None, console: Console) -> None:
    verb = "Installed" if _install(console, folder) else "Already installed:"
    console.line(f"{verb} the deep reader. Use it with `spelllsp check --deep`.")


def remove(console: Console) -> None:
    from spelllsp.deep.install import installer

    was_there = installer.remove(partial(console.note, _WAITING))
    console.line("Removed the deep reader." if was_there else "The deep reader is not installed.")


def show(console: Console) -> None:
    console.line(f"deep  {printable(_state())}")


def on_first_use(settings: Iterable[Settings], console: Console) -> None:
    """Install the deep reader, if any of the settings want it and it is not there."""
    if not any(each.deep and not each.deep_model for each in settings):
        return
    if availability.has_runtime() and not availability.is_installed():
        try:
            _install(console)
        except SpelllspError as error:
            if not availability.falls_back():
                raise
            console.note(str(error))
    if availability.falls_back():
        console.note(availability.FALLBACK_NOTE)


def _install(console: Console, folder: Path | None = None) -> bool:
    from spelllsp.deep.install import installer

    said: set[str] = set()

    def report(step: str, share: float) -> None:
        if not said or (step == "downloading" and step not in said):  # a log has no bar
            size = f" ({_megabytes(installer.download_size())})" * (step == "downloading")
            console.note(f"installing the deep reader: {step} its base model{size}")
        said.add(step)
        console.progress(step, installer.share_done(step, share))

    return installer.install(report, folder, partial(console.note, _WAITING))


def _state() -> str:
    from spelllsp.deep.install import installer

    file = availability.encoder_file()
    if not availability.is_installed():
        return f"not installed; a download of {_megabytes(installer.download_size())}"
    if cause := installer.fault():
        return f"unusable, as {cause}: {file}; run {availability.INSTALL}"
    installed = f"installed, {_megabytes(os.path.getsize(file))}: {file}"
    if availability.has_runtime():
        return installed
    return f"{installed}; to use it, {availability.how_to_get_runtime()}"


def _megabytes(size: int) -> str:
    return f"{size / 1e6:,.0f} MB"
