"""Patterns in .gitignore's syntax, relative to a folder."""

import re
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path


class Patterns:
    def __init__(self, base: Path, lines: Iterable[str]) -> None:
        from pathspec import GitIgnoreSpec

        self.base = base
        self.invalid: list[str] = []
        valid = []
        for line in lines:
            self.invalid.append(line)
            with suppress(ValueError, re.error):
                GitIgnoreSpec.from_lines([line])
                valid.append(self.invalid.pop())
        self._spec = GitIgnoreSpec.from_lines(valid)

    def match(self, path: Path, is_folder: bool = False) -> bool | None:
        """Whether the last pattern that matches an absolute path ignores it; None if none does."""
        if path == self.base or not path.is_relative_to(self.base):
            return None
        name = path.relative_to(self.base).as_posix() + "/" * is_folder
        return self._spec.check_file(name).include


def matches(strongest_first: Iterable[Patterns], path: Path, is_folder: bool = False) -> bool:
    """The verdict of the first patterns that have one on a path."""
    verdicts = (patterns.match(path, is_folder) for patterns in strongest_first)
    return next((verdict for verdict in verdicts if verdict is not None), False)
