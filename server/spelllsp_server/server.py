"""Which LSP message does what. `session` has the state behind them."""

import asyncio
import sys
from collections.abc import Callable
from functools import partial
from importlib.metadata import version
from pathlib import Path
from types import SimpleNamespace
from typing import Any

from lsprotocol import types
from pygls.exceptions import JsonRpcInvalidParams
from pygls.lsp.server import LanguageServer

from spelllsp.errors import SpelllspError
from spelllsp.project.wordlists import add_words, user_list
from spelllsp_server import actions, presentation
from spelllsp_server.autocorrect import TRIGGERS
from spelllsp_server.client import Client
from spelllsp_server.configuration import Configuration
from spelllsp_server.document import Checked, Document, path_of
from spelllsp_server.ignoring import ignored_list
from spelllsp_server.positions import Position
from spelllsp_server.presentation import Json
from spelllsp_server.protocol import StrictProtocol
from spelllsp_server.session import Session


class SpellServer(LanguageServer):
    protocol: StrictProtocol

    def __init__(self) -> None:
        super().__init__("spelllsp", version("spelllsp"), protocol_cls=StrictProtocol)
        session = self.session = Session(self)
        configuration = self.configuration = Configuration(session)
        self._on(types.INITIALIZE, self._initialize)
        self._on(types.INITIALIZED, configuration.initialized)
        self._on(types.SHUTDOWN, self._shut_down)
        self._on(types.WORKSPACE_DID_CHANGE_CONFIGURATION, configuration.settings_changed)
        self._on(types.WORKSPACE_DID_CHANGE_WORKSPACE_FOLDERS, configuration.folders_changed)
        self._on(types.WORKSPACE_DID_CHANGE_WATCHED_FILES, configuration.files_changed)
        self._on(types.TEXT_DOCUMENT_DID_SAVE, configuration.files_changed)
        self._on(types.TEXT_DOCUMENT_DID_OPEN, lambda params: session.open(params.text_document))
        self._on(types.TEXT_DOCUMENT_DID_CHANGE, self._change)
        self._on(
            types.TEXT_DOCUMENT_DID_CLOSE, lambda params: session.close(params.text_document.uri)
        )
        self._on(types.TEXT_DOCUMENT_HOVER, self._hover)
        kinds = types.CodeActionOptions([actions.QUICK_FIX, actions.FIX_ALL])
        self._on(types.TEXT_DOCUMENT_CODE_ACTION, self._code_actions, kinds)
        triggers = types.DocumentOnTypeFormattingOptions(TRIGGERS[0], TRIGGERS[1:])
        self._on(types.TEXT_DOCUMENT_ON_TYPE_FORMATTING, self._typed, triggers)
        self._on(types.WORKSPACE_EXECUTE_COMMAND, self._execute)
        self.protocol.fm.commands.update(dict.fromkeys(actions.COMMANDS, self._execute))

    def report_server_error(self, error: Exception, source: object) -> None:
        """The request has had its error reply. The details could quote the user's text."""
        print(f"spelllsp-server: a message failed with {type(error).__name__}", file=sys.stderr)

    def _on(self, method: str, handler: Callable[[Any], Any], options: object = None) -> None:
        # pygls sets attributes on a handler, which a bound method cannot take.
        self.feature(method, options)(partial(handler))

    def _initialize(self, params: types.InitializeParams) -> None:
        self.session.client = Client.of(params.capabilities)
        if self.session.client.pulls:
            options = types.DiagnosticOptions(False, False, presentation.SOURCE)
            self._on(types.TEXT_DOCUMENT_DIAGNOSTIC, self._pull, options)
        self.configuration.initialize(params)

    def _shut_down(self, _: None) -> None:
        self.protocol.is_shut_down = True
        self.session.stop()

    def _change(self, params: types.DidChangeTextDocumentParams) -> None:
        if document := self.session.documents.get(params.text_document.uri):
            document.change(params.text_document.version, params.content_changes)
            self.session.touched(document)

    async def _pull(self, params: types.DocumentDiagnosticParams) -> SimpleNamespace:
        document = self.session.documents.get(params.text_document.uri)
        return SimpleNamespace(
            kind="full", items=await self.session.diagnose(document) if document else []
        )

    async def _current(self, uri: str) -> tuple[Document, Checked] | None:
        """None if the text changes meanwhile, since the request's positions are then stale."""
        if not (document := self.session.documents.get(uri)):
            return None
        text, checked = document.text, await self.session.check(document)
        return (document, checked) if checked.text is text else None

    async def _hover(self, params: types.HoverParams) -> Json | None:
        if not (current := await self._current(params.text_document.uri)):
            return None
        document, checked = current
        at = checked.text.offset(_position(params.position))
        finding = next((f for f in document.findings(checked) if f.start <= at < f.end), None)
        markdown = self.session.client.markdown_hover
        return presentation.hover(checked.text, finding, markdown) if finding else None

    async def _code_actions(self, params: types.CodeActionParams) -> list[Json]:
        if not (current := await self._current(params.text_document.uri)):
            return []
        (document, checked), client = current, self.session.client
        start, end = (
            checked.text.offset(_position(p)) for p in (params.range.start, params.range.end)
        )
        has_project = self.session.projects.folder(document.path) is not None
        only = [getattr(kind, "value", kind) for kind in params.context.only or ()]
        menu = actions.Actions(
            document, checked, has_project, client.versioned_edits, client.can_prefer
        )
        return menu.offer(start, end, only)

    async def _typed(self, params: types.DocumentOnTypeFormattingParams) -> list[Json]:
        current = await self._current(params.text_document.uri)
        if not current or not current[1].project.autocorrect:
            return []
        document, checked = current
        cursor = checked.text.offset(_position(params.position))
        finding = document.autocorrect.finished(
            document.findings(checked), checked.text.string, cursor, params.ch
        )
        if not finding:
            return []
        return [
            {
                "range": presentation.ranges(checked.text, [finding])[0],
                "newText": finding.suggestions[0].text,
            }
        ]

    async def _execute(self, params: types.ExecuteCommandParams) -> None:
        match params.command, params.arguments:
            case actions.ADD_TO_USER, [str(), str(word)]:
                await self._store(user_list(), word)
            case actions.ADD_TO_PROJECT, [str(uri), str(word)]:
                await self._add_to_project(uri, word)
            case actions.IGNORE, [str(uri), str(word), int(line), int(character)] if (
                min(line, character) >= 0
            ):
                await self._ignore(uri, word, (line, character))
            case _:
                raise JsonRpcInvalidParams(f"Unknown command, or wrong arguments: {params.command}")

    async def _add_to_project(self, uri: str, word: str) -> None:
        projects, path = self.session.projects, path_of(uri)
        if folder := projects.folder(path):
            await self._store(
                projects.project(path).word_list(folder, projects.workspace(folder)), word
            )
        else:
            self.session.warn("this document is in no project; save it, or use the user dictionary")

    async def _ignore(self, uri: str, word: str, position: Position) -> None:
        if current := await self._current(uri):
            document, checked = current
            place = checked.text.offset(position), word
            for finding in [f for f in checked.findings if (f.start, f.word) == place]:
                key = document.ignored.add(finding, checked.findings, checked.text.string)
                self.session.refresh()
                if document.path:
                    await self._store(ignored_list(), key)

    async def _store(self, path: Path, word: str) -> None:
        try:
            await asyncio.to_thread(add_words, path, [word])
        except SpelllspError as error:
            self.session.warn(str(error), types.MessageType.Error)
        self.configuration.files_changed(None)


def _position(position: types.Position) -> Position:
    return position.line, position.character
