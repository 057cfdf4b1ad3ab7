"""Put a server together, and run it on a pair of streams."""

import asyncio
import gc
import logging
import threading
from typing import TYPE_CHECKING

from pygls.io_ import run_async
from pygls.lsp.server import LanguageServer

from marc_ls import __version__
from marc_ls.server.handlers import (
    actions,
    assistance,
    batch_actions,
    batch_commands,
    batch_view,
    extensions,
    formatting,
    lifecycle,
    navigation,
    overviews,
    references,
    reshaping,
    schemes,
    summaries,
)
from marc_ls.server.protocol import Protocol
from marc_ls.server.session import Session

if TYPE_CHECKING:
    from pygls.io_ import Writer

logger = logging.getLogger(__name__)


async def serve(
    reader: asyncio.StreamReader, writer: "Writer", client_process: int | None = None
) -> int:
    """Serve until the client says exit or goes away. Gives the exit code."""
    session = build_session()
    # A late cancellation or an unknown notification is routine.
    logging.getLogger("pygls.protocol.json_rpc").setLevel(logging.ERROR)
    # A full collection walks every open record, and would stall a keystroke.
    gc.freeze()
    gc.set_threshold(20_000, 20, 1000)
    protocol = session.server.protocol
    protocol.set_writer(writer)
    outcome: asyncio.Future[int] = asyncio.get_running_loop().create_future()

    def finish(code: int) -> None:
        if not outcome.done():
            outcome.set_result(code)

    lifecycle.register(session, finish)
    lifecycle.watch_client(session, client_process, finish)
    reading = asyncio.ensure_future(run_async(threading.Event(), reader, protocol))
    await asyncio.wait([reading, outcome], return_when=asyncio.FIRST_COMPLETED)
    session.stop()
    if not reading.cancel() and reading.exception():
        logger.warning("The client went away in the middle of a message")
    return outcome.result() if outcome.done() else 1


class _Server(LanguageServer):
    def report_server_error(self, error: Exception, source: object) -> None:
        """Into the log: pygls would put up a message for every failing keystroke."""
        logger.error("A message could not be handled", exc_info=error)


def build_session() -> Session:
    session = Session(_Server("marc-ls", __version__, protocol_cls=Protocol))
    for handlers in (
        assistance,
        actions,
        reshaping,
        formatting,
        navigation,
        overviews,
        summaries,
        extensions,
        schemes,
        references,
        batch_actions,
        batch_commands,
        batch_view,
    ):
        handlers.register(session)
    return session
