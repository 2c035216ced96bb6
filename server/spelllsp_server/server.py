"""Which LSP message does what. `session` has the state behind them."""

from importlib.metadata import version
from types import SimpleNamespace

from lsprotocol import types

from spelllsp_server.features import diagnostics
from spelllsp_server.features.actions import FIX_ALL, QUICK_FIX, Menu, is_wanted
from spelllsp_server.features.autocorrect.handlers import Correcting
from spelllsp_server.features.autocorrect.triggers import TRIGGERS
from spelllsp_server.features.commands import Commands
from spelllsp_server.features.deep_reading import SecondPass
from spelllsp_server.features.editor_settings import Configuration
from spelllsp_server.features.workspace_check import WorkspaceCheck
from spelllsp_server.state.document import Document
from spelllsp_server.state.session import Session
from spelllsp_server.wire.client import Client
from spelllsp_server.wire.names import SOURCE, Command
from spelllsp_server.wire.positions import position_of
from spelllsp_server.wire.protocol import Json, StrictServer
from spelllsp_server.wire.uris import path_of


class SpellServer(StrictServer):
    def __init__(self) -> None:
        super().__init__("spelllsp", version("spelllsp"))
        session = self.session = Session(self)
        configuration = self._configuration = Configuration(session)
        self._correcting, self._on_disk = Correcting(session), WorkspaceCheck(session)
        self._second_pass = SecondPass(session)
        session.on_reload, session.on_diagnosed = self._on_disk.outdated, self._second_pass.wake
        self.on(types.INITIALIZE, self._initialize)
        self.on(types.INITIALIZED, configuration.initialized)
        self.on(types.SHUTDOWN, self._shut_down)
        self.on(types.WORKSPACE_DID_CHANGE_CONFIGURATION, configuration.settings_changed)
        self.on(types.WORKSPACE_DID_CHANGE_WORKSPACE_FOLDERS, configuration.folders_changed)
        self.on(types.WORKSPACE_DID_CHANGE_WATCHED_FILES, lambda _: session.look_at_files())
        self.on(types.TEXT_DOCUMENT_DID_SAVE, lambda _: session.look_at_files())
        self.on(types.TEXT_DOCUMENT_DID_OPEN, self._open)
        self.on(types.TEXT_DOCUMENT_DID_CHANGE, self._change)
        self.on(types.TEXT_DOCUMENT_DID_CLOSE, self._close)
        self.on(types.TEXT_DOCUMENT_HOVER, self._hover)
        triggers = types.DocumentOnTypeFormattingOptions(TRIGGERS[0], TRIGGERS[1:])
        self.on(types.TEXT_DOCUMENT_ON_TYPE_FORMATTING, self._correcting.typed, triggers)
        commands = Commands(session, self._correcting, self._on_disk)
        self.on_commands([each.value for each in Command], commands.execute)

    def _initialize(self, params: types.InitializeParams) -> None:
        client = self.session.client = Client.of(params.capabilities)
        if client.pulls:
            options = types.DiagnosticOptions(False, False, SOURCE)
            self.on(types.TEXT_DOCUMENT_DIAGNOSTIC, self._pull, options)
        kinds = types.CodeActionOptions([QUICK_FIX, FIX_ALL]) if client.action_literals else None
        self.on(types.TEXT_DOCUMENT_CODE_ACTION, self._code_actions, kinds)
        self._configuration.initialize(params)

    def _shut_down(self, _: None) -> None:
        self.protocol.is_shut_down = True
        self.session.stop()

    def _open(self, params: types.DidOpenTextDocumentParams) -> None:
        self.session.open(params.text_document)
        self._on_disk.opened(path_of(params.text_document.uri))

    def _close(self, params: types.DidCloseTextDocumentParams) -> None:
        self.session.close(params.text_document.uri)
        self._on_disk.outdated([path_of(params.text_document.uri)])
        self._second_pass.wake()

    def _change(self, params: types.DidChangeTextDocumentParams) -> None:
        if document := self.session.documents.get(params.text_document.uri):
            for made in document.change(params.text_document.version, params.content_changes):
                self._correcting.announce(document, made)
            self._second_pass.edited(document)
            self.session.touched(document)

    async def _pull(self, params: types.DocumentDiagnosticParams) -> SimpleNamespace:
        document = self.session.documents.get(params.text_document.uri)
        is_pulled = document and not self.session.is_pushed(document)
        items = await self.session.diagnose(document) if document and is_pulled else []
        return SimpleNamespace(kind="full", items=items)  # pygls passes its fields through

    async def _hover(self, params: types.HoverParams) -> Json | None:
        if not (current := await self.session.current(params.text_document.uri)):
            return None
        (document, checked), client = current, self.session.client
        text, at = checked.text, checked.text.offset(position_of(params.position))
        if made := document.autocorrect.made_at(text.string, at, at):
            return diagnostics.correction_hover(document.uri, text, made, client)
        finding = next((f for f in document.findings(checked) if f.start <= at < f.end), None)
        return diagnostics.finding_hover(text, finding, client) if finding else None

    async def _code_actions(self, params: types.CodeActionParams) -> list[Json]:
        if not (current := await self.session.current(params.text_document.uri)):
            return []
        document, checked = current
        has_project = self.session.projects.folder(document.path) is not None
        menu = Menu(document, checked, has_project, self.session.client)
        actions: list[Json] = []
        only = [getattr(kind, "value", kind) for kind in params.context.only or ()]
        if is_wanted(QUICK_FIX, only):
            ends = (params.range.start, params.range.end)
            actions += menu.quick_fixes(*(checked.text.offset(position_of(end)) for end in ends))
        if is_wanted(FIX_ALL, only) and not self._is_meant_for_linters(document, params, only):
            actions += menu.fix_all()
        return actions

    def _is_meant_for_linters(
        self, document: Document, params: types.CodeActionParams, only: list[str]
    ) -> bool:
        """Whoever has every fix-all run on saving their code has not asked for ours."""
        return (
            document.is_source
            and params.context.trigger_kind == types.CodeActionTriggerKind.Automatic
            and FIX_ALL not in only
            and not self.session.autocorrects(document)
        )
