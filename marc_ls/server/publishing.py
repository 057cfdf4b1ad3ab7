"""Check what has changed, in slices, and tell the client."""

import asyncio
import time
import uuid

from lsprotocol import types

from marc_ls.server.buffer import SLICE_SECONDS, Buffer, let_input_in
from marc_ls.server.connection import Connection
from marc_ls.server.diagnostics import DiagnosticsWriter
from marc_ls.server.ledger import NEARBY_RECORDS

# A small file is published once and whole. A large one is published after this long, and then now
# and again.
_FIRST_NEWS_SECONDS = 0.03
_NEWS_SECONDS = 1.0
_SETTLING_SECONDS = 0.1
_FEW_RECORDS = 200


class Publisher:
    """One for each open document."""

    def __init__(self, connection: Connection, buffer: Buffer) -> None:
        self._connection = connection
        self._buffer = buffer
        self._writer = DiagnosticsWriter(buffer, connection.abilities)
        self._task: asyncio.Task[None] | None = None
        self._due: float | None = None
        self._is_awaited = (
            False  # Whether a pulling client lacks something that it will not ask for.
        )
        self._shown_around = 0
        self._following: asyncio.TimerHandle | None = None

    def wake(self, is_edit: bool = False) -> None:
        """After an edit the news is due at once, even while the first check goes on."""
        is_running = self._task is not None and not self._task.done()
        self._due = time.monotonic() + (0 if is_edit and is_running else _FIRST_NEWS_SECONDS)
        self._is_awaited |= not is_edit
        if not is_running:
            self._task = self._connection.start(self._run())

    def look_at(self, line: int) -> None:
        """Where findings are left out, those shown follow the user."""
        self._buffer.focus = line
        if self._following:
            self._following.cancel()
        # Not at once: the request that brought the user here is usually the first of several.
        self._following = asyncio.get_running_loop().call_later(_SETTLING_SECONDS, self._follow)

    def _follow(self) -> None:
        buffer = self._buffer
        has_moved = (
            abs(buffer.document.index_at(buffer.focus) - self._shown_around) > NEARBY_RECORDS // 2
        )
        is_cut = buffer.ledger.totals.total() > self._connection.options.max_diagnostics
        if buffer.is_open and has_moved and is_cut:
            self.wake()

    def current(self) -> str:
        buffer = self._buffer
        self._shown_around = buffer.document.index_at(buffer.focus)
        diagnostics = self._writer.write(self._connection.options.max_diagnostics)
        self._is_awaited = bool(buffer.ledger.unchecked)
        return diagnostics

    def pulled(self) -> str:
        ledger = self._buffer.ledger
        while 0 < len(ledger.unchecked) <= _FEW_RECORDS:
            ledger.check_next()
        return self.current()

    def close(self) -> None:
        if self._task:
            self._task.cancel()
        if not self._connection.abilities.pulls:
            self._connection.publish(self._buffer.uri, "[]")

    async def _run(self) -> None:
        buffer, progress = self._buffer, _Progress(self._connection)
        try:
            while buffer.ledger.unchecked:
                deadline = time.monotonic() + SLICE_SECONDS
                while buffer.ledger.unchecked and time.monotonic() < deadline:
                    buffer.ledger.check_next()
                left, total = len(buffer.ledger.unchecked), len(buffer.document.entries)
                if left > _FEW_RECORDS and self._due and time.monotonic() >= self._due:
                    self._tell()
                    self._due = time.monotonic() + _NEWS_SECONDS
                    progress.report(total - left, total)
                if left:
                    await let_input_in()
            self._tell()
        finally:
            progress.end()

    def _tell(self) -> None:
        if not self._connection.abilities.pulls:
            self._connection.publish(self._buffer.uri, self.current(), self._buffer.version)
        elif self._is_awaited:
            self._is_awaited = False
            self._connection.server.workspace_diagnostic_refresh(None)


class _Progress:
    def __init__(self, connection: Connection) -> None:
        self._connection = connection
        self._token = str(uuid.uuid4())
        self._is_asked = self._is_shown = self._is_over = False

    def report(self, done: int, total: int) -> None:
        message, percentage = f"{done:,} of {total:,} records", 100 * done // total
        if self._is_shown:
            self._send(types.WorkDoneProgressReport(message=message, percentage=percentage))
        elif self._connection.abilities.progress and not self._is_asked:
            self._is_asked = True
            begin = types.WorkDoneProgressBegin(
                title="Checking", message=message, percentage=percentage
            )
            self._connection.start(self._begin(begin))

    async def _begin(self, begin: types.WorkDoneProgressBegin) -> None:
        await self._connection.server.window_work_done_progress_create_async(
            types.WorkDoneProgressCreateParams(self._token)
        )
        self._send(begin)
        self._is_shown = True
        if self._is_over:
            self.end()

    def end(self) -> None:
        self._is_over = True
        if self._is_shown:
            self._send(types.WorkDoneProgressEnd())

    def _send(self, value: object) -> None:
        self._connection.server.progress(types.ProgressParams(self._token, value))
