"""Long work that the server began, shown in the editor as work-done progress."""

from collections.abc import Awaitable, Callable
from uuid import uuid4

from lsprotocol import types

from spelllsp_server.wire.protocol import StrictServer


class Progress:
    """It says nothing until `begin`, which is left out for a client that cannot show it."""

    def __init__(self, server: StrictServer, on_cancel: Callable[[], None]) -> None:
        self._server, self._on_cancel = server, on_cancel
        self._token = ""
        self._shown = "", 0

    async def begin(self, title: str, ask: Callable[[str, object], Awaitable[object]]) -> None:
        token = str(uuid4())
        await ask(types.WINDOW_WORK_DONE_PROGRESS_CREATE, types.WorkDoneProgressCreateParams(token))
        self._token, progress = token, self._server.work_done_progress
        progress.begin(token, types.WorkDoneProgressBegin(title, cancellable=True, percentage=0))
        progress.tokens[token].add_done_callback(lambda _: self._on_cancel())

    def report(self, message: str, share: float) -> None:
        news = message, int(100 * share)
        if self._token and news != self._shown:
            self._shown = news
            # VS Code shows only the message.
            report = types.WorkDoneProgressReport(
                message=f"{message}, {news[1]}%", percentage=news[1]
            )
            self._server.work_done_progress.report(self._token, report)

    def end(self) -> None:
        if self._token:
            self._server.work_done_progress.end(self._token, types.WorkDoneProgressEnd())
            self._token = ""
