"""Which of a finding's fixes are shown, and in what words: the same in every feature."""

from dataclasses import replace

from spelllsp.correct.findings import Finding, Tier
from spelllsp.correct.reasons import DEFINITIONS
from spelllsp.correct.wording import changed_word

_PLAUSIBLE = 0.001


def plausible(finding: Finding) -> Finding:
    """Without the guesses that only pad a menu. An alarm always keeps its first."""
    least = 0 if finding.tier == Tier.FLAG else 1
    count = max(least, sum(each.probability >= _PLAUSIBLE for each in finding.suggestions))
    return replace(finding, suggestions=finding.suggestions[:count])


def quoted(words: str) -> str:
    """On one line, since a finding may run over a line break."""
    return f'"{" ".join(words.split())}"'


def fix_title(finding: Finding, rank: int) -> str:
    """What applying a suggestion does, in the words of a menu."""
    fix, changed = finding.suggestions[rank].text, changed_word(finding, rank)
    return DEFINITIONS[finding.reason].action.format(fix=quoted(fix), changed=quoted(changed))
