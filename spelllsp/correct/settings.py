"""Everything but the text and the model that a check depends on."""

from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path

from spelllsp.correct.findings import REASONS
from spelllsp.languages.catalogue import CODES, ENGLISH
from spelllsp.peers.settings import IgnoreRule
from spelllsp.text.expressions import fault_in
from spelllsp.text.formats import ReaderOptions

DIALECTS = ("en-US", "en-GB", "en-CA", "en-AU", "en-GB-oxendict")
SEARCHES = ("lattice", "one-error")
CODE_PARTS = ("comments", "strings", "identifiers")
_COLLECTIONS = (
    "words", "disable", "latex_commands", "latex_environments", "code", "ignore_patterns",
    "languages",
)  # fmt: skip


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
    deep: bool = False
    deep_model: Path | None = None

    def __post_init__(self) -> None:
        for name in _COLLECTIONS:
            if isinstance(strings := getattr(self, name), str):
                raise ValueError(f"{name} must be a collection of words, not one string")
            object.__setattr__(self, name, frozenset(strings))
        if unknown := sorted(set(self.disable).difference(REASONS)):
            raise ValueError(f"disable takes {', '.join(REASONS)}, not {unknown[0]!r}")
        if unknown := sorted(set(self.code).difference(CODE_PARTS)):
            raise ValueError(f"code takes {', '.join(CODE_PARTS)}, not {unknown[0]!r}")
        if unknown := sorted(set(self.languages).difference(CODES)):
            raise ValueError(f"languages takes {', '.join(CODES)}, not {unknown[0]!r}")
        if not self.languages:
            raise ValueError("languages must have at least one")
        for pattern in self.ignore_patterns:
            if fault := fault_in(pattern):
                raise ValueError(f"ignore_patterns has an invalid pattern, {pattern!r}: {fault}")
        if self.dialect is not None and self.dialect not in DIALECTS:
            raise ValueError(f"dialect must be one of {', '.join(DIALECTS)}, not {self.dialect!r}")
        if self.search not in SEARCHES:
            raise ValueError(f"search must be one of {', '.join(SEARCHES)}, not {self.search!r}")
        if self.error_rate is not None and not 0 < self.error_rate < 1:
            raise ValueError(f"error_rate must be above 0 and below 1, not {self.error_rate}")
        for name in ("autocorrect_threshold", "suggest_threshold", "list_threshold"):
            value = getattr(self, name)
            if value is not None and not 0 <= value <= 1:
                raise ValueError(f"{name} must be from 0 to 1, not {value}")

    @property
    def reader_options(self) -> ReaderOptions:
        lists = self.latex_commands, self.latex_environments, self.code
        return ReaderOptions(*map(frozenset, lists))
