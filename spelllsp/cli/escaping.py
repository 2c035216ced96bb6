"""A user's text stays text: it steers no terminal, and is no command in a CI's log."""

import json
import re

_CONTROL = "\x00-\x08\x0b\x0e-\x1f\x7f-\x9f"  # less those that lay out a text file
_UNPRINTABLE = re.compile(f"[{_CONTROL}\t\n\f\r\u2028-\u202e\u2066-\u2069\ud800-\udfff]")
_CONTROL_IN_A_PATCH = re.compile(f"[{_CONTROL}]|\r(?!\n)")
# Anywhere in a line: GitHub's ##[error], Azure's ##vso[task.complete], ##teamcity[buildProblem].
_BRACKET_COMMAND = re.compile(r"(##[A-Za-z]*+)\[")
_COLON_COMMAND = re.compile(r"(?m)^[^\S\n]?+(?=[^\S\n]*+::)")  # GitHub's, after any spaces
_MASK = "\ufffd"


def printable(text: str) -> str:
    """The same number of characters, all harmless inside a line."""
    text = _UNPRINTABLE.sub(lambda match: " " if match[0].isspace() else _MASK, text)
    return _BRACKET_COMMAND.sub(rf"\1{_MASK}", text)


def no_commands(lines: str) -> str:
    """A line that would be a command gets a bar in its margin."""
    return _COLON_COMMAND.sub("|", lines)


def to_json(value: object) -> str:
    """One line of ASCII, which reads back as the very same value."""
    return _BRACKET_COMMAND.sub(r"\1\\u005b", json.dumps(value))


def harmless_patch(data: bytes) -> bytes:
    text = _CONTROL_IN_A_PATCH.sub(_MASK, data.decode(errors="surrogateescape"))
    text = no_commands(_BRACKET_COMMAND.sub(rf"\1{_MASK}", text))
    return text.encode(errors="surrogateescape")
