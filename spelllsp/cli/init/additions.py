"""New keys for a settings file. Whatever text it has stays as it is."""

import json
import os
import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from spelllsp.errors import SpelllspError
from spelllsp.project.config import Values, parse_config
from spelllsp.project.decoding import Decoded, read_text
from spelllsp.project.writing import write_atomically

# In the order in which they are written.
_COMMENTS = {
    "extend": "The settings that held here until now.",
    "baseline": "Old findings, which `spelllsp check` lets pass. Editors still show them.",
    "dialect": "As the project's other checker has it.",
    "deep": "The deep reader reads the doubtful sentences. `spelllsp install --needed` gets it.",
    "include": "Checked as well as Markdown and plain text. In source code, only the comments.",
    "exclude": "Left out by the project's other checkers, or generated, or unreadable.",
}
_OUR_TABLE = re.compile(r"""(?m)^[ \t]*+\[\s*+tool\s*+\.\s*+["']?spelllsp["']?\s*+\].*+\n""")
_WIDTH = 88


class Addition(NamedTuple):
    """`lines` are the new text alone. `old` is None for a file that does not exist."""

    path: Path
    lines: str
    old: bytes | None
    new: bytes

    @classmethod
    def of(cls, path: Path, values: Values) -> Addition:
        lines = "\n".join(_setting(key, values[key]) for key in _COMMENTS if key in values)
        exists = os.path.lexists(path)
        file = read_text(path) if exists else Decoded("")
        before, _ = parse_config(file.text, path) or ({}, [])
        for text in _placings(file.text, lines):
            if parse_config(text, path) == (before | values, []):
                with suppress(UnicodeEncodeError):
                    old = file.encode(file.text) if exists else None
                    return cls(path, lines, old, file.encode(text))
        wanted = "; ".join(f"{key} = {json.dumps(value)}" for key, value in values.items())
        raise SpelllspError(
            f"cannot add to {path} as it is laid out. Add these yourself, and run init again: "
            + wanted
        )

    def write(self) -> None:
        if self.old is None and os.path.lexists(self.path):
            raise SpelllspError(f"cannot write {self.path}: it was made meanwhile")
        write_atomically(self.path, self.new, expected=self.old)


def _setting(key: str, value: str | list[str]) -> str:
    written = json.dumps(value, ensure_ascii=False)  # JSON's strings are TOML's too
    if isinstance(value, list) and len(f"{key} = {written}") > _WIDTH:
        items = (f"    {json.dumps(item, ensure_ascii=False)},\n" for item in value)
        written = f"[\n{''.join(items)}]"
    return f"# {_COMMENTS[key]}\n{key} = {written}\n"


def _placings(old: str, lines: str) -> Iterator[str]:
    """At the end, unless that is inside another table; under our own header; or at the start."""
    end = found[0] if (found := re.search(r"\r\n?|\n", old)) else "\n"
    lines = lines.replace("\n", end)
    yield old + end * (0 if not old else 1 if old.endswith(end) else 2) + lines
    for header in _OUR_TABLE.finditer(old):
        yield old[: header.end()] + lines + end + old[header.end() :]
    yield lines + end + old
