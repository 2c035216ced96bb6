"""Asking git: where a repository is, and which files it keeps."""

import os
import re
from pathlib import Path
from typing import NamedTuple

from spelllsp.errors import SpelllspError

# Git gives these to a hook. They hold for the hook's own folder, and mislead in any other.
_HOOK_VARIABLES = ("GIT_DIR", "GIT_WORK_TREE", "GIT_COMMON_DIR", "GIT_INDEX_FILE", "GIT_PREFIX")
_UNTRACKED_TOO = ("--others", "--exclude-standard")
_SUBMODULE_MODE = "160000"
_UNREADABLE = re.compile(r"^warning: could not open directory '(.*)/': (.*)$", re.MULTILINE)


class GitError(SpelllspError):
    """Git is missing, or it refused."""


class Listing(NamedTuple):
    """`files`, and the `repositories` nested among them, count from the folder that was listed.

    `unreadable` has the folders that git could not open, each with the reason.
    """

    files: list[str]
    repositories: list[str]
    unreadable: list[tuple[Path, str]]


def repository_of(folder: Path) -> Path | None:
    """The top of the working tree that an absolute folder is in."""
    return next((f for f in (folder, *folder.parents) if os.path.lexists(f / ".git")), None)


def git(folder: Path, *arguments: str) -> bytes:
    return _run(folder, *arguments)[0]


def kept_files(folder: Path) -> Listing | None:
    """What is tracked or not ignored. None if git cannot say, or ignores the whole folder."""
    root = repository_of(folder)
    if not root:
        return None
    try:
        output, warnings = _run(folder, "ls-files", "-z", "-t", "--stage", *_UNTRACKED_TOO)
    except GitError:
        return None
    if not output and _is_ignored(folder):
        return None
    files, repositories = {}, {}  # a file with a merge conflict is listed several times
    for row in os.fsdecode(output).split("\0")[:-1]:
        is_tracked = not row.startswith("?")
        name = row.partition("\t")[2] if is_tracked else row[2:]
        if name == "./":  # the folder is a submodule that is not checked out
            return None
        if name.endswith("/") or (is_tracked and row[2:].startswith(_SUBMODULE_MODE)):
            repositories[name] = True
        else:
            files[name] = True
    unreadable = [(root / name, reason) for name, reason in _UNREADABLE.findall(warnings)]
    return Listing([*files], [*repositories], unreadable)


def _is_ignored(folder: Path) -> bool:
    try:
        git(folder.parent, "check-ignore", "--quiet", f"./{folder.name}")
    except GitError:
        return False
    return True


def _run(folder: Path, *arguments: str) -> tuple[bytes, str]:
    import subprocess

    environment = os.environ | {"LC_ALL": "C", "GIT_OPTIONAL_LOCKS": "0"}
    if repository_of(folder):
        environment = {k: v for k, v in environment.items() if k not in _HOOK_VARIABLES}
    # A file monitor is a program that the repository names, and a check must not start it.
    command = ["git", "-c", "core.fsmonitor=", "-C", str(folder), *arguments]
    try:
        done = subprocess.run(
            command, stdin=subprocess.DEVNULL, capture_output=True, env=environment
        )
    except OSError as error:
        raise GitError(f"cannot run git: {error.strerror}") from None
    messages = done.stderr.decode(errors="replace").strip()
    if done.returncode:
        raise GitError(f"in {folder}, git says: {messages}")
    return done.stdout, messages
