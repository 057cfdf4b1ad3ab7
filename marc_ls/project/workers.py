"""Check batches in several processes, and hand the results back in order."""

import gc
import os
import signal
import sys
from collections import deque
from collections.abc import Iterator
from typing import TYPE_CHECKING

from marc_ls.lint.engine import Checker
from marc_ls.lint.settings import Settings
from marc_ls.project.batches import Batch
from marc_ls.project.checking import Outcome, check_batch
from marc_ls.project.errors import JobError

if TYPE_CHECKING:
    from concurrent.futures import Future

# Below this, starting processes costs more than they save.
_BYTES_FOR_EACH_JOB = 3_000_000
_MOST_JOBS = 8
_worker: dict[str, Checker] = {}


def jobs_for(size: int, asked: int | None) -> int:
    if sys.platform == "emscripten":
        return 1
    if asked:
        # Windows cannot wait on more processes than this.
        return min(asked, 61, 1 + size // 300_000)
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return max(1, min(cores or 1, _MOST_JOBS, size // _BYTES_FOR_EACH_JOB))


def check_batches(
    checker: Checker, batches: Iterator[Batch], jobs: int
) -> Iterator[tuple[Batch, list[Outcome]]]:
    if jobs == 1:
        return ((batch, check_batch(checker, batch)) for batch in batches)
    return _in_processes(checker.settings, batches, jobs)


def _in_processes(
    settings: Settings, batches: Iterator[Batch], jobs: int
) -> Iterator[tuple[Batch, list[Outcome]]]:
    import multiprocessing
    from concurrent.futures import BrokenExecutor, ProcessPoolExecutor

    # Spawned everywhere, so that every platform runs what Windows runs.
    pool = ProcessPoolExecutor(
        jobs, multiprocessing.get_context("spawn"), _start_worker, (settings,)
    )
    waiting: deque[tuple[Batch, Future[list[Outcome]]]] = deque()
    unreadable = None
    try:
        try:
            for batch in batches:
                waiting.append((batch, pool.submit(_check, batch)))
                if len(waiting) > 3 * jobs:
                    batch, future = waiting.popleft()
                    yield batch, future.result()
        except JobError as error:
            unreadable = error  # What was read before it is still reported, as in one process.
        for batch, future in waiting:
            yield batch, future.result()
    except BrokenExecutor:
        raise JobError("A checking process was ended from outside: try --jobs 1.") from None
    finally:
        pool.shutdown(cancel_futures=True)
    if unreadable:
        raise unreadable


def _start_worker(settings: Settings) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    gc.disable()  # Checking makes no cycles.
    _worker["checker"] = Checker(settings)


def _check(batch: Batch) -> list[Outcome]:
    return check_batch(_worker["checker"], batch)
