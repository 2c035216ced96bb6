"""Which other checkers' settings hold for a folder: those in it, and above it in its repository."""

import os
from collections.abc import Set
from functools import lru_cache
from pathlib import Path

from spelllsp.peers.settings import FileSet, IgnoreRule, PeerSettings
from spelllsp.peers.tools import files_in, read_folder
from spelllsp.project.decoding import LARGEST_DOCUMENT, read_text
from spelllsp.project.patterns import Patterns
from spelllsp.text.names import format_called, format_of

_TYPES = {"plaintext": "text", "jupyter": "notebook", "commit-msg": "commit"}  # no editor's names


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


class ScopedRules:
    """Rules that a tool has for only some files."""

    def __init__(self, files: FileSet, rules: Set[IgnoreRule]) -> None:
        self.rules, self._types = rules, files.types
        self._globs = None if files.globs is None else Patterns(files.folder, files.globs)

    def cover(self, path: Path) -> bool:
        if self._globs and not self._globs.match(path):
            return False
        wanted = [name for name in self._types or () if not name.startswith("!")]
        unwanted = [name[1:] for name in self._types or () if name.startswith("!")]
        return (not wanted or _is_any_of(wanted, path)) and not _is_any_of(unwanted, path)


def _is_any_of(types: list[str], path: Path) -> bool:
    """A type is called by its language, its suffix or, like readme, its files' name."""
    if not types:
        return False
    format = format_of(path)
    return any(
        name in (path.suffix[1:].lower(), path.stem.lower())
        or (format not in (None, "data") and format == _TYPES.get(name, format_called(name)))
        for name in map(str.lower, types)
    )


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
