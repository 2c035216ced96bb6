"""The one definition of the settings. Validation, the JSON schema and completion all read it.

After a change, run `tools/schema` to write spelllsp.schema.json again.
"""

import re
from collections.abc import Callable, Collection, Mapping
from typing import Any, NamedTuple

from spelllsp.correct.findings import REASONS, Tier
from spelllsp.correct.settings import CODE_PARTS, DIALECTS, SEARCHES
from spelllsp.languages.catalogue import CODES, ENGLISH, code_of
from spelllsp.text.expressions import fault_in

_Guess = Callable[[str, Collection[str]], str]  # the choice that a wrong value may stand for

SEVERITIES = ("error", "warning", "information", "hint")  # in LSP's order
# What people call a dialect. Nearness of spelling would answer "en-UK" with "en-US".
_DIALECT_NAMES = {
    "en-GB-oxendict": "oxendict oxford oed ize",
    "en-GB": "gb uk british britain ie nz za in",
    "en-US": "us usa american",
    "en-CA": "ca canadian canada",
    "en-AU": "au australian australia",
}


class Kind(NamedTuple):
    """A kind of value: its JSON schema, and a function that says what is wrong with one."""

    schema: Mapping[str, Any]
    problem: Callable[[Any], str | None]


class Key(NamedTuple):
    """`default` is only for show, and None where there is none or the model has it."""

    kind: Kind
    meaning: str
    default: object = None


def nearest(word: str, choices: Collection[str]) -> str:
    from difflib import SequenceMatcher

    return max(choices, key=lambda c: SequenceMatcher(None, word[:99].lower(), c.lower()).ratio())


def _nearest_dialect(name: str, choices: Collection[str]) -> str:
    parts = set(re.findall("[a-z]+", name.lower()))
    named = (dialect for dialect, names in _DIALECT_NAMES.items() if parts & {*names.split()})
    return next(named, None) or nearest(name, choices)


def _nearest_language(name: str, choices: Collection[str]) -> str:
    return code if (code := code_of(name)) in choices else nearest(name, choices)


def _choice(choices: Collection[str], guess: _Guess = nearest) -> Kind:
    def problem(value: Any) -> str | None:
        if isinstance(value, str) and value in choices:
            return None
        hint = f'; did you mean "{guess(value, choices)}"?' if isinstance(value, str) else ""
        return f"must be one of {', '.join(choices)}, not {value!r}{hint}"

    return Kind({"type": "string", "enum": [*choices]}, problem)


def _choices(choices: Collection[str], guess: _Guess = nearest) -> Kind:
    item = _choice(choices, guess)

    def problem(value: Any) -> str | None:
        if not isinstance(value, list):
            return f"must be a list of any of {', '.join(choices)}, not {value!r}"
        first = next(filter(None, map(item.problem, value)), None)
        return first and f"has an item that {first}"

    return Kind({"type": "array", "items": item.schema}, problem)


def _some_of(choices: Collection[str], guess: _Guess) -> Kind:
    schema, problem = _choices(choices, guess)
    return Kind({**schema, "minItems": 1}, lambda v: "must not be empty" if v == [] else problem(v))


def _kind(wanted: str, holds: Callable[[Any], bool], **schema: Any) -> Kind:
    return Kind(schema, lambda value: None if holds(value) else f"must be {wanted}, not {value!r}")


def _is_text(value: Any) -> bool:
    return isinstance(value, str) and bool(value) and "\0" not in value


def _path(of: str) -> Kind:
    return _kind(f"the path of {of}", _is_text, type="string", minLength=1)


def _expressions_problem(value: Any) -> str | None:
    if problem := _TEXTS.problem(value):
        return problem
    faults = ((pattern, fault) for pattern in value if (fault := fault_in(pattern)))
    return next((f"has an invalid pattern, '{p[:80]}': {fault}" for p, fault in faults), None)


