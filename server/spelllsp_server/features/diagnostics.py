"""Findings as diagnostics, and keeping the editor's view of them current, pushed or pulled."""

import asyncio
from collections.abc import Callable, Sequence
from types import SimpleNamespace

from lsprotocol import types

from spelllsp.correct.findings import Finding, Tier
from spelllsp.correct.settings import SEVERITIES
from spelllsp.correct.wording import message
from spelllsp_server.features.labels import plausible
from spelllsp_server.features.settings_files.faults import SettingsFaults
from spelllsp_server.state.document import Checked, Document
from spelllsp_server.state.session import Session
from spelllsp_server.wire.client import Client
from spelllsp_server.wire.names import SOURCE
from spelllsp_server.wire.protocol import Json

_SEVERITY = {name: number for number, name in enumerate(SEVERITIES, 1)}


class Diagnostics:
    """`on_diagnosed` hears each time that a document's diagnostics have been worked out."""

    def __init__(
        self, session: Session, faults: SettingsFaults, on_diagnosed: Callable[[], None]
    ) -> None:
        self._faults = faults
        self._session, self._on_diagnosed = session, on_diagnosed
        self._pushing: set[Document] = set()
        self._view_is_stale = self._is_refreshing = False

    async def pull(self, params: types.DocumentDiagnosticParams) -> SimpleNamespace:
        document = self._session.documents.get(params.text_document.uri)
        is_pulled = document and not self._is_pushed(document)
        items = await self._diagnose(document) if document and is_pulled else []
        return SimpleNamespace(kind="full", items=items)  # pygls passes its fields through

    def touched(self, document: Document) -> None:
        """The document's diagnostics may have changed. A client that pulls knows that already."""
        is_due = self._is_pushed(document) and document not in self._pushing
        if is_due and self._session.is_open(document):
            self._pushing.add(document)
            self._session.spawn(self._push(document))

    def closed(self, document: Document) -> None:
        if self._is_pushed(document):
            self._session.publish(uri=document.uri, diagnostics=[])

    def refresh(self) -> None:
        """Any document's diagnostics may have changed, and the client cannot know."""
        session = self._session
        for document in session.documents.values():
            self.touched(document)
        if session.client.pulls and session.client.refreshes and session.documents:
            self._view_is_stale = True
            if not self._is_refreshing:
                self._is_refreshing = True
                session.spawn(self._ask_to_pull())

    def _is_pushed(self, document: Document) -> bool:
        """VS Code pulls only for what has a tab."""
        return not self._session.client.pulls or document.is_embedded

    async def _diagnose(self, document: Document) -> list[Json]:
        """For the text as it is now. A word held back is underlined once the writer pauses."""
        checked = await self._session.glance(document)
        findings = document.findings(checked)
        settled = document.settled(findings)
        document.stop_timer()
        is_carried_over = document.pause_left() > 0 and document.known is not document.checked
        if is_carried_over or len(settled) < len(findings):
            loop = asyncio.get_running_loop()
            document.timer = loop.call_later(document.pause_left() + 0.01, self._paused, document)
        self._on_diagnosed()
        found = diagnostics(checked, settled, self._session.client)
        return found + notices(checked) + self._faults.of(document)

    async def _ask_to_pull(self) -> None:
        """One request at a time, so that they do not pile up while the editor is suspended."""
        while self._view_is_stale:
            self._view_is_stale = False
            await self._session.ask(types.WORKSPACE_DIAGNOSTIC_REFRESH, None)
        self._is_refreshing = False

    def _paused(self, document: Document) -> None:
        document.timer = None
        if not self._is_pushed(document):
            self.refresh()
        self.touched(document)

    async def _push(self, document: Document) -> None:
        try:
            found = await self._diagnose(document)
        finally:
            self._pushing.discard(document)
        if self._session.is_open(document):
            self._session.publish(uri=document.uri, version=document.version, diagnostics=found)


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
