"""A finding in words, and applied: the same in the editor and on the command line."""

from collections.abc import Iterable
from itertools import zip_longest
from typing import Protocol

from spelllsp.correct.findings import Finding, Tier
from spelllsp.correct.reasons import DEFINITIONS


class Span(Protocol):
    @property
    def start(self) -> int: ...
    @property
    def end(self) -> int: ...


def message(finding: Finding) -> str:
    uses = f" The file has this name {finding.count:,} times." if finding.count > 1 else ""
    return _diagnosis(finding) + uses


def _diagnosis(finding: Finding) -> str:
    word = f'"{finding.word}"'
    if finding.identifier not in (None, finding.word):
        word += f' in "{finding.identifier}"'
    fixes = [f'"{suggestion.text}"' for suggestion in finding.suggestions[:3]]
    if template := DEFINITIONS[finding.reason].message:
        return template.format(
            word=word,
            fix=fixes[0] if fixes else "otherwise",
            advice=f" Use {fixes[0]}." if fixes else "",
            changed=f'"{changed_word(finding)}"' if fixes else word,
            sound="a vowel" if finding.word.lower() == "a" else "a consonant",
        )
    if finding.tier == Tier.FLAG:
        return f"Unknown word {word}."
    if finding.tier == Tier.AUTOCORRECT:
        return f"{word} should be {fixes[0]}."
    doubt = "may be the wrong word" if finding.kind == "real-word" else "looks misspelled"
    if not fixes:
        return f"{word} {doubt}."
    if finding.tier == Tier.SUGGEST or len(fixes) == 1:
        return f"{word} {doubt}. Did you mean {fixes[0]}?"
    return f"{word} {doubt}. Did you mean {', '.join(fixes[:-1])} or {fixes[-1]}?"


def changed_word(finding: Finding, suggestion: int = 0) -> str:
    """The word that a suggestion adds or drops, for a doubled, missing or extra one."""
    typed, fixed = finding.word.split(), finding.suggestions[suggestion].text.split()
    shorter, longer = sorted([typed, fixed], key=len)
    pairs = zip_longest(longer, shorter, fillvalue="")
    return next((word for word, other in pairs if word.lower() != other.lower()), finding.word)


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
