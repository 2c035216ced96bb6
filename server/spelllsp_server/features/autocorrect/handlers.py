"""Autocorrect's side of the conversation: answer a trigger, catch up, and change a word back."""

import asyncio
import time

from lsprotocol import types

from spelllsp.text.anchors import Edit
from spelllsp_server.features.autocorrect.history import Correction
from spelllsp_server.state.document import Checked, Document
from spelllsp_server.state.edits import first_fixes, text_edits
from spelllsp_server.state.session import Session
from spelllsp_server.wire.names import CORRECTED, LATE_CORRECTION
from spelllsp_server.wire.positions import Position, position_of
from spelllsp_server.wire.protocol import Json

_BREATH = 0.4  # seconds without a key, after which a lost correction is sent


class AutocorrectHandlers:
    def __init__(self, session: Session) -> None:
        self._session = session
        self._catching_up: set[Document] = set()

    async def typed(self, params: types.DocumentOnTypeFormattingParams) -> list[Json]:
        session = self._session
        if not (document := session.documents.get(params.text_document.uri)):
            return []
        text = document.text
        await session.settled.wait()
        if text is not document.text:
            return []
        if not session.autocorrects(document):
            document.autocorrect.forget_due()
            return []
        document.autocorrect.asked(
            text.string, text.offset(position_of(params.position)), params.ch
        )
        asked_at = time.monotonic()  # how long to wait for the answer is the editor's choice
        try:
            checked = await session.check(document)
            if checked.text is not text:
                return []
            return self._due(document, checked, asked_at)
        finally:  # also when the editor cancels the request
            self._watch(document)

    def announce(self, document: Document, made: Correction) -> None:
        """Let the editor highlight a correction that it has applied."""
        if made.stands_in(document.text.string):
            where = {"uri": document.uri, "range": document.text.ranges([made])[0]}
            self._session.tell(CORRECTED, {**where, "word": made.word, "fix": made.fix})

    async def change_back(self, uri: str, position: Position) -> str | None:
        """Restore the word that was typed there, and return it."""
        if not (document := self._session.documents.get(uri)):
            return None
        text, at = document.text, document.text.offset(position)
        if not (made := document.autocorrect.made_at(text.string, at, at)):
            return None
        document.autocorrect.refuse(made.word)
        await self._session.apply(
            document, text_edits(text, [Edit(made.start, made.end, made.word)])
        )
        return made.word

    def _due(self, document: Document, checked: Checked, now: float) -> list[Json]:
        # The settings may have changed during the check.
        findings = document.findings(checked) if self._session.autocorrects(document) else ()
        due = document.autocorrect.due(findings, checked.text.string, now)
        return text_edits(checked.text, first_fixes(due))

    def _watch(self, document: Document) -> None:
        client = self._session.client
        # Only an edit that names its version can be sent while the writer may be typing.
        can_send = client.applies_edits and client.versioned_edits
        if can_send and document.autocorrect.is_behind() and document not in self._catching_up:
            self._catching_up.add(document)
            self._session.spawn(self._catch_up(document))

    async def _catch_up(self, document: Document) -> None:
        """Whenever the writer pauses, send what is still due, until it is taken or refused."""
        session = self._session
        try:
            while document.autocorrect.is_behind() and session.is_open(document):
                text = document.text
                await asyncio.sleep(_BREATH)
                if text is not document.text or not session.is_open(document):
                    continue
                checked = await session.check(document)
                if checked.text is text and (due := self._due(document, checked, time.monotonic())):
                    is_taken = await session.apply(document, due, LATE_CORRECTION)
                    if is_taken or text is document.text:
                        return
        finally:
            self._catching_up.discard(document)
