"""The open documents, and keeping the editor's view of their diagnostics current."""

import asyncio
from collections.abc import Callable, Coroutine
from contextlib import suppress
from pathlib import Path
from typing import Any

from lsprotocol import types
from pygls.exceptions import JsonRpcException

from spelllsp.text.formats import is_prose
from spelllsp_server.features.diagnostics import diagnostics, notices
from spelllsp_server.state.checking import Checking
from spelllsp_server.state.document import Checked, Document
from spelllsp_server.state.edits import workspace_edit
from spelllsp_server.state.projects import Projects
from spelllsp_server.wire.client import Client
from spelllsp_server.wire.names import RELOADED
from spelllsp_server.wire.protocol import Json, StrictServer


class Session:
    def __init__(self, server: StrictServer) -> None:
        self.server, self.client = server, Client()
        self.documents: dict[str, Document] = {}
        self.projects = Projects(self.warn, self._reloaded)
        self.on_reload: Callable[[], None] = lambda: None  # of any project
        self.on_diagnosed: Callable[[], None] = lambda: None
        self.settled = asyncio.Event()  # clear until the editor has first been asked for settings
        self.settled.set()
        self._checking = Checking(self.projects, self.warn)
        self._tasks: set[asyncio.Task[Any]] = set()
        self._pushing: set[Document] = set()
        self._view_is_stale = self._is_refreshing = False

    def warn(self, message: str, kind: types.MessageType = types.MessageType.Warning) -> None:
        self.server.window_show_message(types.ShowMessageParams(kind, f"spelllsp: {message}"))

    def spawn(self, work: Coroutine[Any, Any, Any]) -> None:
        task = asyncio.create_task(work)
        self._tasks.add(task)
        task.add_done_callback(self._tasks.discard)

    async def ask(self, method: str, params: object) -> Any:
        """The client's answer, or None if it fails. LSP sets no deadline, so nor does this."""
        with suppress(JsonRpcException):
            # pygls cannot take the answer to a request that was given up.
            return await asyncio.shield(self.server.protocol.send_request_async(method, params))
        return None

    async def apply(self, document: Document, edits: list[Json]) -> bool:
        """Have the editor change the text as it is now. It may decline."""
        if not self.client.applies_edits:
            return False
        edit = workspace_edit(document, edits, self.client)
        answer = await self.ask(types.WORKSPACE_APPLY_EDIT, {"label": "Spelling", "edit": edit})
        return bool(answer and answer.applied)

    def tell(self, method: str, params: Json) -> None:
        """Send one of our own notifications, if the editor has asked for them."""
        if self.client.hears_ours:
            self.server.protocol.tell(method, params)

    def publish(self, **params: object) -> None:
        self.server.protocol.tell(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS, params)

    def open(self, item: types.TextDocumentItem) -> None:
        if item.uri in self.documents:
            self.documents[item.uri].close()
        document = self.documents[item.uri] = Document(item, self.client.encoding)
        self.touched(document)

    def close(self, uri: str) -> None:
        if closed := self.documents.pop(uri, None):
            closed.close()
            self.projects.keep_only(document.path for document in self.documents.values())
            if self.is_pushed(closed):
                self.publish(uri=uri, diagnostics=[])

    def pause(self, uri: str, is_paused: bool) -> None:
        if document := self.documents.get(uri):
            document.is_paused = is_paused
            self.refresh()

    def stop(self) -> None:
        self.documents.clear()

    def is_open(self, document: Document) -> bool:
        return self.documents.get(document.uri) is document

    def has_open(self, path: Path) -> bool:
        return any(d.path == path and not d.is_embedded for d in self.documents.values())

    def is_pushed(self, document: Document) -> bool:
        """VS Code pulls only for what has a tab."""
        return not self.client.pulls or document.is_embedded

    def autocorrects(self, document: Document) -> bool:
        if document.is_source:
            is_allowed = self.projects.corrects_comments(document.path)
        else:
            is_allowed = is_prose(document.format)
        return is_allowed and self.projects.project(document.path, look_at_files=False).autocorrect

    def look_at_files(self) -> None:
        """Asking for a project reloads it, and refreshes everything, if its files did change."""
        for document in list(self.documents.values()):
            self.projects.project(document.path)

    def touched(self, document: Document) -> None:
        """The document's diagnostics may have changed. A client that pulls knows that already."""
        if self.is_pushed(document) and document not in self._pushing and self.is_open(document):
            self._pushing.add(document)
            self.spawn(self._push(document))

    def refresh(self) -> None:
        """Any document's diagnostics may have changed, and the client cannot know."""
        for document in self.documents.values():
            self.touched(document)
        if self.client.pulls and self.client.refreshes and self.documents:
            self._view_is_stale = True
            if not self._is_refreshing:
                self._is_refreshing = True
                self.spawn(self._ask_to_pull())

    async def check(self, document: Document) -> Checked:
        await self.settled.wait()
        if document.is_paused:
            return Checked(document.text, document.version, self.projects.project(document.path))
        return await self._checking.current(document)

    async def current(self, uri: str) -> tuple[Document, Checked] | None:
        """None if the text changes meanwhile, since a request's positions are then stale."""
        if not (document := self.documents.get(uri)):
            return None
        text, checked = document.text, await self.check(document)
        return (document, checked) if checked.text is text else None

    async def diagnose(self, document: Document) -> list[Json]:
        """For the text as it is now. A word held back is underlined once the writer pauses."""
        checked = await self.check(document)
        findings = document.findings(checked)
        settled = document.settled(findings)
        if document.timer:
            document.timer.cancel()
            document.timer = None
        if len(settled) < len(findings):
            loop = asyncio.get_running_loop()
            document.timer = loop.call_later(document.pause_left() + 0.01, self._paused, document)
        self.on_diagnosed()
        return diagnostics(checked, settled, self.client) + notices(checked)

    def _reloaded(self) -> None:
        for document in self.documents.values():  # autocorrect may have been off until now
            document.autocorrect.forget_due()
        self.refresh()
        self.on_reload()
        self.tell(RELOADED, {})

    async def _ask_to_pull(self) -> None:
        """One request at a time, so that they do not pile up while the editor is suspended."""
        while self._view_is_stale:
            self._view_is_stale = False
            await self.ask(types.WORKSPACE_DIAGNOSTIC_REFRESH, None)
        self._is_refreshing = False

    def _paused(self, document: Document) -> None:
        document.timer = None
        if not self.is_pushed(document):
            self.refresh()
        self.touched(document)

    async def _push(self, document: Document) -> None:
        try:
            found = await self.diagnose(document)
        finally:
            self._pushing.discard(document)
        if self.is_open(document):
            self.publish(uri=document.uri, version=document.version, diagnostics=found)
