"""Turning the deep reader on and off. Its model is downloaded only once the writer has agreed."""

import asyncio
import json
from contextlib import suppress
from pathlib import Path
from threading import Event

from lsprotocol import types

from spelllsp.correct.settings import Settings
from spelllsp.deep import availability
from spelllsp.errors import SpelllspError
from spelllsp_server.state import deep_choice
from spelllsp_server.state.deep_choice import Depth
from spelllsp_server.state.session import Session
from spelllsp_server.wire.names import DEEP_TIP
from spelllsp_server.wire.progress import Progress

_INFO, _ERROR = types.MessageType.Info, types.MessageType.Error
_DOWNLOAD, _LATER, _NEVER = "Download", "Not now", "Never ask"
_PURPOSE = "the deep reader finds more wrong and missing words."
_STATES: dict[Depth, str] = {True: "on", "quick": "on, for doubtful sentences", False: "off"}


class _Cancelled(Exception):
    pass


class DeepSwitch:
    def __init__(self, session: Session) -> None:
        self._session = session
        self._cancel: Event | None = None  # of the install that is running
        self._has_offered = self._has_mentioned = False

    @property
    def is_installing(self) -> bool:
        return self._cancel is not None

    async def switch(self, uri: str = "", wanted: Depth | None = None) -> None:
        """With None, off if it is reading that document at all, and otherwise fully on."""
        session = self._session
        await session.settled.wait()
        path = document.path if (document := session.documents.get(uri)) else None
        settings = session.projects.project(path).settings
        if wanted is None:
            wanted = not (self.is_installing or (settings.deep and is_ready(settings)))
        try:
            if not wanted:
                self.cancel()
            elif not await self._make_ready(settings):
                return
            self._remember(wanted)
        except SpelllspError as error:
            return session.warn(f"{error}.", _ERROR)
        session.warn(self._outcome(path, wanted), _INFO)

    async def offer(self, settings: Settings) -> bool:
        """The settings want a reader that has failed. Returns False if no download would help."""
        if not await _lacks_model(settings):
            return False
        if not (self._has_offered or self.is_installing or deep_choice.remembered() is False):
            self._has_offered = True
            self._session.spawn(self._offer("the settings here ask for the deep reader.", _NEVER))
        return True

    def mention(self) -> None:
        """Once ever, offer it to a writer of prose who has not got it, and has made no choice."""
        session, client = self._session, self._session.client
        if self._has_mentioned or not (
            client.hears_ours or client.asks_questions or client.is_named
        ):
            return
        documents = session.documents.values()
        prose = [d for d in documents if d.checked and not (d.is_source or d.is_embedded)]
        if not prose:
            return
        self._has_mentioned = True
        is_open = session.projects.leaves_deep_open(session.projects.folder(prose[0].path))
        is_lacking = availability.has_runtime() and not availability.is_installed()
        if not (is_open and is_lacking and deep_choice.claim_first_mention()):
            return
        if client.hears_ours:
            session.tell(DEEP_TIP, {})
        elif client.asks_questions:
            session.spawn(self._offer(_PURPOSE))
        else:
            session.warn(f"{_PURPOSE} To have it, run {availability.INSTALL}.", _INFO)

    def cancel(self) -> None:
        if self._cancel:
            self._cancel.set()

    async def _make_ready(self, settings: Settings) -> bool:
        if self.is_installing:
            self._session.warn("the deep reader is being installed already.", _INFO)
            return False
        if not is_ready(settings):
            availability.require_runtime()
        if not await _lacks_model(settings):
            return True
        self._has_offered = True
        answer = await self._ask(_PURPOSE, _LATER)
        return answer == _DOWNLOAD and await self._install()

    async def _offer(self, reason: str, *refusals: str) -> None:
        session = self._session
        answer = await self._ask(reason, _LATER, *refusals)
        try:
            if answer == _NEVER:
                self._remember(False)
            elif answer == _DOWNLOAD and await self._install():
                session.projects.forget()
                session.warn("the deep reader is installed.", _INFO)
            elif not (answer or session.client.asks_questions):
                session.warn(f"the deep reader is not installed: run {availability.INSTALL}.")
        except SpelllspError as error:
            session.warn(f"{error}.", _ERROR)

    async def _ask(self, reason: str, *refusals: str) -> str | None:
        from spelllsp.deep.install import installer

        message = (
            f"spelllsp: {reason} Download its model, {installer.download_size() / 1e6:,.0f} MB, "
            f"from Hugging Face? It takes {installer.installed_size() / 1e6:,.0f} MB once "
            "installed, and your text stays on this machine."
        )
        choices = [types.MessageActionItem(title) for title in (_DOWNLOAD, *refusals)]
        question = types.ShowMessageRequestParams(_INFO, message, choices)
        answer = await self._session.ask(types.WINDOW_SHOW_MESSAGE_REQUEST, question)
        return getattr(answer, "title", None)

    async def _install(self) -> bool:
        """Returns False if it was cancelled, or another answer has started it."""
        from spelllsp.deep.install import installer

        if self.is_installing:
            return False
        session, loop = self._session, asyncio.get_running_loop()
        cancel = self._cancel = Event()
        progress = Progress(session.server, cancel.set)

        def report(step: str, share: float) -> None:
            if cancel.is_set():
                raise _Cancelled
            loop.call_soon_threadsafe(progress.report, step, installer.share_done(step, share))

        def wait() -> None:
            loop.call_soon_threadsafe(progress.report, "waiting for another install", 0)

        try:
            session.on_activity()
            if session.client.shows_progress:
                await progress.begin("Installing the deep reader", session.ask)
            with suppress(_Cancelled):
                await asyncio.to_thread(installer.install, report, None, wait)
            return not cancel.is_set()
        finally:
            self._cancel = None
            progress.end()
            session.on_activity()

    def _remember(self, choice: Depth | None) -> None:
        try:
            deep_choice.remember(choice)
        finally:  # a model that has just come is used, whatever became of the choice
            self._session.projects.forget()

    def _outcome(self, path: Path | None, wanted: Depth) -> str:
        projects, state = self._session.projects, _STATES[wanted]
        settings = projects.project(path).settings
        if settings.deep == wanted or not is_ready(settings):
            return f"the deep reader is {state}."
        setting = f"deep = {json.dumps(settings.deep)}"
        whose = "project's" if "deep" in projects.set_by_file(path) else "editor's"
        return f"the deep reader is {state}, but not here: the {whose} settings have {setting}."


def is_ready(settings: Settings) -> bool:
    """Whether the reader seems to have all that it needs. Only starting it can tell for sure."""
    has_own = availability.has_runtime() and availability.is_installed()
    return bool(settings.deep_model) or has_own or availability.falls_back()


async def _lacks_model(settings: Settings) -> bool:
    """Whether our own reader is the one to use, and its model is missing or damaged."""
    if settings.deep_model or not availability.has_runtime():
        return False
    from spelllsp.deep.install import installer

    return bool(await asyncio.to_thread(installer.fault))
