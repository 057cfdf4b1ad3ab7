"""The classification schemes that settings name, indexed in the background as they are needed."""

import asyncio
import time
from collections.abc import Callable, Coroutine
from contextlib import closing
from typing import Any, NamedTuple

from marc_ls.project.errors import JobError
from marc_ls.project.schemes.cache import (
    SchemeFile,
    indexed,
    indexing,
    left_out,
    open_scheme,
    state_of,
)
from marc_ls.schemes.scheme import Scheme
from marc_ls.server.buffer import SLICE_SECONDS, let_input_in

_BEING_INDEXED = "Its file is being indexed, which is done once."


class Shelved(NamedTuple):
    schemes: tuple[Scheme, ...]
    absent: tuple[tuple[str, str], ...]  # Codes, each with the cause.


class SchemeShelf:
    def __init__(
        self,
        start: Callable[[Coroutine[Any, Any, None]], asyncio.Task[None]],
        on_change: Callable[[], None],
        on_error: Callable[[JobError], None],
    ) -> None:
        self._start, self._on_change, self._on_error = start, on_change, on_error
        self._states: dict[SchemeFile, object] = {}
        self._outcomes: dict[SchemeFile, Scheme | str] = {}
        self._builds: dict[SchemeFile, asyncio.Task[None]] = {}

    def at_hand(self, files: tuple[SchemeFile, ...]) -> Shelved:
        """What can be used now. A file that is new or has changed starts to be indexed."""
        for file in files:
            state, outcome = state_of(file), self._outcomes.get(file)
            is_lost = isinstance(outcome, Scheme) and outcome.is_damaged
            if outcome is None or is_lost or state != self._states[file]:
                self._states[file] = state
                self._open(file)
        outcomes = [(file.code, self._outcomes[file]) for file in files]
        return Shelved(
            tuple(each for _, each in outcomes if isinstance(each, Scheme)),
            tuple((code, each) for code, each in outcomes if isinstance(each, str)),
        )

    def _open(self, file: SchemeFile) -> None:
        if build := self._builds.pop(file, None):
            build.cancel()
        if isinstance(old := self._outcomes.get(file), Scheme):
            old.close()  # Windows cannot remove an index that is open.
        self._outcomes[file] = indexed(file) or _BEING_INDEXED
        if self._outcomes[file] is _BEING_INDEXED:
            self._builds[file] = self._start(self._build(file))

    async def _build(self, file: SchemeFile) -> None:
        try:
            with closing(indexing(file)) as steps:
                deadline = 0.0
                for _ in steps:
                    if time.monotonic() >= deadline:
                        await let_input_in()
                        deadline = time.monotonic() + SLICE_SECONDS
            self._outcomes[file] = open_scheme(file)
        except JobError as error:
            self._outcomes[file] = str(error)
            self._on_error(JobError(left_out(file, error)))
        self._on_change()
