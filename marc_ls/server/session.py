"""What the server knows of one client: its documents and their settings."""

import json
import os
from collections.abc import Callable, Iterable
from typing import NamedTuple

from lsprotocol import types
from pygls.lsp.server import LanguageServer

from marc_ls.project.errors import JobError
from marc_ls.project.settings.config import Config, ConfigError
from marc_ls.server.buffer import Buffer
from marc_ls.server.connection import Connection
from marc_ls.server.diagnostics import SOURCE, Diagnostic, line_range
from marc_ls.server.ledger import Ledger
from marc_ls.server.publishing import Publisher
from marc_ls.server.scheme_shelf import SchemeShelf
from marc_ls.server.settings import SettingsFiles
from marc_ls.server.units import Units
from marc_ls.server.uris import path_of, uri_of


class ActionSource(NamedTuple):
    """It is asked for its code actions only by a request that wants their kind."""

    kind: str
    offer: Callable[["Session", Buffer, types.Range], Iterable[types.CodeAction]]


class Session(Connection):
    def __init__(self, server: LanguageServer) -> None:
        super().__init__(server)
        self.units = Units()
        self.buffers: dict[str, Buffer] = {}
        self.publishers: dict[str, Publisher] = {}
        self.action_sources: list[ActionSource] = []
        self._settings = SettingsFiles(
            SchemeShelf(self.start, self.reload_settings, self.show_error)
        )
        self._told_errors: dict[str, JobError] = {}
        self._told_notices: dict[str, str] = {}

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

    def config_of(self, uri: str) -> Config:
        """The last settings for a document that could be read."""
        return self._settings.config_for(self.home_of(uri))

    def folder_for_settings(self, uri: str) -> str | None:
        """Where a first marc-ls.toml for this document belongs."""
        if (home := self.home_of(uri)) is None:
            return None
        folders = self.folders().values()
        around = [folder for folder in folders if home.startswith(os.path.join(folder, ""))]
        return max(around, key=len, default=os.path.dirname(home))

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

    def _refresh_decorations(self) -> None:
        if self.abilities.hint_refresh and self.buffers:
            self.server.workspace_inlay_hint_refresh(None)
        if self.abilities.token_refresh and self.buffers:
            self.server.workspace_semantic_tokens_refresh(None)

    def _tell_of_settings_errors(self) -> None:
        self._settings.forget_removed()
        errors, notices = self._settings.errors, self._settings.notices()
        for path in {*errors, *self._told_errors, *notices, *self._told_notices}:
            error, notice = errors.get(path), notices.get(path)
            is_new = error is not self._told_errors.get(path)
            if error and is_new:
                self.show_error(error)
            if is_new or notice != self._told_notices.get(path):
                uri = uri_of(path, self.options.file_system_root, next(iter(self.buffers), ""))
                self.publish(uri, json.dumps(_about_settings(error, notice)))
        self._told_errors, self._told_notices = dict(errors), notices


def _about_settings(error: JobError | None, notice: str | None) -> list[Diagnostic]:
    line, severity, message = 1, types.DiagnosticSeverity.Error, str(error or "")
    if isinstance(error, ConfigError):
        line, message = error.line or 1, error.problem
    elif notice and not error:
        severity, message = types.DiagnosticSeverity.Warning, notice
    where = line_range(line - 1, 0, 999)
    diagnostic = {"range": where, "severity": severity, "source": SOURCE, "message": message}
    return [diagnostic] if message else []
