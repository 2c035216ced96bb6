"""Paths on a command line -> the documents to check, in a stable order."""

import os
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

from spelllsp.errors import SpelllspError
from spelllsp.project.loader import Loader, Project
from spelllsp.project.patterns import Patterns, matches
from spelllsp.project.walking import Walk
from spelllsp.project.wordlists import PROJECT_LIST
from spelllsp.text.names import (
    choose_format,
    format_of,
    in_default_walk,
    is_in_wide_walk,
    is_made_by_machine,
)

_VERSION_CONTROL = {".git", ".hg", ".svn"}
_EXCLUDED = "the settings exclude it"
_NOT_READ = "spelllsp does not read its format"


class Source(NamedTuple):
    """`name` is for reports and `path` is absolute. `named` is false for what a walk found."""

    name: str
    path: Path
    project: Project
    named: bool

    @property
    def format(self) -> str:
        return choose_format(self.path)


def absolute(path: str | Path) -> Path:
    """Symlinks stay, so that a file's project is the one that it appears to be in."""
    return Path(os.path.abspath(path))


class Finder:
    """`fail` hears of what could not be read, and `note` of a named path that is left out.

    `include` adds patterns to that setting, and `everything` takes all that people write.
    `passed_over` has the files that these could add, and `unread` those that they cover in vain.
    `skipped` says why a walk left out a file or a folder.
    """

    def __init__(
        self,
        fail: Callable[[str], None],
        note: Callable[[str], None],
        include: Sequence[str] = (),
        everything: bool = False,
        loader: Loader | None = None,
    ) -> None:
        self.loader, self._fail, self._note, self._include = loader or Loader(), fail, note, include
        self._everything = everything
        self.passed_over: set[Path] = set()
        self.unread: set[Path] = set()
        self.skipped: dict[Path, str] = {}
        self._real_folder: Callable[[str], str] = cache(os.path.realpath)

    def find(self, names: Sequence[str]) -> list[Source]:
        found: dict[str, Source] = {}
        for name in names:
            path = absolute(name)
            if not os.path.isdir(path):
                sources = [*self.named(name)]
            elif self.loader.project(path).excludes(path, is_folder=True):
                self._note(f"{name} was not checked: {_EXCLUDED}")
                continue
            else:
                sources = [*self._walk(Path(name), path)]
            for source in sources:
                real = self._real(source.path)
                if real not in found or source.named or os.path.islink(found[real].path):
                    found[real] = source
        for path in (source.path for source in found.values() if source.named):
            self.passed_over.discard(path)
            self.unread.discard(path)
            self.skipped.pop(path, None)
        return sorted(found.values(), key=lambda source: source.name.split("/"))

    def named(self, name: str) -> Iterator[Source]:
        path = absolute(name)
        project = self.loader.project(path.parent)
        if project.excludes(path):
            self._note(f"{name} was not checked: {project.config} excludes it")
        elif _is_word_list(path, project):
            self._note(f"{name} was not checked: it is one of the project's word lists")
        else:
            yield Source(Path(name).as_posix(), path, project.for_file(path), True)

    def _walk(self, shown: Path, top: Path) -> Iterator[Source]:
        def unreadable(folder: Path, reason: str) -> None:
            self._fail(f"cannot read {shown / folder.relative_to(top)}: {reason}")

        asked = self._asked_for(top)
        for folder, names in Walk(self._enters, unreadable).files(top):
            project, prefix = self.loader.project(folder), shown / folder.relative_to(top)
            include = [*asked, *project.include]
            for name in names:
                path = folder / name
                has_reader = format_of(path) not in (None, "data")
                is_covered = self._everything or in_default_walk(path) or matches(include, path)
                if not (has_reader or is_covered):
                    self.skipped[path] = _NOT_READ
                elif not _is_file(path):
                    continue
                elif project.excludes(path):
                    self.skipped[path] = _EXCLUDED
                elif _is_word_list(path, project) or path == project.baseline:
                    self.skipped[path] = "it is a word list or the baseline"
                elif is_covered and self._takes(path, project, include):
                    yield Source((prefix / name).as_posix(), path, project.for_file(path), False)
                elif has_reader and not self._everything:
                    self.passed_over.add(path)
                    self.skipped[path] = "its format is checked only if `include` names it"
                else:
                    self.unread.add(path)
                    self.skipped[path] = _NOT_READ

    def takes(self, source: Source) -> bool:
        """Whether a walk that covers a named file would check it."""
        include = [*self._asked_for(Path.cwd()), *source.project.include]
        return self._takes(source.path, source.project, include)

    def _takes(self, path: Path, project: Project, include: Sequence[Patterns]) -> bool:
        """A whole folder also has pictures and data, and languages that an older release passed
        over. An upgrade must not add those to a check.
        """
        if matches(include, path) and any(patterns.singles_out(path) for patterns in include):
            return True
        if self._everything:
            return not is_made_by_machine(path) and os.path.isfile(path)
        if is_in_wide_walk(path):
            return True
        return project.sets_code and choose_format(path) != "data" and not is_made_by_machine(path)

    def _real(self, path: Path) -> str:
        """`realpath`, which looks at every folder of a path, is asked only once about each."""
        if os.path.islink(path):
            return os.path.realpath(path)
        folder, name = os.path.split(path)
        return os.path.join(self._real_folder(folder), name)

    def _asked_for(self, top: Path) -> list[Patterns]:
        """The command line's patterns count from the working folder, for a walk inside it."""
        if not self._include:
            return []
        patterns = Patterns(Path.cwd() if top.is_relative_to(Path.cwd()) else top, self._include)
        if patterns.invalid:
            raise SpelllspError(f"--include has an invalid pattern, {patterns.invalid[0]!r}")
        return [patterns]

    def _enters(self, folder: Path) -> bool:
        if folder.name in _VERSION_CONTROL:
            return False
        if self.loader.project(folder.parent).excludes(folder, is_folder=True):
            self.skipped[folder] = _EXCLUDED
        elif folder.name == "node_modules" or os.path.lexists(folder / "pyvenv.cfg"):
            self.skipped[folder] = "it holds installed packages"
        return folder not in self.skipped


def shown(path: Path) -> str:
    """An absolute path as the user would write it."""
    return path.relative_to(Path.cwd()).as_posix() if path.is_relative_to(Path.cwd()) else str(path)


def _is_file(path: Path) -> bool:
    """A broken link counts, so that it is reported. A deleted file that git tracks does not."""
    return os.path.isfile(path) or (os.path.islink(path) and not os.path.exists(path))


def _is_word_list(path: Path, project: Project) -> bool:
    """A settings file has entries too, but its comments can be checked."""
    return path.name == PROJECT_LIST or path in project.word_lists
