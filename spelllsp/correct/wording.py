"""A finding in words, and applied: the same in the editor and on the command line."""

from collections.abc import Iterable
from typing import Protocol

from spelllsp.correct.findings import Finding, Tier


class Span(Protocol):
    @property
    def start(self) -> int: ...
    @property
    def end(self) -> int: ...


def message(finding: Finding) -> str:
    word = f'"{finding.word}"'
    fixes = [f'"{suggestion.text}"' for suggestion in finding.suggestions[:3]]
    if finding.tier == Tier.FLAG:
        return f"Unknown word {word}."
    if finding.other_dialect:
        return f"{word} is spelled {fixes[0]} in this project's dialect."
    if finding.tier == Tier.AUTOCORRECT:
        return f"{word} should be {fixes[0]}."
    doubt = "may be the wrong word" if finding.kind == "real-word" else "looks misspelled"
    if finding.tier == Tier.SUGGEST or len(fixes) == 1:
        return f"{word} {doubt}. Did you mean {fixes[0]}?"
    return f"{word} {doubt}. Did you mean {', '.join(fixes[:-1])} or {fixes[-1]}?"


def percent(probability: float) -> str:
    """Never rounded to certainty either way."""
    if probability > 0.999:
        return ">99.9%"
    return "<0.1%" if probability < 0.001 else f"{probability:.1%}"


def apply_fixes(text: str, fixes: Iterable[tuple[Span, str]]) -> str:
    """The text with each span, taken in order, replaced."""
    parts, at = [], 0
    for span, fix in fixes:
        parts += [text[at : span.start], fix]
        at = span.end
    return "".join([*parts, text[at:]])
