"""Which LSP message does what. The work is in `features`, over `state` and `wire`."""

from collections.abc import Sequence
from importlib.metadata import version

from lsprotocol import types

from spelllsp_server.features import completion, notebooks
from spelllsp_server.features.actions import FIX_ALL, QUICK_FIX, CodeActions
from spelllsp_server.features.autocorrect.handlers import AutocorrectHandlers
from spelllsp_server.features.autocorrect.triggers import TRIGGERS
from spelllsp_server.features.commands import Commands
from spelllsp_server.features.deep_reading import DeepReading
from spelllsp_server.features.deep_switch import DeepSwitch
from spelllsp_server.features.diagnostics import Diagnostics
from spelllsp_server.features.editor_settings import EditorSettings
from spelllsp_server.features.hover import Hover
from spelllsp_server.features.ignoring import Ignoring
from spelllsp_server.features.language_tip import LanguageTip
from spelllsp_server.features.settings_files.faults import SettingsFaults
from spelllsp_server.features.status import Status
from spelllsp_server.features.workspace_check import WorkspaceCheck
from spelllsp_server.state.document import Document
from spelllsp_server.state.session import Session
from spelllsp_server.wire.client import Client
from spelllsp_server.wire.names import SOURCE, Command
from spelllsp_server.wire.protocol import StrictServer
from spelllsp_server.wire.uris import path_of


class SpellServer(StrictServer):
    def __init__(self) -> None:
        super().__init__("spelllsp", version("spelllsp"), notebooks.SYNC)
        session = self.session = Session(self)
        settings = self._settings = EditorSettings(session)
        self._autocorrect, self._on_disk = AutocorrectHandlers(session), WorkspaceCheck(session)
        self._deep_switch = DeepSwitch(session)
        self._deep_reading = DeepReading(session, self._deep_switch)
        self._status = Status(session, self._deep_reading, self._deep_switch)
        self._language_tip = LanguageTip(session)
        self._faults, self._ignoring = SettingsFaults(session), Ignoring(session)
        self._diagnostics = Diagnostics(session, self._faults, self._diagnosed)
        session.projects.on_load = self._faults.push
        session.on_activity, session.on_affected = self._status.wake, self._diagnostics.touched
        session.on_reload, session.on_refresh = self._on_disk.outdated, self._diagnostics.refresh
        self.on(types.INITIALIZE, self._initialize)
        self.on(types.INITIALIZED, settings.initialized)
        self.on(types.SHUTDOWN, self._shut_down)
        self.on(types.WORKSPACE_DID_CHANGE_CONFIGURATION, settings.settings_changed)
        self.on(types.WORKSPACE_DID_CHANGE_WORKSPACE_FOLDERS, settings.folders_changed)
        self.on(types.WORKSPACE_DID_CHANGE_WATCHED_FILES, self._files_changed)
        self.on(types.TEXT_DOCUMENT_DID_SAVE, lambda p: self._save(p.text_document.uri))
        self.on(types.TEXT_DOCUMENT_DID_OPEN, self._opened)
        self.on(
            types.TEXT_DOCUMENT_DID_CHANGE,
            lambda p: self._change(p.text_document, p.content_changes),
        )
        self.on(types.TEXT_DOCUMENT_DID_CLOSE, lambda p: self._close(p.text_document.uri))
        cells = notebooks.Notebooks(
            session, notebooks.Handlers(self._open, self._change, self._save, self._close)
        )
        self.on(types.NOTEBOOK_DOCUMENT_DID_OPEN, cells.opened)
        self.on(types.NOTEBOOK_DOCUMENT_DID_CHANGE, cells.changed)
        self.on(types.NOTEBOOK_DOCUMENT_DID_SAVE, cells.saved)
        self.on(types.NOTEBOOK_DOCUMENT_DID_CLOSE, cells.closed)
        offers = types.CompletionOptions(completion.TRIGGERS)
        self.on(types.TEXT_DOCUMENT_COMPLETION, completion.Completion(session).answer, offers)
        self.on(types.TEXT_DOCUMENT_HOVER, Hover(session).answer)
        triggers = types.DocumentOnTypeFormattingOptions(TRIGGERS[0], TRIGGERS[1:])
        self.on(types.TEXT_DOCUMENT_ON_TYPE_FORMATTING, self._autocorrect.typed, triggers)
        commands = Commands(
            session, self._autocorrect, self._on_disk, self._status, self._deep_switch
        )
        self.on_commands([each.value for each in Command], commands.execute)

    def _initialize(self, params: types.InitializeParams) -> None:
        client = self.session.client = Client.of(params)
        if client.pulls:
            options = types.DiagnosticOptions(False, False, SOURCE)
            self.on(types.TEXT_DOCUMENT_DIAGNOSTIC, self._diagnostics.pull, options)
        kinds = types.CodeActionOptions([QUICK_FIX, FIX_ALL]) if client.action_literals else None
        self.on(types.TEXT_DOCUMENT_CODE_ACTION, CodeActions(self.session).answer, kinds)
        self._settings.initialize(params)

    def _shut_down(self, _: None) -> None:
        self.protocol.is_shut_down = True
        self._deep_switch.cancel()
        self.session.stop()

    def _diagnosed(self) -> None:
        self._language_tip.wake()
        self._deep_switch.mention()
        self._deep_reading.wake()
        self._status.wake()

    def _files_changed(self, _: types.DidChangeWatchedFilesParams) -> None:
        self.session.look_at_files()
        self._on_disk.drop_missing()

    def _save(self, uri: str) -> None:
        self.session.look_at_files()
        if document := self.session.documents.get(uri):
            document.autocorrect.forget_due()  # what the writer has saved is finished
            self.session.spawn(self._ignoring.store(document))

    def _opened(self, params: types.DidOpenTextDocumentParams) -> None:
        session = self.session
        self._open(Document(params.text_document, session.client.encoding, session.has_open))

    def _open(self, document: Document) -> None:
        self.session.open(document)
        self._diagnostics.touched(document)
        self._on_disk.opened(document.path)
        self._faults.push()
        self._status.wake()

    def _close(self, uri: str) -> None:
        if document := self.session.close(uri):
            self._diagnostics.closed(document)
            self.session.spawn(self._ignoring.store(document))
        self._on_disk.outdated([path_of(uri)])
        self._faults.push()
        self._deep_reading.wake()

    def _change(
        self,
        edited: types.VersionedTextDocumentIdentifier,
        edits: Sequence[types.TextDocumentContentChangeEvent],
    ) -> None:
        if document := self.session.documents.get(edited.uri):
            for made in document.change(edited.version, edits):
                self._autocorrect.announce(document, made)
            self._deep_reading.edited(document)
            self._diagnostics.touched(document)
            self._status.wake()
