"""Paths on a command line -> the documents to check, in a stable order."""

import os
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from spelllsp.project.loader import Loader, Project
from spelllsp.project.patterns import Patterns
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
        """Links to folders are not followed, as in git, so a loop of them does no harm."""
        stack = [(top, _ignores_above(top))]
        while stack:
            folder, ignores = stack.pop()
            try:
                entries = sorted(os.scandir(folder), key=lambda entry: entry.name)
            except OSError as error:
                self._fail(f"cannot read {shown / folder.relative_to(top)}: {error.strerror}")
                continue
            if folder != top and any(entry.name == "pyvenv.cfg" for entry in entries):
                continue
            project = self.loader.project(folder)
            ignores = [*_read_ignores(folder, folder / ".gitignore"), *ignores]
            for entry in entries:
                path, is_folder = Path(entry), entry.is_dir(follow_symlinks=False)
                if entry.name in _NEVER_PROSE or not (is_folder or _is_document(path, project)):
                    continue
                verdicts = (patterns.match(path, is_folder) for patterns in ignores)
                ignored = next((verdict for verdict in verdicts if verdict is not None), False)
                if ignored or project.excludes(path, is_folder):
                    continue
                if is_folder:
                    stack.append((path, ignores))
                elif os.path.isfile(path) or not os.path.exists(path):
                    yield Source((shown / path.relative_to(top)).as_posix(), path, project, False)


def _is_document(path: Path, project: Project) -> bool:
    is_list = path.name == PROJECT_LIST or path in project.entries or path in project.inputs
    in_requirements = path.suffix == ".txt" and path.parent.name == "requirements"
    return bool(format_of(path)) and not (
        is_list or in_requirements or _MACHINE_TEXT.fullmatch(path.name)
    )


def _ignores_above(folder: Path) -> list[Patterns]:
    """What the repository ignores from outside the folder, nearest first."""
    above = (folder, *folder.parents)
    top = next((i for i, each in enumerate(above) if os.path.lexists(each / ".git")), None)
    if top is None:  # an exported tree: the working folder stands for the repository
        top = above.index(Path.cwd()) if Path.cwd() in above else 0
    found = [p for each in above[1 : top + 1] for p in _read_ignores(each, each / ".gitignore")]
    found += _read_ignores(above[top], above[top] / ".git/info/exclude")
    # A folder that is asked for by name is wanted, even if it is ignored as a whole.
    return [patterns for patterns in found if not patterns.match(folder, is_folder=True)]


def _read_ignores(base: Path, path: Path) -> list[Patterns]:
    with suppress(OSError):
        lines = path.read_text("utf-8-sig", "surrogateescape").splitlines()
        if lines := [line for line in lines if line and not line.startswith("#")]:
            return [Patterns(base, lines)]
    return []
