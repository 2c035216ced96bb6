"""Which findings stand in text that is not ordinary prose: comments, strings and unread files."""

from spelllsp.correct.decide.page import Page
from spelllsp.correct.decide.report import Decision
from spelllsp.correct.findings import Finding, Tier
from spelllsp.correct.reasons import DEFINITIONS, head_for
from spelllsp.correct.weigh.classifier import Verdict
from spelllsp.model.heads import REAL_WORD
from spelllsp.text.blocks import Role


def stands(page: Page, verdict: Verdict, decision: Decision) -> bool:
    reason, role = decision.finding.reason, page.document.blocks[decision.place.block].role
    if not page.document.is_prose:
        return reason == "forbidden" or _is_well_known(verdict, decision)
    if page.document.is_source and _is_doubtful_real_word(decision.finding):
        return False
    is_terse = page.document.is_source or role in (Role.STRING, Role.REMARK)
    return not (is_terse and DEFINITIONS[reason].is_optional)


def _is_doubtful_real_word(finding: Finding) -> bool:
    """Comments use real words in ways that the heads, which learned on prose, have seldom seen."""
    return head_for(finding.reason, finding.kind) == REAL_WORD and finding.tier == Tier.LIST


def _is_well_known(verdict: Verdict, decision: Decision) -> bool:
    suspects, finding = verdict.suspects, decision.finding
    if decision.suspect is None or finding.reason != "spelling" or finding.tier == "flag":
        return False
    return bool(suspects.features.column("misspelling")[suspects.firsts[decision.suspect]])
