"""pygls, held to the specification: the lifecycle, the error replies, and unknown values.

Only this module depends on how pygls works inside. That is why pygls is pinned to one minor
version, and this is the file to read again when the pin moves.
"""

import json
import sys
from collections.abc import Callable, Iterable
from enum import Enum
from functools import partial
from typing import Any

from lsprotocol import types
from pygls.exceptions import JsonRpcException
from pygls.lsp.server import LanguageServer
from pygls.protocol import LanguageServerProtocol, default_converter

Json = dict[str, Any]
Handler = Callable[[Any], Any]

# pygls's copy of a document splits lines at form feeds and U+2028, which corrupts it.
_OUR_OWN = (
    types.TEXT_DOCUMENT_DID_OPEN,
    types.TEXT_DOCUMENT_DID_CHANGE,
    types.TEXT_DOCUMENT_DID_CLOSE,
    types.NOTEBOOK_DOCUMENT_DID_OPEN,
    types.NOTEBOOK_DOCUMENT_DID_CHANGE,
    types.NOTEBOOK_DOCUMENT_DID_CLOSE,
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
        for method in _OUR_OWN:
            del self.fm.builtin_features[method]

    def get_message_type(self, method: str) -> type[Any] | None:
        """Untyped for an edit, which is sent ready-made."""
        return None if method == types.WORKSPACE_APPLY_EDIT else super().get_message_type(method)

    def tell(self, method: str, params: Json) -> None:
        """Send a notification that is plain JSON already."""
        self._write({"method": method, "params": params})

    def receive(self, body: bytes) -> None:
        """Handle one message, whatever it holds. Every request gets an answer."""
        try:
            data = json.loads(body.decode("utf-8", "replace"))
        except ValueError, RecursionError:
            return self._refuse(None, types.ErrorCodes.ParseError, "The message is not JSON.")
        if not isinstance(data, dict) or type(data.get("id")) not in (int, str, type(None)):
            return self._refuse(None, types.ErrorCodes.InvalidRequest, "Not a JSON-RPC message.")
        method = data.get("method")
        if method == types.EXIT:
            return self.on_exit()
        if "method" not in data and {"result", "error"} & {*data}:
            return self._take_reply(data)
        refusal = self._refusal(data.get("jsonrpc"), method)
        if not refusal and not self._dispatched(data):
            refusal = types.ErrorCodes.InvalidParams, f"Invalid parameters for {method}."
        if refusal and "id" in data:
            self._refuse(data["id"], *refusal)

    def _take_reply(self, data: Json) -> None:
        """A reply that cannot be read still ends the wait for it."""
        if not self._dispatched(data):
            error = {"code": types.ErrorCodes.InvalidRequest.value, "message": "Unreadable reply."}
            self._dispatched({"jsonrpc": self.VERSION, "id": data.get("id"), "error": error})

    def _dispatched(self, data: Json) -> bool:
        if data.get("method") == types.INITIALIZED:
            data["params"] = {}
        try:
            message = self.structure_message(data)
            self.handle_message(message)
        except JsonRpcException, AttributeError, TypeError, RecursionError:
            return False
        if isinstance(message, types.InitializeRequest):
            self.is_started = True
            if message.params.process_id:
                self.on_parent(message.params.process_id)
        return True

    def _refusal(self, version: object, method: object) -> tuple[int, str] | None:
        if version != self.VERSION or not isinstance(method, str):
            return types.ErrorCodes.InvalidRequest, "Not a JSON-RPC 2.0 request."
        if self.is_shut_down:
            return types.ErrorCodes.InvalidRequest, "The server is shut down."
        if method == types.INITIALIZE:
            again = types.ErrorCodes.InvalidRequest, "Already initialized."
            return again if self.is_started else None
        if not self.is_started:
            return types.ErrorCodes.ServerNotInitialized, "Send initialize first."
        known = self.fm.features, self.fm.builtin_features, [types.CANCEL_REQUEST]
        if not any(method in methods for methods in known):
            return types.ErrorCodes.MethodNotFound, "The server has no such method."
        return None

    def _send_response(self, msg_id: Any, result: Any = None, error: Any = None) -> None:
        """pygls would send a traceback, which editors log and which could quote the user's text."""
        if error and error.code == types.ErrorCodes.InternalError:
            kind = error.message.partition(":")[0]
            error = types.ResponseError(error.code, f"The request failed with {kind}.")
        super()._send_response(msg_id, result, error)

    def _refuse(self, number: int | str | None, code: int, message: str) -> None:
        self._write({"id": number, "error": {"code": int(code), "message": message}})

    def _write(self, message: Json) -> None:
        body = json.dumps({"jsonrpc": self.VERSION, **message}).encode()
        if self.writer:
            self.writer.write(b"Content-Length: %d\r\n\r\n%b" % (len(body), body))


class StrictServer(LanguageServer):
    protocol: StrictProtocol

    def __init__(
        self, name: str, version: str, notebooks: types.NotebookDocumentSyncOptions
    ) -> None:
        super().__init__(
            name,
            version,
            notebook_document_sync=notebooks,
            protocol_cls=StrictProtocol,
            converter_factory=_lenient_converter,
        )

    def on(self, method: str, handler: Handler, options: object = None) -> None:
        # pygls sets attributes on a handler, which a bound method cannot take.
        self.feature(method, options)(partial(handler))

    def on_commands(self, names: Iterable[str], handler: Handler) -> None:
        """The handler gets the whole request, since pygls would coerce wrong arguments."""
        self.on(types.WORKSPACE_EXECUTE_COMMAND, handler)
        for name in names:
            self.command(name)(partial(handler))

    def report_server_error(self, error: Exception, source: object) -> None:
        """The request has had its error reply. The details could quote the user's text."""
        print(f"spelllsp-server: a message failed with {type(error).__name__}", file=sys.stderr)


def _lenient_converter() -> Any:
    """LSP adds to its enumerations, and asks that a value from a later version be let through."""

    def member_or_value(value: object, enumeration: type[Enum]) -> object:
        return next((member for member in enumeration if member.value == value), value)

    converter = default_converter()  # type: ignore[no-untyped-call]
    for kind in vars(types).values():
        if isinstance(kind, type) and issubclass(kind, Enum):
            converter.register_structure_hook(kind, member_or_value)
    return converter
