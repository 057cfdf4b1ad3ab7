"""The server on standard input and output."""

import asyncio
import logging
import os
import sys
import threading
from contextlib import suppress

from marc_ls.server.buffer import SLICE_SECONDS
from marc_ls.server.building import serve


def serve_stdio(client_process: int | None = None) -> int:
    logging.basicConfig(stream=sys.stderr, level=logging.WARNING)
    # Shorter than a slice of work, or two tasks taking turns would starve the thread that reads.
    sys.setswitchinterval(SLICE_SECONDS / 6)
    return asyncio.run(_serve(client_process))


async def _serve(client_process: int | None) -> int:
    reader = asyncio.StreamReader()
    # Windows cannot wait on a pipe in an event loop, so this one thread only moves bytes.
    threading.Thread(target=_pump, args=(asyncio.get_running_loop(), reader), daemon=True).start()
    return await serve(reader, _Output(), client_process)


def _pump(loop: asyncio.AbstractEventLoop, reader: asyncio.StreamReader) -> None:
    with suppress(RuntimeError):  # The loop has closed.
        with suppress(OSError):
            while data := os.read(sys.stdin.fileno(), 1 << 18):
                loop.call_soon_threadsafe(reader.feed_data, data)
        loop.call_soon_threadsafe(reader.feed_eof)


class _Output:
    """Takes standard output for itself, so that a stray print cannot corrupt a message."""

    def __init__(self) -> None:
        self._file = os.fdopen(os.dup(sys.stdout.fileno()), "wb", buffering=0)
        os.dup2(sys.stderr.fileno(), sys.stdout.fileno())

    def write(self, data: bytes) -> None:
        rest = memoryview(data)
        with suppress(OSError):  # The client has gone, which the end of its input will tell.
            while rest:
                rest = rest[self._file.write(rest) :]

    def close(self) -> None:
        self._file.close()
