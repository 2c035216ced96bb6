"""What changed since a git revision. We compare decoded lines, as git cannot for UTF-16 or CR."""

import os
import subprocess
from collections import Counter
from contextlib import suppress
from difflib import SequenceMatcher
from pathlib import Path

from spelllsp.errors import SpelllspError
from spelllsp.project.decoding import decode
from spelllsp.text.lines import split_lines


class Changes:
    """Counts from where the current branch left `revision`, as a pull request does."""

    def __init__(self, revision: str) -> None:
        self.revision = revision
        self._roots: dict[Path, Path] = {}
        self._repositories: dict[Path, tuple[str, set[str], dict[str, str]]] = {}

    def is_unchanged(self, path: Path) -> bool:
        root, name = self._locate(path)
        _, tracked, changed = self._repositories[root]
        return name in tracked and name not in changed

    def old_text(self, path: Path) -> str:
        """A changed file as it was, under its old name if need be; empty if it is new."""
        root, name = self._locate(path)
        base, tracked, changed = self._repositories[root]
        if old_name := changed.get(name, name if name in tracked else ""):
            data = self._git(root, "cat-file", "blob", f"{base}:{old_name}")
            with suppress(SpelllspError):
                return decode(data, path).text
        return ""

    def _locate(self, path: Path) -> tuple[Path, str]:
        path = Path(os.path.realpath(path))
        if path.parent not in self._roots:
            top = os.fsdecode(self._git(path.parent, "rev-parse", "--show-toplevel")).rstrip("\n")
            self._roots[path.parent] = Path(top)
        root = self._roots[path.parent]
        if root not in self._repositories:
            self._repositories[root] = self._survey(root)
        return root, path.relative_to(root).as_posix()

    def _survey(self, root: Path) -> tuple[str, set[str], dict[str, str]]:
        """The base commit, the tracked files, and each changed file's old name."""
        try:
            base = self._git(
                root, "rev-parse", "--verify", "--end-of-options", f"{self.revision}^{{commit}}"
            )
        except SpelllspError:
            raise SpelllspError(
                f"--since {self.revision}: git knows no such revision in {root} (a shallow clone "
                "may need to fetch it)"
            ) from None
        with suppress(SpelllspError):  # a shallow clone may lack the common ancestor
            base = self._git(root, "merge-base", base.decode().strip(), "HEAD")
        commit = base.decode().strip()
        tracked = set(os.fsdecode(self._git(root, "ls-files", "-z")).split("\0"))
        listing = self._git(root, "diff", "--name-status", "-z", "-M", commit, "--")
        fields, changed = iter(os.fsdecode(listing).split("\0")[:-1]), {}
        for status in fields:
            old = next(fields)
            changed[next(fields) if status[0] in "RC" else old] = "" if status == "A" else old
        return commit, tracked, changed

    def _git(self, folder: Path, *arguments: str) -> bytes:
        try:
            done = subprocess.run(["git", "-C", folder, *arguments], capture_output=True)
        except OSError as error:
            raise SpelllspError(f"--since needs git: {error.strerror}") from None
        if done.returncode:
            reason = done.stderr.decode(errors="replace").strip()
            raise SpelllspError(f"--since {self.revision}: in {folder}, git says: {reason}")
        return done.stdout


def changed_lines(old: str, new: str) -> set[int]:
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
    return changed
