"""pygls's protocol, with the lifecycle and the error replies that the specification asks for."""

import json
from collections.abc import Callable
from typing import Any

from lsprotocol import types
from pygls.exceptions import JsonRpcException
from pygls.protocol import LanguageServerProtocol

_OUR_OWN = (
    types.TEXT_DOCUMENT_DID_OPEN,
    types.TEXT_DOCUMENT_DID_CHANGE,
    types.TEXT_DOCUMENT_DID_CLOSE,
    types.WORKSPACE_DID_CHANGE_WORKSPACE_FOLDERS,
    types.WORKSPACE_EXECUTE_COMMAND,
    types.SHUTDOWN,
)


class StrictProtocol(LanguageServerProtocol):
    def __init__(self, *args: Any) -> None:
        super().__init__(*args)
        self.is_started = self.is_shut_down = False
        self.on_exit: Callable[[], None] = lambda: None
        self.on_parent: Callable[[int], None] = lambda pid: None
        # pygls's copy of a document splits lines at form feeds and U+2028, which corrupts it.
        for method in _OUR_OWN:
            del self.fm.builtin_features[method]

    def get_message_type(self, method: str) -> type[Any] | None:  # type: ignore[override]
        """Untyped for diagnostics, which are sent ready-made."""
        if method == types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS:
            return None
        return types.METHOD_TO_TYPES.get(method, (None,))[0]

    def receive(self, body: bytes) -> None:
        """Handle one message, whatever it holds. Every request gets an answer."""
        try:
            data = json.loads(body.decode("utf-8", "replace"))
        except (ValueError, RecursionError):
            return self._refuse(None, types.ErrorCodes.ParseError, "The message is not JSON.")
        if not isinstance(data, dict) or type(data.get("id")) not in (int, str, type(None)):
            return self._refuse(None, types.ErrorCodes.InvalidRequest, "Not a JSON-RPC message.")
        method, is_reply = (
            data.get("method"),
            "method" not in data and {"result", "error"} & {*data},
        )
        if method == types.EXIT:
            return self.on_exit()
        refusal = None if is_reply else self._refusal(data.get("jsonrpc"), method)
        if not refusal:
            try:
                return self._dispatch(data)
            except (JsonRpcException, AttributeError, TypeError, RecursionError):
                refusal = types.ErrorCodes.InvalidParams, f"Invalid parameters for {method}."
        if "id" in data and not is_reply:
            self._refuse(data["id"], *refusal)

    def _dispatch(self, data: dict[str, Any]) -> None:
        if data.get("method") == types.INITIALIZED:
            data["params"] = {}
        message = self.structure_message(data)
        self.handle_message(message)
        if isinstance(message, types.InitializeRequest):
            self.is_started = True
            if message.params.process_id:
                self.on_parent(message.params.process_id)

    def _refusal(self, version: object, method: object) -> tuple[int, str] | None:
        if version != self.VERSION or not isinstance(method, str):
            return types.ErrorCodes.InvalidRequest, "Not a JSON-RPC 2.0 request."
        if self.is_shut_down:
            return types.ErrorCodes.InvalidRequest, "The server is shut down."
        if method == types.INITIALIZE:
            return (
                (types.ErrorCodes.InvalidRequest, "Already initialized.")
                if self.is_started
                else None
            )
        if not self.is_started:
            return types.ErrorCodes.ServerNotInitialized, "Send initialize first."
        if method not in {*self.fm.features, *self.fm.builtin_features, types.CANCEL_REQUEST}:
            return types.ErrorCodes.MethodNotFound, "The server has no such method."
        return None

    def _refuse(self, number: int | str | None, code: int, message: str) -> None:
        error = {"code": int(code), "message": message}
        self._send_data({"jsonrpc": self.VERSION, "id": number, "error": error})
