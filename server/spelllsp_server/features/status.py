"""What is being done for each document, so that an editor shows no tick that is not earned."""

import asyncio
from enum import StrEnum
from weakref import WeakKeyDictionary

from spelllsp.languages import installed
from spelllsp.languages.catalogue import LANGUAGES
from spelllsp.project.loader import Project
from spelllsp_server.features.deep_reading import DeepReading
from spelllsp_server.features.deep_switch import DeepSwitch, is_ready
from spelllsp_server.state.document import Document
from spelllsp_server.state.session import Session
from spelllsp_server.wire.names import STATUS
from spelllsp_server.wire.protocol import Json

_QUIET = 0.2  # seconds; a keystroke's check is over sooner, and so never shows as one


class State(StrEnum):
    PAUSED = "paused"
    EXCLUDED = "excluded"
    CHECKING = "checking"
    FAILED = "failed"
    NOT_ENGLISH = "notEnglish"
    CHECKED = "checked"


class Deep(StrEnum):
    INSTALLING = "installing"
    OFF = "off"
    MISSING = "missing"
    FAILED = "failed"
    READING = "reading"
    ON = "on"


class Status:
    def __init__(self, session: Session, reading: DeepReading, switch: DeepSwitch) -> None:
        self._session, self._reading, self._switch = session, reading, switch
        self._told: WeakKeyDictionary[Document, Json] = WeakKeyDictionary()
        self._timer: asyncio.TimerHandle | None = None

    def wake(self) -> None:
        """Some document's state may have changed."""
        if self._session.client.hears_ours:
            if self._timer:
                self._timer.cancel()
            self._timer = asyncio.get_running_loop().call_later(_QUIET, self._tell)

    def describe(self, uri: str) -> Json | None:
        session = self._session
        if not (document := session.documents.get(uri)):
            return None
        project = session.projects.project(document.path)
        states = self._states(document, project)
        if states["state"] is State.CHECKING:
            self._told[document] = states
            session.spawn(self._check(document))
        elif states != self._told.get(document):
            self._told.pop(document, None)  # a menu may be asking, and the status bar must hear too
        return states | {
            "depth": project.settings.deep,
            "format": document.format,
            "isSource": document.is_source,
            "isCommit": document.is_commit,
            "paused": document.is_paused,
            "excluded": document.is_left_out(project),
            "autocorrect": session.autocorrects(document),
            "dialect": project.settings.dialect or "any",
            "languages": sorted(project.settings.languages),
            "installedLanguages": {each: LANGUAGES[each].name for each in installed.codes()},
            "code": sorted(project.settings.code),
            "settingsFile": project.config and project.config.as_uri(),
            "settingsFaults": [*map(str, project.problems)],
            "setByFile": sorted(session.projects.set_by_file(document.path)),
        }

    async def _check(self, document: Document) -> None:
        """An editor that pulls may show a document's state, and never ask for its findings."""
        await self._session.check(document)
        self.wake()

    def _tell(self) -> None:
        session = self._session
        for document in list(session.documents.values()):
            project = session.projects.project(document.path, look_at_files=False)
            if (states := self._states(document, project)) != self._told.get(document):
                self._told[document] = states
                session.tell(STATUS, {"uri": document.uri, **states})

    def _states(self, document: Document, project: Project) -> Json:
        return {"state": _state(document, project), "deep": self._deep(document, project)}

    def _deep(self, document: Document, project: Project) -> Deep:
        if self._switch.is_installing:
            return Deep.INSTALLING
        if not project.settings.deep:
            return Deep.OFF
        if not is_ready(project.settings):
            return Deep.MISSING
        if self._reading.has_failed(project):
            return Deep.FAILED
        return Deep.READING if self._reading.document is document else Deep.ON


def _state(document: Document, project: Project) -> State:
    if document.is_paused:
        return State.PAUSED
    if document.is_left_out(project):
        return State.EXCLUDED
    checked = document.known
    if not (checked and checked.project is project):
        return State.CHECKING
    if checked.refusal:
        return State.FAILED
    return State.NOT_ENGLISH if document.memo.is_foreign else State.CHECKED
