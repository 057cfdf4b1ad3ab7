"""Everything that reaches into pygls's private parts. tests/server/test_pygls_traps.py pins it."""

import json
from enum import Enum, EnumType
from typing import Any

from lsprotocol import types
from pygls.exceptions import JsonRpcException, JsonRpcInvalidRequest, JsonRpcServerNotInitialized
from pygls.protocol import LanguageServerProtocol

_OUR_OWN = (
    # pygls's store splits lines at MARC's terminators, and leaks a future for each edit.
    types.TEXT_DOCUMENT_DID_OPEN,
    types.TEXT_DOCUMENT_DID_CHANGE,
    types.TEXT_DOCUMENT_DID_CLOSE,
    # Its handler raises SystemExit, which Pyodide's event loop cannot take.
    types.EXIT,
)


class Json(str):
    """A result that is JSON already. Long lists take several times longer through lsprotocol."""


class Protocol(LanguageServerProtocol):
    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)
        for kind in types.ALL_TYPES_MAP.values():
            if isinstance(kind, EnumType):
                self._converter.register_structure_hook(kind, _member_or_value)

    def handle_message(self, message: Any) -> None:
        """pygls acts on messages before `initialize`, and answers none after `shutdown`."""
        refusal = self._refusal_of(getattr(message, "method", None))
        if refusal is None:
            super().handle_message(message)
        elif hasattr(message, "id"):
            self._send_response(message.id, None, refusal.to_response_error())

    def _refusal_of(self, method: str | None) -> JsonRpcException | None:
        if method in (None, types.EXIT):
            return None
        if self._shutdown:
            return JsonRpcInvalidRequest("The server has been shut down.")
        is_initialized = self._workspace is not None
        if method == types.INITIALIZE:
            return JsonRpcInvalidRequest("The server is initialized.") if is_initialized else None
        return None if is_initialized else JsonRpcServerNotInitialized("Send initialize first.")

    def _register_builtin_features(self) -> None:
        super()._register_builtin_features()  # type: ignore[no-untyped-call]
        for method in _OUR_OWN:
            del self.fm.builtin_features[method]

    def structure_message(self, data: dict[str, Any]) -> Any:
        """pygls leaves a request that it cannot read unanswered, and the client waiting."""
        try:
            return super().structure_message(data)
        except JsonRpcException as error:
            if "id" in data and "method" in data:
                self._send_response(data["id"], None, error.to_response_error())
            raise

    def _send_handler_result(self, future: Any, *, msg_id: int | str) -> None:
        """A request that an edit has overtaken is routine, and pygls would log a traceback."""
        error = None if future.cancelled() else future.exception()
        if isinstance(error, JsonRpcException):
            self._request_futures.pop(msg_id, None)
            self._send_response(msg_id, None, error.to_response_error())
        else:
            super()._send_handler_result(future, msg_id=msg_id)

    def _send_response(
        self, msg_id: int | str, result: Any = None, error: types.ResponseError | None = None
    ) -> None:
        if isinstance(result, Json):
            self._write(f'{{"jsonrpc":"2.0","id":{json.dumps(msg_id)},"result":{result}}}')
        else:
            super()._send_response(msg_id, result, error)

    def as_diagnostic(self, plain: dict[str, Any]) -> types.Diagnostic:
        return self._converter.structure(plain, types.Diagnostic)

    def notify_json(self, method: str, params_json: str) -> None:
        self._write(f'{{"jsonrpc":"2.0","method":"{method}","params":{params_json}}}')

    def _write(self, ascii_json: str) -> None:
        if self.writer:
            self.writer.write(f"Content-Length: {len(ascii_json)}\r\n\r\n{ascii_json}".encode())


def _member_or_value(value: object, enumeration: type[Enum]) -> object:
    """LSP lets enumerations grow, and a value from a later version must not fail the message."""
    try:
        return enumeration(value)
    except ValueError:
        return value
