"""What changed since a git revision. We compare decoded lines, as git cannot for UTF-16 or CR."""

import os
from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from difflib import SequenceMatcher
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from spelllsp.errors import SpelllspError
from spelllsp.project.decoding import decode
from spelllsp.project.git import GitError, git, repository_of
from spelllsp.text.lines import split_lines

_FETCH_MORE = "run `git fetch --unshallow`, or check out with `fetch-depth: 0`"


class _Survey(NamedTuple):
    """A working tree against its `base` commit. `changed` has each old name; "" for a new file."""

    root: Path
    base: str
    tracked: set[str]
    changed: dict[str, str]


class Changes:
    """Counts from where the current branch left `revision`, as a pull request does.

    `note` hears of what could be compared only roughly, or not at all.
    """

    def __init__(self, revision: str, note: Callable[[str], None]) -> None:
        self.revision, self._note = revision, note
        self._home = repository_of(_real(Path.cwd()))
        self._roots: dict[Path, Path] = {}
        self._surveys: dict[Path, _Survey | None] = {}

    def is_unchanged(self, path: Path) -> bool:
        survey, name = self._locate(path)
        return not survey or (name in survey.tracked and name not in survey.changed)

    def old_text(self, path: Path) -> str:
        """A changed file as it was, under its old name if need be; empty if it is new."""
        survey, name = self._locate(path)
        if survey and (old := survey.changed.get(name, name if name in survey.tracked else "")):
            data = self._git(survey.root, "cat-file", "blob", f"{survey.base}:{old}")
            with suppress(SpelllspError):
                return decode(data, path).text
        return ""

    def _locate(self, path: Path) -> tuple[_Survey | None, str]:
        path = _as_git_sees(path)
        if path.parent not in self._roots:
            self._roots[path.parent] = repository_of(path.parent) or self._ask_root(path.parent)
        root = self._roots[path.parent]
        return self._survey(root), path.relative_to(root).as_posix()

    def _ask_root(self, folder: Path) -> Path:
        """With no `.git` above it, only the environment can put a folder in a repository."""
        top = self._git(folder, "rev-parse", "--show-toplevel")
        root = _real(Path(os.fsdecode(top).rstrip("\n")))
        if not folder.is_relative_to(root):
            raise SpelllspError(f"--since {self.revision}: {folder} is not in a git repository")
        return root

    def _survey(self, root: Path) -> _Survey | None:
        if root not in self._surveys:
            is_inner = self._home is not None and self._home in root.parents
            base = self._inner_base(root) if is_inner else self._base(root)
            self._surveys[root] = self._compare(root, base) if base else None
        return self._surveys[root]

    def _base(self, root: Path) -> str:
        tip = _commit(root, self.revision)
        if not tip:
            self._git(root, "rev-parse")  # if git will not work here at all, say that instead
            advice = f"; this clone is shallow: fetch it, or {_FETCH_MORE}" * self._is_shallow(root)
            raise SpelllspError(
                f"--since {self.revision}: git knows no such revision in {root}{advice}"
            )
        with suppress(GitError):
            return git(root, "merge-base", tip, "HEAD").decode().strip()
        cause = "there is no common ancestor"
        if self._is_shallow(root):
            cause = f"this shallow clone lacks the common ancestor: {_FETCH_MORE}"
        self._note(
            f"--since {self.revision}: comparing with its tip, so lines that this branch did not "
            f"change may be reported; {cause}"
        )
        return tip

    def _inner_base(self, root: Path) -> str | None:
        """A submodule is compared with the commit at which the outer repository had it."""
        outer, name = self._locate(root)
        if outer:
            with suppress(GitError):
                recorded = git(outer.root, "rev-parse", f"{outer.base}:{name}").decode().strip()
                if commit := _commit(root, recorded):
                    return commit
        if _commit(root, self.revision):
            return self._base(root)
        self._note(
            f"--since {self.revision}: {root} was not checked: it is a repository of its own, "
            "with no such revision"
        )
        return None

    def _compare(self, root: Path, base: str) -> _Survey:
        tracked = set(os.fsdecode(self._git(root, "ls-files", "-z")).split("\0"))
        options = ("--name-status", "-z", "-M", "--ignore-submodules")
        listing = self._git(root, "diff", *options, base, "--")
        fields, changed = iter(os.fsdecode(listing).split("\0")[:-1]), {}
        for status in fields:
            old = next(fields)
            changed[next(fields) if status[0] in "RC" else old] = "" if status == "A" else old
        return _Survey(root, base, tracked, changed)

    def _is_shallow(self, root: Path) -> bool:
        return self._git(root, "rev-parse", "--is-shallow-repository").strip() == b"true"

    def _git(self, folder: Path, *arguments: str) -> bytes:
        try:
            return git(folder, *arguments)
        except GitError as error:
            raise SpelllspError(f"--since {self.revision}: {error}") from None


def _commit(root: Path, revision: str) -> str | None:
    with suppress(GitError):
        found = git(root, "rev-parse", "--verify", "--end-of-options", f"{revision}^{{commit}}")
        return found.decode().strip()
    return None


def _real(path: Path) -> Path:
    return Path(os.path.realpath(path))


def _as_git_sees(path: Path) -> Path:
    """The real path; but of a link that leads out of its repository, git knows only the link."""
    real, root = _real(path), repository_of(path.parent)
    if root is None or real.is_relative_to(_real(root)):
        return real
    steps = [step for step in (*reversed(path.parents), path) if root in step.parents]
    link = next(step for step in steps if not _real(step).is_relative_to(_real(root)))
    return _real(link.parent) / link.name


@lru_cache(maxsize=1)  # a file's check asks several times
def changed_lines(old: str, new: str) -> frozenset[int]:
    """The lines of `new`, from 0, that are not in `old`."""
    before, after = ([line.rstrip("\r\n") for line in split_lines(text)] for text in (old, new))
    changed = set(range(len(after)))
    for _, start, size in SequenceMatcher(None, before, after).get_matching_blocks():
        changed.difference_update(range(start, start + size))
    # A line that only moved, or that is too common for the matcher to anchor on, is not new.
    spare = Counter(before)
    spare.subtract(line for number, line in enumerate(after) if number not in changed)
    for number in sorted(changed):
        if spare[after[number]] > 0:
            spare[after[number]] -= 1
            changed.remove(number)
    return frozenset(changed)
