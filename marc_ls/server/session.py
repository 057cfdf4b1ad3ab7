"""What the server knows of one client: its documents, its abilities and their settings."""

import asyncio
import json
import logging
import os
from collections.abc import Coroutine
from typing import Any, cast

from lsprotocol import types
from pygls.lsp.server import LanguageServer

from marc_ls.project.errors import JobError
from marc_ls.project.settings.config import ConfigError
from marc_ls.server.buffer import Buffer
from marc_ls.server.client import Abilities, Options
from marc_ls.server.diagnostics import SOURCE, line_range
from marc_ls.server.ledger import Ledger
from marc_ls.server.protocol import Protocol
from marc_ls.server.publishing import Publisher
from marc_ls.server.settings import SettingsFiles
from marc_ls.server.units import Units
from marc_ls.server.uris import path_of, uri_of

logger = logging.getLogger(__name__)


class Session:
    def __init__(self, server: LanguageServer) -> None:
        self.server = server
        self.protocol = cast(Protocol, server.protocol)
        self.abilities = Abilities(types.ClientCapabilities())
        self.options = Options()
        self.units = Units()
        self.buffers: dict[str, Buffer] = {}
        self.publishers: dict[str, Publisher] = {}
        self._settings = SettingsFiles()
        self._told_errors: dict[str, JobError] = {}
        self._tasks: set[asyncio.Task[None]] = set()

    def open(self, item: types.TextDocumentItem) -> None:
        self.close(item.uri)
        buffer = self.buffers[item.uri] = Buffer(
            item, self.units, self._settings.checker_for(self.home_of(item.uri))
        )
        self.publishers[item.uri] = Publisher(self, buffer)
        self.publishers[item.uri].wake()
        self._tell_of_settings_errors()

    def close(self, uri: str) -> None:
        if buffer := self.buffers.pop(uri, None):
            buffer.is_open = False
            self.publishers.pop(uri).close()

    def visit(self, document: types.TextDocumentIdentifier, line: int) -> Buffer | None:
        """The buffer that a request is about, unless it has been closed."""
        if publisher := self.publishers.get(document.uri):
            publisher.look_at(line)
        return self.buffers.get(document.uri)

    def folders(self) -> dict[str, str]:
        """The workspace folders' paths, by URI."""
        workspace = self.server.workspace
        uris = [folder.uri for folder in workspace.folders.values()] or [workspace.root_uri or ""]
        return {uri: path for uri in uris if (path := path_of(uri, self.options.file_system_root))}

    def home_of(self, uri: str) -> str | None:
        """A document's path. One that is not a file is treated as lying in the first folder."""
        folder = next(iter(self.folders().values()), None)
        return path_of(uri, self.options.file_system_root) or (
            folder and os.path.join(folder, "untitled.mrk")
        )

    def reload_settings(self) -> None:
        has_changed = False
        for uri, buffer in self.buffers.items():
            checker = self._settings.checker_for(self.home_of(uri))
            if checker is not buffer.ledger.checker:
                buffer.ledger = Ledger(buffer.document, checker)
                self.publishers[uri].wake()
                has_changed = True
        self._tell_of_settings_errors()
        if has_changed:
            self._refresh_decorations()

    def set_options(self, given: object) -> None:
        previous, self.options = self.options, self.options.updated(given)
        if self.options.max_diagnostics != previous.max_diagnostics:
            for publisher in self.publishers.values():
                publisher.wake()
        if self.options != previous:
            self._refresh_decorations()

    def publish(self, uri: str, diagnostics_json: str, version: int | None = None) -> None:
        stamp = "" if version is None else f'"version":{version},'
        params = f'{{"uri":{json.dumps(uri)},{stamp}"diagnostics":{diagnostics_json}}}'
        self.protocol.notify_json(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS, params)

    def show_error(self, error: JobError) -> None:
        self.server.window_show_message(
            types.ShowMessageParams(types.MessageType.Error, f"marc-ls: {error}")
        )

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

    def _refresh_decorations(self) -> None:
        if self.abilities.hint_refresh and self.buffers:
            self.server.workspace_inlay_hint_refresh(None)
        if self.abilities.token_refresh and self.buffers:
            self.server.workspace_semantic_tokens_refresh(None)

    def _tell_of_settings_errors(self) -> None:
        self._settings.forget_removed()
        errors = self._settings.errors
        for path in errors.keys() | self._told_errors.keys():
            error = errors.get(path)
            if error is self._told_errors.get(path):
                continue
            diagnostics = []
            if error:
                self.show_error(error)
                line, problem = (
                    (error.line or 1, error.problem)
                    if isinstance(error, ConfigError)
                    else (1, str(error))
                )
                diagnostics = [
                    {
                        "range": line_range(line - 1, 0, 999),
                        "severity": 1,
                        "source": SOURCE,
                        "message": problem,
                    }
                ]
            self.publish(
                uri_of(path, self.options.file_system_root, next(iter(self.buffers), "")),
                json.dumps(diagnostics),
            )
        self._told_errors = dict(errors)
