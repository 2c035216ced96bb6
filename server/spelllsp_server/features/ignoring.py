"""Silence a finding without a word list: just there, or its word in just that document."""

from spelllsp.correct.findings import Finding
from spelllsp.text.accepting import accepting_edit
from spelllsp_server.features.dictionaries import Dictionaries, entry_for
from spelllsp_server.state.document import Checked, Document
from spelllsp_server.state.edits import text_edits
from spelllsp_server.state.ignored import ignored_list
from spelllsp_server.state.session import Session
from spelllsp_server.wire.positions import Position


class Ignoring:
    def __init__(self, session: Session) -> None:
        self._session, self._lists = session, Dictionaries(session)

    async def ignore(self, uri: str, word: str, position: Position) -> None:
        if found := await self._find(uri, word, position):
            document, _, finding = found
            document.ignored.add(finding)
            await self._changed(document)

    async def accept_in_file(self, uri: str, word: str, position: Position) -> None:
        """By a directive, which CI heeds too. Where none can be written, on this machine only."""
        if not (found := await self._find(uri, word, position)):
            return
        (document, checked, finding), session = found, self._session
        if not (entry := entry_for(finding)):
            return
        edit = accepting_edit(checked.text.string, document.format, entry)
        if edit and session.client.applies_edits:
            await session.apply(document, text_edits(checked.text, [edit]))
        else:
            document.ignored.add(finding, is_throughout=True)
            await self._changed(document)

    async def store(self, document: Document) -> None:
        """Also on saving and closing, since a finding's neighbours or file may be new by then."""
        checked = document.checked
        if not checked or checked.text is not document.text:
            return
        if lines := document.ignored.lines(checked.findings, checked.text.string):
            await self._lists.add(ignored_list(), lines)

    async def _changed(self, document: Document) -> None:
        self._session.refresh()
        await self.store(document)

    async def _find(
        self, uri: str, word: str, position: Position
    ) -> tuple[Document, Checked, Finding] | None:
        if not (current := await self._session.current(uri)):
            return None
        document, checked = current
        place = checked.text.offset(position), word
        finding = next((f for f in checked.findings if (f.start, f.word) == place), None)
        return (document, checked, finding) if finding else None
