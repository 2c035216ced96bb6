"""What each command does, so that an editor needs only a menu or a key for it."""

from lsprotocol import types
from pygls.exceptions import JsonRpcInvalidParams

from spelllsp.project.wordlists import headword, user_list
from spelllsp_server.features.autocorrect.handlers import AutocorrectHandlers
from spelllsp_server.features.deep_switch import DeepSwitch
from spelllsp_server.features.dictionaries import Dictionaries
from spelllsp_server.features.ignoring import Ignoring
from spelllsp_server.features.status import Status
from spelllsp_server.features.workspace_check import WorkspaceCheck
from spelllsp_server.state.session import Session
from spelllsp_server.wire.names import Command
from spelllsp_server.wire.positions import Position
from spelllsp_server.wire.protocol import Json


class Commands:
    def __init__(
        self,
        session: Session,
        autocorrect: AutocorrectHandlers,
        workspace: WorkspaceCheck,
        status: Status,
        deep: DeepSwitch,
    ) -> None:
        self._session, self._autocorrect, self._workspace = session, autocorrect, workspace
        self._lists, self._status, self._deep = Dictionaries(session), status, deep
        self._ignoring = Ignoring(session)

    async def execute(self, params: types.ExecuteCommandParams) -> object:
        lists = self._lists
        match params.command, params.arguments or []:
            case Command.ADD_TO_USER, [str(), str(entry)]:
                await lists.add(user_list(), [entry])
            case Command.ADD_TO_PROJECT, [str(uri), str(entry)]:
                await lists.add(lists.project_list(uri), [entry])
            case Command.FORBID, [str(uri), str(word)]:
                await lists.add(lists.nearest_list(uri), [f"!{headword(word)}"])
            case Command.ADD_UNKNOWN, [str(uri)]:
                current = await self._session.current(uri)
                return await lists.add_unknown(*current) if current else []
            case Command.OPEN_LIST, [str(uri), "project" | "user" as which]:
                return await lists.open(user_list() if which == "user" else lists.project_list(uri))
            case Command.IGNORE, [str(uri), str(word), int(line), int(character)]:
                await self._ignoring.ignore(uri, word, _position(line, character))
            case Command.ACCEPT_IN_FILE, [str(uri), str(word), int(line), int(character)]:
                await self._ignoring.accept_in_file(uri, word, _position(line, character))
            case Command.APPLY, [str(uri), int(version), list(edits)]:
                await self._apply(uri, version, edits)
            case Command.CHANGE_BACK, [str(uri), int(line), int(character)]:
                await self._autocorrect.change_back(uri, _position(line, character))
            case Command.KEEP, [str(uri), int(line), int(character)]:
                if typed := await self._autocorrect.change_back(uri, _position(line, character)):
                    await lists.add(user_list(), [headword(typed)])
            case Command.PAUSE, [str(uri), bool(is_paused)]:
                self._session.pause(uri, is_paused)
            case Command.DESCRIBE, [str(uri)]:
                return self._status.describe(uri)
            case Command.SWITCH_DEEP, []:
                await self._deep.switch()
            case Command.SWITCH_DEEP, [str(uri)]:
                await self._deep.switch(uri)
            case Command.SWITCH_DEEP, [str(uri), True | False | "quick" as depth]:
                await self._deep.switch(uri, depth)
            case Command.CHECK_WORKSPACE, []:
                return await self._workspace.check()
            case Command.CLEAR_WORKSPACE, []:
                self._workspace.clear()
            case _:
                raise JsonRpcInvalidParams(f"Unknown command, or wrong arguments: {params.command}")
        return None

    async def _apply(self, uri: str, version: int, edits: list[Json]) -> None:
        document = self._session.documents.get(uri)
        if document and document.version == version:
            await self._session.apply(document, edits)


def _position(line: int, character: int) -> Position:
    if min(line, character) < 0:
        raise JsonRpcInvalidParams("A line or a character is negative.")
    return line, character
