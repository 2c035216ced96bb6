"""Patterns in .gitignore's syntax, relative to a folder."""

import os
import re
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

_ANY_NAME = "\x01"  # only a pattern that matches every name matches this one

_HERE = re.compile(r"^(!?)(?:\./)++")  # git matches nothing with ./x, which can only mean /x


class Patterns:
    def __init__(self, base: Path, lines: Iterable[str]) -> None:
        from pathspec import GitIgnoreSpec

        self._prefix = os.path.normcase(os.path.join(base, ""))
        self.invalid: list[str] = []
        valid = []
        for line in lines:
            self.invalid.append(line)
            with suppress(ValueError, re.error):
                GitIgnoreSpec.from_lines([pattern := _HERE.sub(r"\1/", line)])
                valid.append(pattern)
                self.invalid.pop()
        self._spec = GitIgnoreSpec.from_lines(valid)

    def match(self, path: Path, is_folder: bool = False) -> bool | None:
        """Whether the last pattern that matches an absolute path ignores it; None if none does."""
        name = self._name(path)
        return self._spec.check_file(name + "/" * is_folder).include if name else None

    def singles_out(self, path: Path) -> bool:
        """Whether some pattern takes a file for its own name, and not with all of its folder."""
        name, sibling = self._name(path), self._name(path.with_name(_ANY_NAME))
        taking = (pattern for pattern in self._spec.patterns if pattern.include)
        return bool(name) and any(p.match_file(name) and not p.match_file(sibling) for p in taking)

    def _name(self, path: Path) -> str:
        """With strings, as `relative_to` takes far longer than a match."""
        whole = str(path)
        inside = os.path.normcase(whole).startswith(self._prefix)
        return whole[len(self._prefix) :].replace(os.sep, "/") if inside else ""


def escaped(name: str) -> str:
    """A pattern that matches just this name."""
    return re.sub(r"[\\*?\[\]]|^[!#]| $", r"\\\g<0>", name)


def matches(strongest_first: Iterable[Patterns], path: Path, is_folder: bool = False) -> bool:
    """The verdict of the first patterns that have one on a path."""
    verdicts = (patterns.match(path, is_folder) for patterns in strongest_first)
    return next((verdict for verdict in verdicts if verdict is not None), False)
