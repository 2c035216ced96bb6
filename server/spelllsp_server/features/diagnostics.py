"""Findings as LSP shows them: diagnostics and hovers."""

import json
import re
from collections.abc import Sequence
from dataclasses import replace
from urllib.parse import quote

from lsprotocol import types

from spelllsp.correct.findings import Finding, Tier
from spelllsp.correct.wording import Span, changed_word, message, percent
from spelllsp.project.config import SEVERITIES
from spelllsp_server.features.autocorrect.history import Correction
from spelllsp_server.state.document import Checked
from spelllsp_server.wire.client import Client
from spelllsp_server.wire.names import SOURCE, Command
from spelllsp_server.wire.positions import Text
from spelllsp_server.wire.protocol import Json

_PLAUSIBLE = 0.001
_BY_RULE = ("dialect", "forbidden")  # the settings decide these, so they have no odds
_BY_WORD = ("doubled", "extra", "missing")  # a whole word comes or goes
_SEVERITY = {name: number for number, name in enumerate(SEVERITIES, 1)}
_MARKUP = re.compile(r"[\\`*_~<>\[\]&$|:@]")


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
    fix = finding.suggestions[rank].text
    match finding.reason:
        case "doubled":
            return f"Delete the repeated {quoted(changed_word(finding, rank))}"
        case "extra":
            return f"Delete {quoted(changed_word(finding, rank))}"
        case "missing":
            return f"Insert {quoted(changed_word(finding, rank))}: {quoted(fix)}"
    return f"Change to {quoted(fix)}"


def diagnostics(checked: Checked, findings: Sequence[Finding], client: Client) -> list[Json]:
    """Plain JSON: converting hundreds of typed objects would cost more than the check."""
    severities = {tier: _SEVERITY[name] for tier, name in checked.project.severities.items()}
    if checked.is_source:  # comments are full of names
        severities[Tier.FLAG] = _SEVERITY["hint"]
    found = [
        {
            "range": where,
            "severity": severities[finding.tier],
            "code": finding.kind,
            "source": SOURCE,
            "message": message(plausible(finding) if finding.tier is Tier.LIST else finding),
        }
        for finding, where in zip(findings, checked.text.ranges(findings), strict=True)
    ]
    if client.keeps_data:
        for diagnostic, finding in zip(found, findings, strict=True):
            diagnostic["data"] = {"tier": finding.tier.value, "reason": finding.reason}
    return found


def notices(checked: Checked) -> list[Json]:
    """The diagnostics that are no findings: a refusal to check, and unknown directives."""
    if checked.refusal:
        start = {"line": 0, "character": 0}
        where, severity = {"start": start, "end": start}, _SEVERITY["information"]
        return [
            {"range": where, "severity": severity, "source": SOURCE, "message": checked.refusal}
        ]
    common = {"severity": _SEVERITY["warning"], "code": "directive", "source": SOURCE}
    return [
        {"range": checked.text.ranges([problem])[0], **common, "message": problem.message}
        for problem in checked.problems
    ]


def finding_hover(text: Text, finding: Finding, client: Client) -> Json:
    if finding.reason in _BY_RULE:
        return _hover(text, finding, [_escaped(message(finding), client)], client)
    lines = [
        f"{rank + 1}. {_fix_label(finding, rank, client)} {percent(each.probability)}"
        for rank, each in enumerate(plausible(finding).suggestions)
    ]
    lines += ["", f"Right as typed: {percent(1 - finding.confidence)}"]
    return _hover(text, finding, lines, client)


def correction_hover(uri: str, text: Text, made: Correction, client: Client) -> Json:
    lines = [_escaped(f"Autocorrected from {quoted(made.word)}.", client), ""]
    if client.command_links and client.markdown_hover:
        arguments = quote(json.dumps([uri, *next(text.positions([made.start]))]), safe="")
        links = {"Change back": Command.CHANGE_BACK, "Always keep this word": Command.KEEP}
        lines += [" · ".join(f"[{t}](command:{name}?{arguments})" for t, name in links.items())]
    elif client.applies_edits:
        lines += ["Its code actions can change it back, or always keep this word."]
    return _hover(text, made, lines, client)


def _fix_label(finding: Finding, rank: int, client: Client) -> str:
    fix = " ".join(finding.suggestions[rank].text.split())
    label = _escaped(fix_title(finding, rank) if finding.reason in _BY_WORD else fix, client)
    return f"**{label}**" if client.markdown_hover else label


def _hover(text: Text, span: Span, lines: list[str], client: Client) -> Json:
    kind = types.MarkupKind.Markdown if client.markdown_hover else types.MarkupKind.PlainText
    contents = {"kind": kind.value, "value": "\n".join(lines).strip()}
    return {"contents": contents, "range": text.ranges([span])[0]}


def _escaped(text: str, client: Client) -> str:
    return _MARKUP.sub(r"\\\g<0>", text) if client.markdown_hover else text
