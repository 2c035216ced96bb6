"""The syntaxes of other checkers' settings files -> plain data.

A fault is a ValueError whose message does not quote the file.
"""

import json
import re
from contextlib import suppress
from pathlib import Path
from typing import Any

_JSON_STRING = r'("(?:[^"\\\n]++|\\.)*+"?)'
_DEEPEST = 100
TOP = "<top>"  # the section of an INI file's first keys


def parse(text: str, path: Path) -> Any:
    """By the file's name, and as JSON if that does not tell."""
    read = _BY_SUFFIX.get(path.suffix.lower() or path.name, _json_with_comments)
    return read(re.sub(r"\r\n?", "\n", text))


def _json_with_comments(text: str) -> Any:
    def string_or_blank(match: re.Match[str]) -> str:
        return match[1] or re.sub(".", " ", match[0])

    with suppress(ValueError):
        return json.loads(text)
    text = re.sub(rf"(?s){_JSON_STRING}|//[^\n]*+|/\*.*?(?:\*/|\Z)", string_or_blank, text)
    text = re.sub(rf"{_JSON_STRING}|,(?=\s*+[\]}}])", string_or_blank, text)
    return json.loads(text) if text.strip() else {}


def _toml(text: str) -> Any:
    import tomllib

    return tomllib.loads(text)


def _yaml(text: str) -> Any:
    """Every value is a string, so the words "no" and "null" stay words, and no tag is obeyed."""
    import yaml

    loader, depth = getattr(yaml, "CBaseLoader", yaml.BaseLoader), 0
    try:
        for event in yaml.parse(text, loader):  # the loader in C would overflow its stack
            depth += isinstance(event, yaml.CollectionStartEvent)
            depth -= isinstance(event, yaml.CollectionEndEvent)
            if depth > _DEEPEST:
                raise ValueError("it is nested too deeply")
        return next(yaml.load_all(text, loader), None)
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        raise ValueError("not valid YAML" + (f" at line {mark.line + 1}" if mark else "")) from None


def _ini(text: str) -> Any:
    """Keys are in lower case."""
    import configparser

    parser = configparser.ConfigParser(
        interpolation=None, strict=False, allow_no_value=True, inline_comment_prefixes=("#",)
    )
    try:
        parser.read_string(f"[{TOP}]\n{text}")
    except configparser.Error, AttributeError:  # the latter for an indent under a bare key
        raise ValueError("not a valid INI file") from None
    return {name: dict(section) for name, section in parser.items()}


def _python(text: str) -> Any:
    """The names that are set to literal values. Nothing is run."""
    import ast
    import warnings

    try:
        with warnings.catch_warnings(action="ignore"):
            statements = ast.parse(text).body
    except SyntaxError, MemoryError:
        raise ValueError("not valid Python") from None
    values = {}
    for statement in statements:
        match statement:
            case (
                ast.Assign(targets=[ast.Name(name)], value=value)
                | ast.AnnAssign(target=ast.Name(name), value=ast.expr() as value)
            ):
                with suppress(ValueError, TypeError):
                    literal = ast.literal_eval(value)
                    values[name] = [*literal] if isinstance(literal, tuple) else literal
    return values


_BY_SUFFIX = {
    ".toml": _toml,
    ".yaml": _yaml,
    ".yml": _yaml,
    ".py": _python,
    **dict.fromkeys((".ini", ".cfg", ".codespellrc"), _ini),
}
