"""Which other checkers' settings hold for a folder: those in it, and above it in its repository."""

import os
from functools import lru_cache
from pathlib import Path

from spelllsp.peers.settings import PeerSettings
from spelllsp.peers.tools import files_in, read_folder
from spelllsp.project.decoding import LARGEST_DOCUMENT, read_text


class PeerSettingsReader:
    """Reads each folder once."""

    def __init__(self) -> None:
        self._known: dict[Path, list[PeerSettings]] = {}

    def inside(self, folder: Path) -> list[PeerSettings]:
        if folder not in self._known:
            self._known[folder] = [*read_folder(folder, _text_of)]
        return self._known[folder]

    def above(self, folder: Path | None) -> list[PeerSettings]:
        return [theirs for each in _reach(folder) for theirs in self.inside(each)]


def their_files(folder: Path | None) -> list[Path]:
    """The files that now exist, and may have such settings for a folder."""
    return [each / name for each in _reach(folder) for name in files_in(each)]


@lru_cache(maxsize=256)
def with_parents(folder: Path | None) -> tuple[Path, ...]:
    """Remembered, as an editor asks at every keystroke."""
    return (folder, *folder.parents) if folder else ()


def _reach(folder: Path | None) -> list[Path]:
    """What lies above a repository is one person's, and would set them apart from CI."""
    above = []
    for each in with_parents(folder):
        above.append(each)
        if os.path.lexists(os.path.join(each, ".git")):
            break
    return above


def _text_of(path: Path) -> str:
    return read_text(path, LARGEST_DOCUMENT).text
