"""The hover: a finding's fixes with their odds, or the word that autocorrect replaced."""

import json
import re
from urllib.parse import quote

from lsprotocol import types

from spelllsp.correct.findings import Finding
from spelllsp.correct.reasons import DEFINITIONS
from spelllsp.correct.wording import Span, message, percent
from spelllsp_server.features.autocorrect.history import Correction
from spelllsp_server.features.labels import fix_title, plausible, quoted
from spelllsp_server.state.session import Session
from spelllsp_server.wire.client import Client
from spelllsp_server.wire.names import Command
from spelllsp_server.wire.positions import Text, position_of
from spelllsp_server.wire.protocol import Json

_MARKUP = re.compile(r"[\\`*_~<>\[\]&$|:@]")


class Hover:
    def __init__(self, session: Session) -> None:
        self._session = session

    async def answer(self, params: types.HoverParams) -> Json | None:
        if not (current := await self._session.current(params.text_document.uri)):
            return None
        (document, checked), client = current, self._session.client
        text, at = checked.text, checked.text.offset(position_of(params.position))
        if made := document.autocorrect.made_at(text.string, at, at):
            return _correction_hover(document.uri, text, made, client)
        finding = next((f for f in document.findings(checked) if f.start <= at < f.end), None)
        return _finding_hover(text, finding, client) if finding else None


def _finding_hover(text: Text, finding: Finding, client: Client) -> Json:
    if not DEFINITIONS[finding.reason].is_weighed:
        return _hover(text, finding, [_escaped(message(finding), client)], client)
    lines = [
        f"{rank + 1}. {_fix_label(finding, rank, client)} {percent(each.probability)}"
        for rank, each in enumerate(plausible(finding).suggestions)
    ]
    lines += ["", f"Right as typed: {percent(1 - finding.confidence)}"]
    return _hover(text, finding, lines, client)


def _correction_hover(uri: str, text: Text, made: Correction, client: Client) -> Json:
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
    is_of_whole_word = DEFINITIONS[finding.reason].change.is_of_whole_word
    label = _escaped(fix_title(finding, rank) if is_of_whole_word else fix, client)
    return f"**{label}**" if client.markdown_hover else label


def _hover(text: Text, span: Span, lines: list[str], client: Client) -> Json:
    kind = types.MarkupKind.Markdown if client.markdown_hover else types.MarkupKind.PlainText
    contents = {"kind": kind.value, "value": "\n".join(lines).strip()}
    return {"contents": contents, "range": text.ranges([span])[0]}


def _escaped(text: str, client: Client) -> str:
    return _MARKUP.sub(r"\\\g<0>", text) if client.markdown_hover else text
