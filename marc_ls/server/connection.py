"""The way to one client: what it can do, what is sent to it, and the work under way for it."""

import asyncio
import json
import logging
from collections.abc import Coroutine
from typing import Any, cast

from lsprotocol import types
from pygls.lsp.server import LanguageServer

from marc_ls.project.errors import JobError
from marc_ls.server.buffer import Buffer
from marc_ls.server.client import Abilities, Options
from marc_ls.server.protocol import Protocol

logger = logging.getLogger(__name__)


class Connection:
    def __init__(self, server: LanguageServer) -> None:
        self.server = server
        self.protocol = cast(Protocol, server.protocol)
        self.abilities = Abilities(types.ClientCapabilities())
        self.options = Options()
        self._tasks: set[asyncio.Task[None]] = set()

    def publish(self, uri: str, diagnostics_json: str, version: int | None = None) -> None:
        stamp = "" if version is None else f'"version":{version},'
        params = f'{{"uri":{json.dumps(uri)},{stamp}"diagnostics":{diagnostics_json}}}'
        self.protocol.notify_json(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS, params)

    def show_error(self, error: JobError) -> None:
        self.server.window_show_message(
            types.ShowMessageParams(types.MessageType.Error, f"marc-ls: {error}")
        )

    def workspace_edit(self, buffer: Buffer, edits: list[types.TextEdit]) -> types.WorkspaceEdit:
        if not self.abilities.versioned_edits:
            return types.WorkspaceEdit(changes={buffer.uri: edits})
        document = types.OptionalVersionedTextDocumentIdentifier(buffer.uri, buffer.version)
        return types.WorkspaceEdit(document_changes=[types.TextDocumentEdit(document, edits)])

    def start(self, work: Coroutine[Any, Any, None]) -> asyncio.Task[None]:
        """Run in the background. A failure is logged, and the server goes on."""
        task = asyncio.ensure_future(work)
        self._tasks.add(task)
        task.add_done_callback(self._finish)
        return task

    def stop(self) -> None:
        for task in self._tasks:
            task.cancel()

    def _finish(self, task: asyncio.Task[None]) -> None:
        self._tasks.discard(task)
        if not task.cancelled() and task.exception():
            logger.error("Background work failed", exc_info=task.exception())
