"""The open documents, and keeping the editor's view of their diagnostics current."""

import asyncio
from collections.abc import Coroutine
from contextlib import suppress
from typing import Any

from lsprotocol import types
from pygls.exceptions import JsonRpcException

from spelllsp_server.checking import Checking
from spelllsp_server.client import Client
from spelllsp_server.document import Checked, Document
from spelllsp_server.presentation import diagnostics
from spelllsp_server.projects import Projects
from spelllsp_server.protocol import Json, StrictServer


class Session:
    def __init__(self, server: StrictServer) -> None:
        self.server, self.client = server, Client()
        self.documents: dict[str, Document] = {}
        self.projects = Projects(self.warn, self.refresh)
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

    def open(self, item: types.TextDocumentItem) -> None:
        if item.uri in self.documents:
            self.documents[item.uri].close()
        document = self.documents[item.uri] = Document(item, self.client.encoding)
        self.touched(document)

    def close(self, uri: str) -> None:
        if closed := self.documents.pop(uri, None):
            closed.close()
            self.projects.keep_only(document.path for document in self.documents.values())
            if not self.client.pulls:
                self._publish(uri=uri, diagnostics=[])

    def stop(self) -> None:
        self.documents.clear()

    def is_open(self, document: Document) -> bool:
        return self.documents.get(document.uri) is document

    def touched(self, document: Document) -> None:
        """The document's diagnostics may have changed. A client that pulls knows that already."""
        if not self.client.pulls and document not in self._pushing and self.is_open(document):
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
        return await self._checking.current(document)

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
        return diagnostics(checked, settled, self.client)

    async def _ask_to_pull(self) -> None:
        """One request at a time, so that they do not pile up while the editor is suspended."""
        while self._view_is_stale:
            self._view_is_stale = False
            await self.ask(types.WORKSPACE_DIAGNOSTIC_REFRESH, None)
        self._is_refreshing = False

    def _paused(self, document: Document) -> None:
        document.timer = None
        if self.client.pulls:
            self.refresh()
        self.touched(document)

    async def _push(self, document: Document) -> None:
        try:
            found = await self.diagnose(document)
        finally:
            self._pushing.discard(document)
        if self.is_open(document):
            self._publish(uri=document.uri, version=document.version, diagnostics=found)

    def _publish(self, **params: object) -> None:
        self.server.protocol.tell(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS, params)
