"""Which LSP message does what. `session` has the state behind them."""

import asyncio
from importlib.metadata import version
from pathlib import Path
from types import SimpleNamespace

from lsprotocol import types
from pygls.exceptions import JsonRpcInvalidParams

from spelllsp.errors import SpelllspError
from spelllsp.project.wordlists import add_words, user_list
from spelllsp_server import actions, presentation
from spelllsp_server.autocorrect import TRIGGERS
from spelllsp_server.client import Client
from spelllsp_server.configuration import Configuration
from spelllsp_server.document import Checked, Document
from spelllsp_server.ignoring import ignored_list
from spelllsp_server.positions import Position
from spelllsp_server.protocol import Json, StrictServer
from spelllsp_server.session import Session
from spelllsp_server.uris import path_of


class SpellServer(StrictServer):
    def __init__(self) -> None:
        super().__init__("spelllsp", version("spelllsp"))
        session = self.session = Session(self)
        configuration = self.configuration = Configuration(session)
        self.on(types.INITIALIZE, self._initialize)
        self.on(types.INITIALIZED, configuration.initialized)
        self.on(types.SHUTDOWN, self._shut_down)
        self.on(types.WORKSPACE_DID_CHANGE_CONFIGURATION, configuration.settings_changed)
        self.on(types.WORKSPACE_DID_CHANGE_WORKSPACE_FOLDERS, configuration.folders_changed)
        self.on(types.WORKSPACE_DID_CHANGE_WATCHED_FILES, configuration.files_changed)
        self.on(types.TEXT_DOCUMENT_DID_SAVE, configuration.files_changed)
        self.on(types.TEXT_DOCUMENT_DID_OPEN, lambda params: session.open(params.text_document))
        self.on(types.TEXT_DOCUMENT_DID_CHANGE, self._change)
        self.on(
            types.TEXT_DOCUMENT_DID_CLOSE, lambda params: session.close(params.text_document.uri)
        )
        self.on(types.TEXT_DOCUMENT_HOVER, self._hover)
        triggers = types.DocumentOnTypeFormattingOptions(TRIGGERS[0], TRIGGERS[1:])
        self.on(types.TEXT_DOCUMENT_ON_TYPE_FORMATTING, self._typed, triggers)
        self.on_commands(actions.COMMANDS, self._execute)

    def _initialize(self, params: types.InitializeParams) -> None:
        self.session.client = Client.of(params.capabilities)
        if self.session.client.pulls:
            options = types.DiagnosticOptions(False, False, presentation.SOURCE)
            self.on(types.TEXT_DOCUMENT_DIAGNOSTIC, self._pull, options)
        kinds = types.CodeActionOptions([actions.QUICK_FIX, actions.FIX_ALL])
        literals = self.session.client.action_literals
        self.on(types.TEXT_DOCUMENT_CODE_ACTION, self._code_actions, kinds if literals else None)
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
        menu = actions.Actions(document, checked, has_project, client)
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
            case actions.APPLY, [str(uri), int(version), list(edits)]:
                document = self.session.documents.get(uri)
                if document and document.version == version:
                    edit = {"changes": {uri: edits}}
                    await self.session.ask(types.WORKSPACE_APPLY_EDIT, {"edit": edit})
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
