"""Where the keys and values of a TOML text are. A parser gives no places, and refuses a text that
is half typed, so this scans.
"""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Literal, NamedTuple

from spelllsp.project.config import PYPROJECT

Names = tuple[str, ...]

_TOKEN = re.compile(
    r"""
      \#[^\r\n]*+
    | (?P<string> "{3} (?:[^"\\]|\\.|"(?!""))*+ (?:"{3,5})? | '{3} (?:[^']|'(?!''))*+ (?:'{3,5})?
                | "(?:[^"\\\r\n]|\\[^\r\n])*+"? | '[^'\r\n]*+'? )
    | (?P<bare> [\w+:-]++ )
    | [\[\]{}=,\r\n]
    """,
    re.VERBOSE | re.DOTALL,
)
_OUR_TABLE = ("tool", "spelllsp")
_DEEPEST = 8  # no setting has a name of more parts


class Spot(NamedTuple):
    """One part of a header or of a key, with its full name so far; or a value, with its key's."""

    role: Literal["header", "key", "value", "item"]
    names: Names
    start: int
    end: int


class _Open(NamedTuple):
    bracket: str
    names: Names


def spots(text: str) -> Iterator[Spot]:
    table: Names = ()
    names: Names = ()
    role: Literal["header", "key", "value"] = "key"
    opened: list[_Open] = []
    for token in _TOKEN.finditer(text):
        mark, inside = token[0], opened[-1].bracket if opened else ""
        if token.lastgroup and role == "value":
            yield Spot("item" if inside == "[" else "value", names, *token.span())
        elif token.lastgroup:
            names = (*names, mark.strip("\"'"))[:_DEEPEST]
            table = names if role == "header" else table
            yield Spot(role, names, *token.span())
        elif mark == "=":
            role = "value"
        elif mark == "[" and role != "value":
            role, names = "header", ()
        elif mark in ("[", "{"):
            opened.append(_Open(mark, names))
            role = "key" if mark == "{" else "value"
        elif mark in ("]", "}") and opened:
            role, names = "value", opened.pop().names
        elif mark == "," and inside == "{":
            role, names = "key", opened[-1].names
        elif mark in ("\r", "\n") and not opened:
            role, names = "key", table


def our_table(path: Path, found: list[Spot]) -> Names:
    """The table of a file that has our settings."""
    is_shared = path.name == PYPROJECT or any(spot.names[:2] == _OUR_TABLE for spot in found)
    return _OUR_TABLE if is_shared else ()
