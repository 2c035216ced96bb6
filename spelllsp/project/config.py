"""Read a settings file, and the one validation that the files and the editors go through."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

from spelllsp.correct.settings import KEYS, TABLES, Key
from spelllsp.correct.validation import nearest
from spelllsp.errors import SpelllspError
from spelllsp.project.decoding import LARGEST_DOCUMENT, read_text

CONFIG_FILE, PYPROJECT = "spelllsp.toml", "pyproject.toml"

# Valid settings by dotted key, such as "thresholds.list".
Values = dict[str, Any]


class Fault(NamedTuple):
    """What is wrong with a setting. With its `key`, an editor can underline it.

    `source` is a settings file, or the name of another place; None if the message names it.
    """

    source: Path | str | None
    message: str
    key: str = ""

    def __str__(self) -> str:
        return f"{self.source}: {self.message}" if self.source else self.message


def validate(
    table: Mapping[str, Any], source: Path | str, keys: Mapping[str, Key] = KEYS
) -> tuple[Values, list[Fault]]:
    """The settings that are valid, and a fault for each one that is not."""
    flat: dict[str, Any] = {}
    for key, value in table.items():
        if key in TABLES and isinstance(value, dict):
            flat |= {f"{key}.{inner}": each for inner, each in value.items()}
        else:
            flat[key] = value
    values, faults = {}, []
    for key, value in flat.items():
        if value is None:  # an editor's way to leave a setting unset
            continue
        if problem := _problem(key, value, keys):
            faults.append(Fault(source, problem, key))
        else:
            values[key] = value
    return values, faults


def _problem(key: str, value: Any, keys: Mapping[str, Key]) -> str | None:
    if key in TABLES:
        return f'"{key}" must be a table with keys such as "list"'
    if key not in keys:
        return f'unknown key "{key}"; did you mean "{nearest(key, [*keys, *TABLES])}"?'
    problem = keys[key].kind.problem(value)
    return problem and f'"{key}" {problem}'


def read_config(path: Path) -> tuple[Values, list[Fault]] | None:
    """A settings file's content; None for a pyproject.toml that has nothing for spelllsp."""
    try:
        return parse_config(read_text(path, LARGEST_DOCUMENT).text, path)
    except SpelllspError as error:
        return {}, [Fault(None, str(error))]


def parse_config(text: str, path: Path) -> tuple[Values, list[Fault]] | None:
    if path.name == PYPROJECT and "spelllsp" not in text:
        return None
    import tomllib

    try:
        table = tomllib.loads(re.sub(r"\r\n?", "\n", text).rstrip("\x1a"))
    except (ValueError, RecursionError) as error:
        return {}, [Fault(path, f"not valid TOML: {error}")]
    tool = table.get("tool")
    if (
        isinstance(tool, dict)
        and "spelllsp" in tool
        and (path.name == PYPROJECT or len(table) == 1)
    ):
        table = tool["spelllsp"]
    elif path.name == PYPROJECT:
        return None
    if not isinstance(table, dict):
        return {}, [Fault(path, '"tool.spelllsp" must be a table', "tool.spelllsp")]
    return validate(table, path)
