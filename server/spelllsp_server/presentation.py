"""Findings as LSP shows them: diagnostics and hovers."""

import re
from collections.abc import Sequence

from lsprotocol import types

from spelllsp.correct.findings import Finding
from spelllsp.correct.wording import message, percent
from spelllsp.project.config import SEVERITIES
from spelllsp_server.client import Client
from spelllsp_server.document import Checked
from spelllsp_server.positions import Text
from spelllsp_server.protocol import Json

SOURCE = "spelllsp"
_MARKUP = re.compile(r"[!-/:-@\[-`{-~]")


def ranges(text: Text, findings: Sequence[Finding]) -> list[Json]:
    places = text.positions([offset for f in findings for offset in (f.start, f.end)])
    points = [{"line": line, "character": character} for line, character in places]
    return [
        {"start": start, "end": end} for start, end in zip(points[::2], points[1::2], strict=True)
    ]


def diagnostics(checked: Checked, findings: Sequence[Finding], client: Client) -> list[Json]:
    """Plain JSON: converting hundreds of typed objects would cost more than the check."""
    if checked.refusal:
        start = {"line": 0, "character": 0}
        where = {"start": start, "end": start}
        return [{"range": where, "severity": 3, "source": SOURCE, "message": checked.refusal}]
    return [
        {
            "range": where,
            "severity": SEVERITIES.index(checked.project.severities[finding.tier]) + 1,
            "code": finding.kind,
            "source": SOURCE,
            "message": message(finding),
            **({"data": {"tier": finding.tier.value}} if client.keeps_data else {}),
        }
        for finding, where in zip(findings, ranges(checked.text, findings), strict=True)
    ]


def hover(text: Text, finding: Finding, markdown: bool) -> Json:
    rows = [(suggestion.text, suggestion.probability) for suggestion in finding.suggestions]
    lines = [
        f"{number}. {f'**{_escaped(fix)}**' if markdown else fix} {percent(probability)}"
        for number, (fix, probability) in enumerate(rows, 1)
    ]
    lines += ["", f"Right as typed: {percent(1 - finding.confidence)}"]
    kind = types.MarkupKind.Markdown if markdown else types.MarkupKind.PlainText
    contents = {"kind": kind.value, "value": "\n".join(lines).strip()}
    return {"contents": contents, "range": ranges(text, [finding])[0]}


def _escaped(text: str) -> str:
    return _MARKUP.sub(lambda match: match[0] if match[0] in "'-" else "\\" + match[0], text)
