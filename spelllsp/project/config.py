"""The settings' keys, and the one validation that the files and the editors go through."""

import re
from collections.abc import Callable, Collection, Mapping
from pathlib import Path
from typing import Any

from spelllsp.correct.findings import REASONS, Tier
from spelllsp.correct.settings import DIALECTS, SEARCHES
from spelllsp.errors import SpelllspError
from spelllsp.project.decoding import LARGEST_DOCUMENT, read_text

CONFIG_FILE, PYPROJECT = "spelllsp.toml", "pyproject.toml"
SEVERITIES = ("error", "warning", "information", "hint")  # in LSP's order

# Valid settings by dotted key, such as "thresholds.list".
Values = dict[str, Any]
_Rule = Callable[[Any], str | None]  # what is wrong with a value


def _nearest(word: str, choices: Collection[str]) -> str:
    from difflib import SequenceMatcher

    return max(choices, key=lambda c: SequenceMatcher(None, word[:99].lower(), c.lower()).ratio())


def _choice(choices: Collection[str]) -> _Rule:
    def rule(value: Any) -> str | None:
        if isinstance(value, str) and value in choices:
            return None
        hint = f'; did you mean "{_nearest(value, choices)}"?' if isinstance(value, str) else ""
        return f"must be one of {', '.join(choices)}, not {value!r}{hint}"

    return rule


def _choices(choices: Collection[str]) -> _Rule:
    def rule(value: Any) -> str | None:
        if not isinstance(value, list):
            return f"must be a list of any of {', '.join(choices)}, not {value!r}"
        problem = next(filter(None, map(_choice(choices), value)), None)
        return problem and f"has an item that {problem}"

    return rule


def _rule(wanted: str, holds: Callable[[Any], bool]) -> _Rule:
    return lambda value: None if holds(value) else f"must be {wanted}, not {value!r}"


def _is_text(value: Any) -> bool:
    return isinstance(value, str) and bool(value) and "\0" not in value


_SWITCH = _rule("true or false", lambda v: isinstance(v, bool))
_TEXTS = _rule("a list of strings", lambda v: isinstance(v, list) and all(map(_is_text, v)))
_PROBABILITY = _rule("a number from 0 to 1", lambda v: type(v) in (int, float) and 0 <= v <= 1)
KEYS: dict[str, _Rule] = {
    "extend": _rule("the path of a settings file", _is_text),
    "dialect": _choice(("any", *DIALECTS)),
    "words": _TEXTS,
    "dictionaries": _TEXTS,
    "exclude": _TEXTS,
    "include": _TEXTS,
    "disable": _choices(REASONS),
    "latex-commands": _TEXTS,
    "latex-environments": _TEXTS,
    "real-words": _SWITCH,
    "error-rate": _rule("a number above 0 and below 1", lambda v: type(v) is float and 0 < v < 1),
    "search": _choice(SEARCHES),
    "model": _rule("the path of a folder", _is_text),
    "deep": _SWITCH,
    "deep-model": _rule("the path of a GGUF file", _is_text),
    "autocorrect": _SWITCH,
    **{f"thresholds.{tier}": _PROBABILITY for tier in Tier if tier != Tier.FLAG},
    **{f"severities.{tier}": _choice(SEVERITIES) for tier in Tier},
}
_TABLES = ("thresholds", "severities")


def validate(table: Mapping[str, Any], source: object) -> tuple[Values, list[str]]:
    """The settings that are valid, and a message for each one that is not."""
    flat: dict[str, Any] = {}
    for key, value in table.items():
        if key in _TABLES and isinstance(value, dict):
            flat |= {f"{key}.{inner}": each for inner, each in value.items()}
        else:
            flat[key] = value
    values, problems = {}, []
    for key, value in flat.items():
        if value is None:  # an editor's way to leave a setting unset
            continue
        if key in _TABLES:
            problems.append(f'{source}: "{key}" must be a table with keys such as "list"')
        elif key not in KEYS:
            nearest = _nearest(key, [*KEYS, *_TABLES])
            problems.append(f'{source}: unknown key "{key}"; did you mean "{nearest}"?')
        elif problem := KEYS[key](value):
            problems.append(f'{source}: "{key}" {problem}')
        else:
            values[key] = value
    return values, problems


def read_config(path: Path) -> tuple[Values, list[str]] | None:
    """A settings file's content; None for a pyproject.toml that has nothing for spelllsp."""
    try:
        text = read_text(path, LARGEST_DOCUMENT).text
    except SpelllspError as error:
        return {}, [str(error)]
    if path.name == PYPROJECT and "spelllsp" not in text:
        return None
    import tomllib

    try:
        table = tomllib.loads(re.sub(r"\r\n?", "\n", text).rstrip("\x1a"))
    except (ValueError, RecursionError) as error:
        return {}, [f"{path}: not valid TOML: {error}"]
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
        return {}, [f'{path}: "tool.spelllsp" must be a table']
    return validate(table, path)
