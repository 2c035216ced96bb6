"""Paths on a command line -> the documents to check, in a stable order."""

import os
import re
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from spelllsp.project.loader import Loader, Project
from spelllsp.project.walking import Walk
from spelllsp.project.wordlists import PROJECT_LIST
from spelllsp.text.formats import format_of

_NEVER_PROSE = {".git", ".hg", ".svn", "node_modules"}
# Programs read these, so a fix could break a build.
_MACHINE_TEXT = re.compile(
    r"(.*(requirements|constraints).*|CMakeLists|CMakeCache|robots|conanfile|runtime)\.txt",
    re.IGNORECASE,
)


class Source(NamedTuple):
    """`name` is for reports and `path` is absolute. `named` is false for what a walk found."""

    name: str
    path: Path
    project: Project
    named: bool

    @property
    def format(self) -> str:
        return format_of(self.path) or "text"


def absolute(path: str | Path) -> Path:
    """Symlinks stay, so that a file's project is the one that it appears to be in."""
    return Path(os.path.abspath(path))


class Finder:
    """`fail` hears of what could not be read, and `note` of a named path that is left out."""

    def __init__(self, fail: Callable[[str], None], note: Callable[[str], None]) -> None:
        self.loader, self._fail, self._note = Loader(), fail, note

    def find(self, names: Sequence[str]) -> list[Source]:
        found: dict[str, Source] = {}
        for name in names:
            path = absolute(name)
            if not os.path.isdir(path):
                sources = [*self.named(name)]
            elif self.loader.project(path).excludes(path, is_folder=True):
                self._note(f"{name} was not checked: the settings exclude it")
                continue
            else:
                sources = [*self._walk(Path(name), path)]
            for source in sources:
                real = os.path.realpath(source.path)
                if real not in found or source.named or os.path.islink(found[real].path):
                    found[real] = source
        return sorted(found.values(), key=lambda source: source.name.split("/"))

    def named(self, name: str) -> Iterator[Source]:
        path = absolute(name)
        project = self.loader.project(path.parent)
        if project.excludes(path):
            self._note(f"{name} was not checked: {project.config} excludes it")
        elif path.name == PROJECT_LIST or path in project.entries:
            self._note(f"{name} was not checked: it is one of the project's word lists")
        else:
            yield Source(Path(name).as_posix(), path, project, True)

    def _walk(self, shown: Path, top: Path) -> Iterator[Source]:
        def unreadable(folder: Path, reason: str) -> None:
            self._fail(f"cannot read {shown / folder.relative_to(top)}: {reason}")

        for folder, names in Walk(self._enters, unreadable).files(top):
            project, prefix = self.loader.project(folder), shown / folder.relative_to(top)
            for name in names:
                path = folder / name
                if _is_document(path, project) and not project.excludes(path) and _is_file(path):
                    yield Source((prefix / name).as_posix(), path, project, False)

    def _enters(self, folder: Path) -> bool:
        return not (
            folder.name in _NEVER_PROSE
            or self.loader.project(folder.parent).excludes(folder, is_folder=True)
            or os.path.lexists(folder / "pyvenv.cfg")
        )


def _is_file(path: Path) -> bool:
    """A broken link counts, so that it is reported. A deleted file that git tracks does not."""
    return os.path.isfile(path) or (os.path.islink(path) and not os.path.exists(path))


def _is_document(path: Path, project: Project) -> bool:
    is_list = path.name == PROJECT_LIST or path in project.entries or path in project.inputs
    in_requirements = path.suffix == ".txt" and path.parent.name == "requirements"
    return bool(format_of(path)) and not (
        is_list or in_requirements or _MACHINE_TEXT.fullmatch(path.name)
    )
