"""What every feature shares: the open documents, their checks, and the way to the editor."""

import asyncio
from collections.abc import Callable, Coroutine
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from lsprotocol import types
from pygls.exceptions import JsonRpcException

from spelllsp.text.formats import is_prose
from spelllsp_server.state.checking import Checking
from spelllsp_server.state.document import Checked, Document
from spelllsp_server.state.edits import workspace_edit
from spelllsp_server.state.projects import AUTOCORRECT_COMMENTS, AUTOCORRECT_COMMITS, Projects
from spelllsp_server.wire.client import Client
from spelllsp_server.wire.names import RELOADED
from spelllsp_server.wire.protocol import Json, StrictServer


class Session:
    def __init__(self, server: StrictServer) -> None:
        self.server, self.client = server, Client()
        self.documents: dict[str, Document] = {}
        self.projects = Projects(self.warn, self.log, self._reloaded)
        self.on_reload: Callable[[], None] = lambda: None  # of any project
        self.on_affected: Callable[[Document], None] = lambda _: None  # a cell, by another's edit
        self.on_refresh: Callable[[], None] = lambda: None
        self.on_activity: Callable[[], None] = lambda: None  # long work has begun or ended
        self.settled = asyncio.Event()  # clear until the editor has first been asked for settings
        self.settled.set()
        self._checking = Checking(self.projects, self.warn)
        self._tasks: set[asyncio.Task[Any]] = set()

    def warn(self, message: str, kind: types.MessageType = types.MessageType.Warning) -> None:
        self.server.window_show_message(types.ShowMessageParams(kind, f"spelllsp: {message}"))

    def log(self, message: str) -> None:
        self.server.window_log_message(types.LogMessageParams(types.MessageType.Info, message))

    def spawn(self, work: Coroutine[Any, Any, Any]) -> None:
        task = asyncio.create_task(work)
        self._tasks.add(task)
        task.add_done_callback(self._tasks.discard)

    async def ask(self, method: str, params: object) -> Any:
        """The client's answer, or None if it fails. LSP sets no deadline, so nor does this."""
        with suppress(JsonRpcException):
            return await self.server.protocol.send_request_async(method, params)
        return None

    async def apply(self, document: Document, edits: list[Json], label: str = "Spelling") -> bool:
        """Have the editor change the text as it is now. It may decline."""
        if not self.client.applies_edits:
            return False
        edit = workspace_edit(document, edits, self.client)
        answer = await self.ask(types.WORKSPACE_APPLY_EDIT, {"label": label, "edit": edit})
        return bool(answer and answer.applied)

    def tell(self, method: str, params: Json) -> None:
        """Send one of our own notifications, if the editor has asked for them."""
        if self.client.hears_ours:
            self.server.protocol.tell(method, params)

    def publish(self, **params: object) -> None:
        self.server.protocol.tell(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS, params)

    def open(self, document: Document) -> None:
        if document.uri in self.documents:
            self.documents[document.uri].close()
        self.documents[document.uri] = document

    def close(self, uri: str) -> Document | None:
        if closed := self.documents.pop(uri, None):
            closed.close()
            self.projects.keep_only(document.path for document in self.documents.values())
        return closed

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

    def autocorrects(self, document: Document) -> bool:
        if document.is_commit:  # which may well quote the typo that it mends
            is_allowed = self.projects.is_on(AUTOCORRECT_COMMITS, document.path)
        elif document.is_source:
            is_allowed = self.projects.is_on(AUTOCORRECT_COMMENTS, document.path)
        else:
            is_allowed = is_prose(document.format)
        return is_allowed and self.projects.project(document.path, look_at_files=False).autocorrect

    def look_at_files(self) -> None:
        """Asking for a project reloads it, and refreshes everything, if its files did change."""
        paths = {self.projects.folder(each.path): each.path for each in self.documents.values()}
        for path in paths.values():
            self.projects.project(path)

    def refresh(self) -> None:
        """Any document's findings may have changed, and the client cannot know."""
        self.on_refresh()
        self.on_activity()

    async def check(self, document: Document) -> Checked:
        await self.settled.wait()
        if document.is_paused:
            return Checked(document.text, document.version, self.projects.project(document.path))
        checked = await self._checking.current(document.whole)
        for cell in document.whole.share():
            self.on_affected(cell)
        if document is document.whole:
            return checked
        part = document.checked  # none if the cell was deleted before its first check
        return part or Checked(document.text, document.version, checked.project)

    async def glance(self, document: Document) -> Checked:
        """As `check`, but an unfinished word, which is not shown anyway, costs no new one."""
        known = document.known if document.pause_left() > 0 else None
        is_stale = document.has_news or document.is_paused
        if known and not is_stale and known.project is self.projects.project(document.path):
            return replace(known, version=document.version)
        return await self.check(document)

    async def current(self, uri: str) -> tuple[Document, Checked] | None:
        """None if the text changes meanwhile, since a request's positions are then stale."""
        if not (document := self.documents.get(uri)):
            return None
        text, checked = document.text, await self.check(document)
        return (document, checked) if checked.text is text else None

    def _reloaded(self) -> None:
        for document in self.documents.values():  # autocorrect may have been off until now
            document.autocorrect.forget_due()
        self.refresh()
        self.on_reload()
        self.tell(RELOADED, {})
