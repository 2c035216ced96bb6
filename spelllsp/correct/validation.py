"""The kinds of value that a setting can have, and what to say of a wrong one."""

import re
from collections.abc import Callable, Collection, Mapping
from typing import Any, NamedTuple

from spelllsp.languages.catalogue import code_of
from spelllsp.text.expressions import fault_in

_Guess = Callable[[str, Collection[str]], str]  # the choice that a wrong value may stand for

# What people call a dialect. Nearness of spelling would answer "en-UK" with "en-US".
_DIALECT_NAMES = {
    "en-GB-oxendict": "oxendict oxford oed ize",
    "en-GB": "gb uk british britain ie nz za in",
    "en-US": "us usa american",
    "en-CA": "ca canadian canada",
    "en-AU": "au australian australia",
}


class Kind(NamedTuple):
    """What is `wanted`, in words and as a JSON schema.

    A file's value must pass `has_type`, while a program's may be any that works, such as a set
    for a list. Of both, `fault` says what else is wrong.
    """

    wanted: str
    schema: Mapping[str, Any]
    has_type: Callable[[Any], bool]
    fault: Callable[[Any], str | None] = lambda value: None
    is_path: bool = False

    @property
    def is_list(self) -> bool:
        return "items" in self.schema

    def problem(self, value: Any) -> str | None:
        return self.fault(value) if self.has_type(value) else _must_be(self.wanted, value)


def nearest(word: str, choices: Collection[str]) -> str:
    from difflib import SequenceMatcher

    return max(choices, key=lambda c: SequenceMatcher(None, word[:99].lower(), c.lower()).ratio())


def nearest_dialect(name: str, choices: Collection[str]) -> str:
    parts = set(re.findall("[a-z]+", name.lower()))
    named = (dialect for dialect, names in _DIALECT_NAMES.items() if parts & {*names.split()})
    return next(named, None) or nearest(name, choices)


def nearest_language(name: str, choices: Collection[str]) -> str:
    return code if (code := code_of(name)) in choices else nearest(name, choices)


def choice(choices: Collection[str], guess: _Guess = nearest) -> Kind:
    wanted = f"one of {', '.join(choices)}"

    def fault(value: Any) -> str | None:
        if not isinstance(value, str):
            return _must_be(wanted, value)
        if value in choices:
            return None
        return f'{_must_be(wanted, value)}; did you mean "{guess(value, choices)}"?'

    return Kind(wanted, {"type": "string", "enum": [*choices]}, lambda value: True, fault)


def some_of(choices: Collection[str], guess: _Guess = nearest, may_be_empty: bool = True) -> Kind:
    item = choice(choices, guess)

    def fault(values: Any) -> str | None:
        if first := next(filter(None, map(item.fault, values)), None):
            return f"has an item that {first}"
        return None if values or may_be_empty else "must not be empty"

    schema = {"type": "array", "items": item.schema} | ({} if may_be_empty else {"minItems": 1})
    wanted = f"a list of any of {', '.join(choices)}"
    return Kind(wanted, schema, lambda value: isinstance(value, list), fault)


def path(of: str) -> Kind:
    return Kind(f"the path of {of}", _TEXT, _is_text, is_path=True)


def _number(wanted: str, holds: Callable[[float], bool], **bounds: int) -> Kind:
    return Kind(
        wanted,
        {"type": "number", **bounds},
        lambda value: type(value) in (int, float),
        lambda value: None if holds(value) else _must_be(wanted, value),
    )


def _must_be(wanted: str, value: Any) -> str:
    return f"must be {wanted}, not {value!r}"


def _is_text(value: Any) -> bool:
    return isinstance(value, str) and bool(value) and "\0" not in value


def _invalid_pattern(patterns: Collection[str]) -> str | None:
    faults = ((pattern, fault) for pattern in patterns if (fault := fault_in(pattern)))
    return next((f"has an invalid pattern, '{p[:80]}': {fault}" for p, fault in faults), None)


_TEXT = {"type": "string", "minLength": 1}
SWITCH = Kind("true or false", {"type": "boolean"}, lambda value: isinstance(value, bool))
QUICK = "quick"
_DEPTHS = f'true, false or "{QUICK}"'
DEPTH = Kind(
    _DEPTHS,
    {"enum": [True, False, QUICK]},
    lambda value: isinstance(value, bool | str),
    lambda value: _must_be(_DEPTHS, value) if isinstance(value, str) and value != QUICK else None,
)
TEXTS = Kind(
    "a list of strings",
    {"type": "array", "items": _TEXT},
    lambda value: isinstance(value, list) and all(map(_is_text, value)),
)
PATTERNS = TEXTS._replace(fault=_invalid_pattern)
PROBABILITY = _number("a number from 0 to 1", lambda n: 0 <= n <= 1, minimum=0, maximum=1)
SHARE = _number(
    "a number above 0 and below 1", lambda n: 0 < n < 1, exclusiveMinimum=0, exclusiveMaximum=1
)
