"""Follow the editor's settings, its workspace folders, and the files that hold settings."""

import asyncio
from pathlib import Path
from typing import Any

from lsprotocol import types

from spelllsp.peers import tools
from spelllsp.project.config import CONFIG_FILE, PYPROJECT
from spelllsp.project.wordlists import user_list
from spelllsp_server.state.projects import SECTION
from spelllsp_server.state.session import Session
from spelllsp_server.wire.uris import path_of

_FIRST_ANSWER = 1.0  # seconds that the first check waits for the editor's settings
_LOOK_EVERY = 1.0  # seconds
# They can have any name, but nearly all have these. A change to another is noticed a moment later.
_WORD_LISTS = ("*.txt", ".*.txt", "*.dic", "*.add", "*.lst", "*.words", ".codespell*")


class EditorSettings:
    def __init__(self, session: Session) -> None:
        self.session = session
        self._given: list[Any] = [None, None]  # at the start, and the latest that was pushed
        self._uris: dict[Path, str] = {}
        self._asked = 0

    def initialize(self, params: types.InitializeParams) -> None:
        self._given[0] = params.initialization_options
        uris = [folder.uri for folder in params.workspace_folders or ()]
        self._change_folders(uris or [params.root_uri or ""], [])
        self.session.projects.configure({None: self._given})

    def initialized(self, _: types.InitializedParams) -> None:
        session = self.session
        session.spawn(self._keep_looking())
        if session.client.has_settings:
            session.settled.clear()
            asyncio.get_running_loop().call_later(_FIRST_ANSWER, session.settled.set)
            session.spawn(self._reload())
        if session.client.watches:
            names = dict.fromkeys([CONFIG_FILE, PYPROJECT, *_WORD_LISTS, *tools.FILES])
            patterns: list[Any] = [f"**/{name}" for name in names]
            if session.client.watches_anywhere:
                patterns.append(
                    {"baseUri": user_list().parent.as_uri(), "pattern": user_list().name}
                )
            options = {"watchers": [{"globPattern": pattern} for pattern in patterns]}
            watch = types.Registration(SECTION, types.WORKSPACE_DID_CHANGE_WATCHED_FILES, options)
            session.spawn(
                session.ask(types.CLIENT_REGISTER_CAPABILITY, types.RegistrationParams([watch]))
            )

    def settings_changed(self, params: types.DidChangeConfigurationParams) -> None:
        settings = params.settings
        if isinstance(settings, dict) and not self.session.client.has_settings:
            self._given[1] = settings.get(SECTION)
        elif isinstance(settings, dict) and SECTION in settings:
            self._given[1] = settings[SECTION]
        self._update()

    def folders_changed(self, params: types.DidChangeWorkspaceFoldersParams) -> None:
        event = params.event
        self._change_folders([f.uri for f in event.added], [f.uri for f in event.removed])
        self.session.projects.forget()
        self._update()

    async def _keep_looking(self) -> None:
        """Another window may add a word. Many editors watch no files, or only the workspace's."""
        while True:
            await asyncio.sleep(_LOOK_EVERY)
            self.session.look_at_files()

    def _change_folders(self, added: list[str], removed: list[str]) -> None:
        self._uris = {path: uri for path, uri in self._uris.items() if uri not in removed}
        self._uris |= {path: uri for uri in added if (path := path_of(uri))}
        self.session.projects.workspaces = list(self._uris)

    def _update(self) -> None:
        if self.session.client.has_settings:
            self.session.spawn(self._reload())
        else:
            self.session.projects.configure({None: self._given})

    async def _reload(self) -> None:
        self._asked = turn = self._asked + 1
        scopes: dict[Path | None, str | None] = {None: None}
        scopes.update(self._uris.items())
        items = [types.ConfigurationItem(uri, SECTION) for uri in scopes.values()]
        answers = await self.session.ask(
            types.WORKSPACE_CONFIGURATION, types.ConfigurationParams(items)
        )
        if turn == self._asked:
            found = dict(zip(scopes, answers or (), strict=False))
            # What the editor answers is its whole state, and replaces what it pushed.
            tables = {s: [self._given[0], found.get(s) or self._given[1]] for s in scopes}
            self.session.projects.configure(tables)
            self.session.settled.set()
