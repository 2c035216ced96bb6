"""The one table of the settings, and `Settings`: those that a check depends on.

Validation, the loader, the JSON schema and completion all read the table. After a change, run
`tools/schema` to write spelllsp.schema.json again.
"""

from collections.abc import Collection
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any, Literal, NamedTuple

from spelllsp.correct.findings import Tier
from spelllsp.correct.reasons import REASONS
from spelllsp.correct.validation import (
    DEPTH,
    PATTERNS,
    PROBABILITY,
    SHARE,
    SWITCH,
    TEXTS,
    Kind,
    choice,
    nearest_dialect,
    nearest_language,
    path,
    some_of,
)
from spelllsp.languages.catalogue import CODES, ENGLISH
from spelllsp.peers.settings import IgnoreRule
from spelllsp.text.formats import ReaderOptions

DIALECTS = ("en-US", "en-GB", "en-CA", "en-AU", "en-GB-oxendict")
CODE_PARTS = ("comments", "strings", "identifiers")
SEVERITIES = ("error", "warning", "information", "hint")  # in LSP's order
_ANY = "any"


class Key(NamedTuple):
    """`default` is None where there is none. For a field of `Settings`, it is only for show."""

    kind: Kind
    meaning: str
    default: Any = None


KEYS: dict[str, Key] = {
    "extend": Key(path("a settings file"), "Another settings file to build on."),
    "languages": Key(
        some_of(CODES, nearest_language, may_be_empty=False),
        "The languages to check. `spelllsp install` adds any but English.",
        [ENGLISH],
    ),
    "dialect": Key(
        choice((_ANY, *DIALECTS), nearest_dialect),
        "Report the spellings of the other dialects, and suggest this one's.",
        _ANY,
    ),
    "words": Key(TEXTS, 'Words and phrases to accept. "!word" forbids one.', []),
    "dictionaries": Key(TEXTS, "The paths of more word lists.", []),
    "exclude": Key(TEXTS, "Files to leave out, as .gitignore patterns.", []),
    "include": Key(TEXTS, "Files in other formats to check too, as .gitignore patterns.", []),
    "code": Key(some_of(CODE_PARTS), "The parts of source code to check.", ["comments"]),
    "ignore-patterns": Key(
        PATTERNS,
        "Regular expressions for text that is not prose.",
        [],
    ),
    "other-checkers": Key(
        SWITCH, "Honour the comments and accepted words of cspell, Vale and the like.", True
    ),
    "baseline": Key(path("a baseline"), "Old findings that `spelllsp check` lets pass."),
    "disable": Key(some_of(REASONS), "Reasons not to report.", []),
    "latex-commands": Key(TEXTS, "LaTeX commands whose arguments are not prose.", []),
    "latex-environments": Key(TEXTS, "LaTeX environments whose bodies are not prose.", []),
    "real-words": Key(SWITCH, "Look for real words that are wrong in their sentence.", True),
    "error-rate": Key(SHARE, "The share of words that you expect to be mistyped.", 0.005),
    "search": Key(
        choice(("lattice", "one-error")),
        "Weigh neighbouring mistakes together, or assume one wrong real word in a sentence.",
        "lattice",
    ),
    "model": Key(path("a folder"), "A model from `spelllsp train`, in place of the shipped one."),
    "deep": Key(
        DEPTH,
        'Have the deep reader read every sentence, or with "quick" only the doubtful ones.',
        False,
    ),
    "deep-model": Key(path("a GGUF file"), "Another model for the deep reader."),
    "autocorrect": Key(SWITCH, "Fix certain misspellings while typing, in the editor.", True),
    "completion": Key(SWITCH, "Offer to complete words while typing, in the editor.", False),
    "thresholds.list": Key(PROBABILITY, "How likely a mistake must be to fail a check."),
    **{
        f"thresholds.{tier}": Key(
            PROBABILITY, f"How likely the first correction must be to reach the tier {tier}."
        )
        for tier in (Tier.SUGGEST, Tier.AUTOCORRECT)
    },
    **{
        f"severities.{tier}": Key(
            choice(SEVERITIES),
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


@dataclass(frozen=True, kw_only=True)
class Settings:
    """How to check. A number left at None takes the value that was fitted with the model."""

    dialect: str | None = None
    languages: Collection[str] = frozenset({ENGLISH})
    words: Collection[str] = frozenset()
    real_words: bool = True
    error_rate: float | None = None
    search: str = "lattice"
    autocorrect_threshold: float | None = None
    suggest_threshold: float | None = None
    list_threshold: float | None = None
    model: Path | None = None
    disable: Collection[str] = frozenset()
    latex_commands: Collection[str] = frozenset()
    latex_environments: Collection[str] = frozenset()
    code: Collection[str] = frozenset({"comments"})
    ignore_patterns: Collection[str] = frozenset()
    other_checkers: bool = True
    # What their settings accept, as the loader found it. It is not for programs to set.
    _ignore_rules: frozenset[IgnoreRule] = frozenset()
    # The languages that they name, and any that was listed but cannot be loaded. Nor is this.
    _languages: frozenset[str] = frozenset()
    # Whether the reader only adds alarms, as in an editor whose CI checks without it. Nor is this.
    _keeps_plain_alarms: bool = False
    deep: bool | Literal["quick"] = False
    deep_model: Path | None = None

    def __post_init__(self) -> None:
        for name, key in FIELDS.items():
            kind, value = KEYS[key].kind, getattr(self, name)
            if kind.is_list:
                if isinstance(value, str):
                    raise ValueError(f"{name} must be a collection of words, not one string")
                object.__setattr__(self, name, value := frozenset(value))
            is_unset = value is None and getattr(Settings, name) is None
            if not is_unset and (fault := kind.fault(value)):
                raise ValueError(f"{name} {fault}")
        if self.dialect == _ANY:
            object.__setattr__(self, "dialect", None)

    @property
    def reader_options(self) -> ReaderOptions:
        lists = self.latex_commands, self.latex_environments, self.code
        return ReaderOptions(*map(frozenset, lists))


def _key_of(field: str) -> str:
    tier = field.removesuffix("_threshold")
    return field.replace("_", "-") if tier == field else f"thresholds.{tier}"


# Each public field of `Settings`, with its key in the table.
FIELDS = {each.name: _key_of(each.name) for each in fields(Settings) if each.name[0] != "_"}
