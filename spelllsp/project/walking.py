"""The files under a folder that are not ignored. Git says which, where there is a repository."""

import os
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path

from spelllsp.project.git import Listing, kept_files, repository_of
from spelllsp.project.patterns import Patterns, matches

_Files = Iterator[tuple[Path, list[str]]]  # each folder, with the names of its files


class Walk:
    """`enters` says whether a folder is wanted, and `unreadable` hears why one cannot be read.

    Links to folders are not followed, as in git, so a loop of them does no harm.
    """

    def __init__(
        self, enters: Callable[[Path], bool], unreadable: Callable[[Path, str], None]
    ) -> None:
        self._enters, self._unreadable = enters, unreadable

    def files(self, top: Path) -> _Files:
        listing = kept_files(top)
        return self._listed(top, listing) if listing else self._scanned(top)

    def _listed(self, top: Path, listing: Listing) -> _Files:
        @cache
        def is_reached(folder: Path) -> bool:
            if folder == top:
                return True
            return is_reached(folder.parent) and not os.path.islink(folder) and self._enters(folder)

        for folder, reason in listing.unreadable:
            if folder.is_relative_to(top) and is_reached(folder):
                self._unreadable(folder, reason)
        by_folder = defaultdict(list)
        for path in listing.files:
            parent, _, name = path.rpartition("/")
            by_folder[parent].append(name)
        for parent, names in by_folder.items():
            if is_reached(top / parent):
                yield top / parent, names
        for path in listing.repositories:
            if os.path.lexists(top / path / ".git") and is_reached(top / path):
                yield from self.files(top / path)

    def _scanned(self, top: Path) -> _Files:
        """Without git, we read the ignore files ourselves, and differ from it on odd patterns."""
        stack = [(top, _ignores_above(top))]
        while stack:
            folder, ignores = stack.pop()
            try:
                entries = sorted(os.scandir(folder), key=lambda entry: entry.name)
            except OSError as error:
                self._unreadable(folder, str(error.strerror))
                continue
            ignores, names = [*_read_ignores(folder, folder / ".gitignore"), *ignores], []
            for entry in entries:
                is_folder = entry.is_dir(follow_symlinks=False)
                if ignores and matches(ignores, Path(entry), is_folder):
                    continue
                if not is_folder:
                    names.append(entry.name)
                elif not self._enters(path := Path(entry)):
                    continue
                elif os.path.lexists(path / ".git") and (listing := kept_files(path)):
                    yield from self._listed(path, listing)
                else:
                    stack.append((path, ignores))
            yield folder, names


def _ignores_above(folder: Path) -> list[Patterns]:
    """What the repository ignores from outside the folder, nearest first."""
    above = (folder, *folder.parents)
    # In an exported tree, the working folder stands for the repository.
    top = repository_of(folder) or (Path.cwd() if Path.cwd() in above else folder)
    between = above[1 : above.index(top) + 1]
    found = [p for each in between for p in _read_ignores(each, each / ".gitignore")]
    found += _read_ignores(top, top / ".git/info/exclude")
    # A folder that is asked for by name is wanted, even if it is ignored as a whole.
    return [patterns for patterns in found if not patterns.match(folder, is_folder=True)]


def _read_ignores(base: Path, path: Path) -> list[Patterns]:
    with suppress(OSError):
        lines = path.read_text("utf-8-sig", "surrogateescape").splitlines()
        if lines := [line for line in lines if line and not line.startswith("#")]:
            return [Patterns(base, lines)]
    return []
