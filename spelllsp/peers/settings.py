"""What another checker's settings tell it to accept, and the reading of its files."""

import os
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from enum import StrEnum, auto
from pathlib import Path
from typing import Any, NamedTuple, Self

from spelllsp.errors import SpelllspError
from spelllsp.peers import syntaxes
from spelllsp.text.expressions import fault_in

_MOST_GLOBS = 500  # that one with braces may stand for


class Target(StrEnum):
    """What a rule is matched against."""

    ENTRY = auto()  # no pattern, but a word or a phrase
    WORD = auto()  # as it is written, be it only a part of an identifier
    IDENTIFIER = auto()
    TERM = auto()  # either of them, or the word in lower case
    LINE = auto()
    TEXT = auto()
    WORD_ENDS = auto()  # the text, where a match must reach an end of a word to count for it


class IgnoreRule(NamedTuple):
    """A pattern has the `regex` module's syntax, and carries its own flags."""

    target: Target
    text: str


class FileSet(NamedTuple):
    """The files that match the `globs`, which count from `folder`, and are of one of the `types`.

    A type is a name such as py or python, and `!python` is any other. None asks for nothing.
    """

    folder: Path
    globs: tuple[str, ...] | None = None
    types: tuple[str, ...] | None = None


@dataclass
class PeerSettings:
    """What one tool's files in one `folder` say. `read` gives a file's text.

    ignore_rules  what it accepts in every file
    scoped        what it accepts only in some
    sources       the files that had something for it
    word_files    those that only list words, and so are no documents
    inputs        every file that was wanted, even a missing one
    notes         what could not be read
    excluded      .gitignore patterns that count from `folder`; only `init` uses them
    languages     tags such as en-GB
    """

    tool: str
    folder: Path
    read: Callable[[Path], str]
    ignore_rules: set[IgnoreRule] = field(default_factory=set)
    scoped: dict[FileSet, set[IgnoreRule]] = field(default_factory=dict)
    sources: list[Path] = field(default_factory=list)
    word_files: list[Path] = field(default_factory=list)
    inputs: list[Path] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    excluded: list[str] = field(default_factory=list)
    languages: list[str] = field(default_factory=list)

    def only_in(self, files: FileSet) -> Self:
        """A view through which words and patterns are accepted for these files alone."""
        if files.globs is None and files.types is None:
            return self
        return replace(self, ignore_rules=self.scoped.setdefault(files, set()))

    def accept(self, entries: Any) -> None:
        self.ignore_rules.update(
            IgnoreRule(Target.ENTRY, entry) for each in strings(entries) if (entry := each.strip())
        )

    def accept_matching(self, pattern: str, target: Target, source: Path) -> None:
        if fault := fault_in(pattern):
            self.note(f"{source} has a pattern that spelllsp cannot use, {pattern[:60]!r}: {fault}")
        else:
            self.ignore_rules.add(IgnoreRule(target, pattern))

    def note(self, message: str) -> None:
        self.notes.append(f"{self.tool}'s settings are not all honoured: {message}")

    def read_table(self, path: Path, *keys: str, cue: str = "") -> dict[str, Any]:
        """The table under some keys of a settings file, or else an empty one.

        A file that other programs share is parsed only if it has the `cue`.
        """
        text = self._text(path)
        if not text.strip() or cue not in text:
            return {}
        try:
            found = table(syntaxes.parse(text, path), *keys)
        except (ValueError, RecursionError) as error:
            self.note(f"cannot read {path}: {error}")
            return {}
        if found:
            self.sources.append(path)
        return found

    def lines(self, path: Path, must_exist: bool = True) -> list[str]:
        """Those of a word file that are not blank."""
        if not must_exist and not os.path.lexists(path):
            self.inputs.append(path)
            return []
        self.word_files.append(path)
        self.sources.append(path)
        return [entry for line in self._text(path).splitlines() if (entry := line.strip())]

    @contextmanager
    def noting_faults(self) -> Iterator[None]:
        try:
            yield
        except SpelllspError as error:
            self.note(str(error))
        except (OSError, ValueError) as error:  # a name that no file can have
            self.note(f"a file cannot be read: {error}")

    def _text(self, path: Path) -> str:
        with self.noting_faults():
            if os.path.exists(path) and not os.path.isfile(path):  # a pipe would never end
                raise SpelllspError(f"cannot read {path}: it is not a file")
            self.inputs.append(path)
            return self.read(path)
        return ""


def resolved(base: Path, name: str) -> Path:
    return Path(os.path.abspath(base / os.path.expanduser(name.replace("\0", ""))))


# Their files may hold anything, and what has the wrong type is passed over.


def table(value: Any, *keys: str) -> dict[str, Any]:
    for key in keys:
        value = value.get(key) if isinstance(value, dict) else None
    return value if isinstance(value, dict) else {}


def tables(value: Any) -> list[dict[str, Any]]:
    return [each for each in value if isinstance(each, dict)] if isinstance(value, list) else []


def strings(value: Any) -> list[str]:
    """A lone string counts as a list of one."""
    values = value if isinstance(value, list) else [value]
    return [each for each in values if isinstance(each, str) and each]


def comma_separated(value: Any) -> list[str]:
    parts = (part.strip() for each in strings(value) for part in re.split("[,\n]", each))
    return [part for part in parts if part]


def globs(value: Any) -> tuple[str, ...]:
    """In .gitignore's syntax."""
    return tuple([each for glob in strings(value) for each in _without_braces(glob)])


def _without_braces(glob: str) -> list[str]:
    """`*.{a,b}` as `*.a` and `*.b`."""
    done: list[str] = []
    pending = [glob]
    while pending and len(done) + len(pending) < _MOST_GLOBS:
        each = pending.pop()
        if found := re.search(r"\{([^{}]*+)\}", each):
            head, tail = each[: found.start()], each[found.end() :]
            pending += [head + choice + tail for choice in reversed(found[1].split(","))]
        else:
            done.append(each)
    return done
