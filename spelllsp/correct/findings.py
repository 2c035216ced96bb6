"""What a check returns."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from spelllsp.correct.reasons import Kind, Reason
from spelllsp.text.blocks import Problem


class Tier(StrEnum):
    """What to do about a finding, from the least sure to the most."""

    FLAG = "flag"
    LIST = "list"
    SUGGEST = "suggest"
    AUTOCORRECT = "autocorrect"

    def at_least(self, other: Tier) -> bool:
        """Whether this tier is as sure as `other`, or surer."""
        return _RANK[self] >= _RANK[other]


_RANK = {tier: rank for rank, tier in enumerate(Tier)}


@dataclass(frozen=True, slots=True)
class Suggestion:
    """A replacement for a finding's span, and the probability that the writer meant it."""

    text: str
    probability: float


@dataclass(frozen=True, slots=True)
class Finding:
    """A suspect span, `word == text[start:end]`, with up to five corrections, best first.

    `confidence` is the probability that the word is a mistake; the rest is "right as typed".
    `other_dialect` marks a word that is right, but not in the dialect that the settings ask for.
    `reason` says what is wrong. If the word is part of an `identifier`, this is the first of its
    `count` uses, and stands for them all.
    """

    start: int
    end: int
    word: str
    kind: Kind
    tier: Tier
    confidence: float
    suggestions: tuple[Suggestion, ...]
    other_dialect: bool = False
    reason: Reason = "spelling"
    identifier: str | None = None
    count: int = 1


class Examined(NamedTuple):
    """A text's findings, its faulty directives, and whether it is mostly in another language."""

    findings: list[Finding]
    problems: Sequence[Problem]
    foreign: bool
