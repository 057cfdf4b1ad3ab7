"""Starting, stopping, documents coming and going, and settings."""

import asyncio
import os
import sys
from collections.abc import Callable

from lsprotocol import types

from marc_ls.server.client import Abilities
from marc_ls.server.diagnostics import SOURCE
from marc_ls.server.protocol import Json
from marc_ls.server.session import Session
from marc_ls.server.units import Units

_POLL_SECONDS = 1.0


def register(session: Session, finish: Callable[[int], object]) -> None:
    server = session.server
    is_shut_down = False

    @server.feature(types.INITIALIZE)
    def initialize(params: types.InitializeParams) -> None:
        session.abilities = Abilities(
            params.capabilities, params.client_info.name if params.client_info else ""
        )
        session.options = session.options.updated(params.initialization_options)
        encoding = server.workspace.position_encoding
        session.units = Units(getattr(encoding, "value", None) or str(encoding))
        if session.abilities.pulls:
            options = types.DiagnosticOptions(False, False, identifier=SOURCE)
            server.feature(types.TEXT_DOCUMENT_DIAGNOSTIC, options)(pull_diagnostics)
        watch_client(session, params.process_id, finish)
        session.start(_watch_settings(session))

    def pull_diagnostics(params: types.DocumentDiagnosticParams) -> Json:
        publisher = session.publishers.get(params.text_document.uri)
        return Json(f'{{"kind":"full","items":{publisher.pulled() if publisher else "[]"}}}')

    @server.feature(types.INITIALIZED)
    def initialized(params: types.InitializedParams) -> None:
        session.start(_fetch_options(session))

    @server.feature(types.SHUTDOWN)
    def shutdown(params: None) -> None:
        nonlocal is_shut_down
        is_shut_down = True
        session.stop()

    @server.feature(types.EXIT)
    def exit_server(params: None) -> None:
        finish(0 if is_shut_down else 1)

    @server.feature(types.TEXT_DOCUMENT_DID_OPEN)
    def did_open(params: types.DidOpenTextDocumentParams) -> None:
        session.open(params.text_document)

    @server.feature(types.TEXT_DOCUMENT_DID_CHANGE)
    def did_change(params: types.DidChangeTextDocumentParams) -> None:
        if buffer := session.buffers.get(params.text_document.uri):
            buffer.change(params)
            session.publishers[buffer.uri].wake(is_edit=True)

    @server.feature(types.TEXT_DOCUMENT_DID_CLOSE)
    def did_close(params: types.DidCloseTextDocumentParams) -> None:
        session.close(params.text_document.uri)

    @server.feature(types.WORKSPACE_DID_CHANGE_CONFIGURATION)
    def did_change_configuration(params: types.DidChangeConfigurationParams) -> None:
        session.set_options(params.settings)
        session.reload_settings()
        if not params.settings:
            session.start(_fetch_options(session))

    for method in (
        types.WORKSPACE_DID_CHANGE_WATCHED_FILES,
        types.WORKSPACE_DID_CHANGE_WORKSPACE_FOLDERS,
    ):
        server.feature(method)(lambda params: session.reload_settings())


async def _fetch_options(session: Session) -> None:
    if session.abilities.configuration:
        params = types.ConfigurationParams([types.ConfigurationItem(section=SOURCE)])
        for given in await session.server.workspace_configuration_async(params) or ():
            session.set_options(given)


def watch_client(session: Session, process: int | None, finish: Callable[[int], object]) -> None:
    # A client in another container cannot be seen at all, and that is no reason to stop.
    if process and _is_running(process):
        session.start(_finish_with(process, finish))


async def _finish_with(process: int, finish: Callable[[int], object]) -> None:
    while _is_running(process):
        await asyncio.sleep(_POLL_SECONDS)
    finish(1)


async def _watch_settings(session: Session) -> None:
    """They are polled: clients watch only inside the workspace, and some not at all."""
    while True:
        await asyncio.sleep(_POLL_SECONDS)
        session.reload_settings()


def _is_running(process: int) -> bool:
    # On Windows this call would end the process. There, the end of input tells that it has gone.
    if sys.platform in ("win32", "emscripten") or process <= 0:
        return False
    try:
        os.kill(process, 0)
    except PermissionError:
        return True
    except (OSError, OverflowError):
        return False
    return True