_SWITCH = _kind("true or false", lambda v: isinstance(v, bool), type="boolean")
_TEXTS = _kind(
    "a list of strings",
    lambda v: isinstance(v, list) and all(map(_is_text, v)),
    type="array",
    items={"type": "string", "minLength": 1},
)
_PROBABILITY = _kind(
    "a number from 0 to 1",
    lambda v: type(v) in (int, float) and 0 <= v <= 1,
    type="number",
    minimum=0,
    maximum=1,
)
_SHARE = _kind(
    "a number above 0 and below 1",
    lambda v: type(v) is float and 0 < v < 1,
    type="number",
    exclusiveMinimum=0,
    exclusiveMaximum=1,
)

KEYS: dict[str, Key] = {
    "extend": Key(_path("a settings file"), "Another settings file to build on."),
    "languages": Key(
        _some_of(CODES, _nearest_language),
        "The languages to check. `spelllsp install` adds any but English.",
        [ENGLISH],
    ),
    "dialect": Key(
        _choice(("any", *DIALECTS), _nearest_dialect),
        "Report the spellings of the other dialects, and suggest this one's.",
        "any",
    ),
    "words": Key(_TEXTS, 'Words and phrases to accept. "!word" forbids one.', []),
    "dictionaries": Key(_TEXTS, "The paths of more word lists.", []),
    "exclude": Key(_TEXTS, "Files to leave out, as .gitignore patterns.", []),
    "include": Key(_TEXTS, "Files in other formats to check too, as .gitignore patterns.", []),
    "code": Key(_choices(CODE_PARTS), "The parts of source code to check.", ["comments"]),
    "ignore-patterns": Key(
        Kind(_TEXTS.schema, _expressions_problem),
        "Regular expressions for text that is not prose.",
        [],
    ),
    "other-checkers": Key(
        _SWITCH, "Honour the comments and accepted words of cspell, Vale and the like.", True
    ),
    "baseline": Key(_path("a baseline"), "Old findings that `spelllsp check` lets pass."),
    "disable": Key(_choices(REASONS), "Reasons not to report.", []),
    "latex-commands": Key(_TEXTS, "LaTeX commands whose arguments are not prose.", []),
    "latex-environments": Key(_TEXTS, "LaTeX environments whose bodies are not prose.", []),
    "real-words": Key(_SWITCH, "Look for real words that are wrong in their sentence.", True),
    "error-rate": Key(_SHARE, "The share of words that you expect to be mistyped.", 0.005),
    "search": Key(
        _choice(SEARCHES),
        "Weigh neighbouring mistakes together, or assume one wrong real word in a sentence.",
        "lattice",
    ),
    "model": Key(_path("a folder"), "A model from `spelllsp train`, in place of the shipped one."),
    "deep": Key(_SWITCH, "Use the deep reader.", False),
    "deep-model": Key(_path("a GGUF file"), "Another model for the deep reader."),
    "autocorrect": Key(_SWITCH, "Fix certain misspellings while typing, in the editor.", True),
    "completion": Key(_SWITCH, "Offer to complete words while typing, in the editor.", False),
    "thresholds.list": Key(_PROBABILITY, "How likely a mistake must be to fail a check."),
    **{
        f"thresholds.{tier}": Key(
            _PROBABILITY, f"How likely the first correction must be to reach the tier {tier}."
        )
        for tier in (Tier.SUGGEST, Tier.AUTOCORRECT)
    },
    **{
        f"severities.{tier}": Key(
            _choice(SEVERITIES),
            f"How a finding of the tier {tier} is shown.",
            "information" if tier == Tier.FLAG else "warning",
        )
        for tier in Tier
    },
}
# The keys with a dot are written in these.
TABLES = {
    "thresholds": "How sure a finding must be to reach each tier.",
    "severities": "How each tier is shown in the editor, GitHub and SARIF.",
}
# Native code parses this file, so a repository that is only being read may not choose it.
NOT_FOR_PROJECTS = ("deep-model",)
