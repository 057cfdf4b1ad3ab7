"""What select, count, edit and init share: conditions, inputs, and how they speak."""

import sys
from argparse import ArgumentParser
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import BinaryIO, NoReturn, cast

from marc_ls.batch.conditions import Condition
from marc_ls.batch.steps import Step
from marc_ls.cli.console import Progress, complain
from marc_ls.cli.flags import InputFlags
from marc_ls.cli.inputs import Input, find_inputs
from marc_ls.project.errors import JobError
from marc_ls.project.running.checkers import Checkers
from marc_ls.project.running.picking import File, Watcher, config_for_job
from marc_ls.report.terminal import inert
from marc_ls.syntax.splitting import split_lines


class ConsoleWatcher(Watcher):
    def __init__(self, shows_progress: bool) -> None:
        super().__init__()
        self._shows_progress = shows_progress
        self.progress = Progress()

    def tell(self, notice: str) -> None:
        self.progress.clear()
        complain(notice)

    def advance(self, name: str, records: int, fraction: float) -> None:
        if self._shows_progress:
            self.progress.show(name, records, fraction)


@contextmanager
def watching(prints_records: bool = False) -> Iterator[Watcher]:
    watcher = ConsoleWatcher(shows_progress=not (prints_records and sys.stdout.isatty()))
    try:
        yield watcher
    finally:
        watcher.progress.clear()


def add_where_flag(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--where",
        action="append",
        default=[],
        metavar="CONDITION",
        help='such as "has 856", "not 008/35-37 is eng", "245a contains Tides", '
        '"020a matches ^979" or "finding error"; several must all hold',
    )


def inputs_of(flags: InputFlags) -> list[Input]:
    """One that cannot be found stops the job, whose result would otherwise pass for whole."""
    if inputs := list(find_inputs(flags, stop)):
        return inputs
    raise JobError("There is no file to read.")


def files_of(
    inputs: Iterable[Input], conditions: Sequence[Condition], steps: Sequence[Step] = ()
) -> list[File]:
    checkers = Checkers(complain)
    return [
        File(
            path,
            name,
            encoding,
            checkers.for_file(name, config_for_job(config, conditions, steps)),
        )
        for path, name, config, encoding in inputs
    ]


def stop(error: JobError) -> NoReturn:
    raise error


def say(sentence: str) -> None:
    """On standard error, as standard output may hold the records."""
    sys.stdout.flush()
    print(inert(sentence), file=sys.stderr)


def stdout_for_records() -> BinaryIO:
    sys.stdout.flush()
    return cast(BinaryIO, _Terminal()) if sys.stdout.isatty() else sys.stdout.buffer


class _Terminal:
    """Shows records, with nothing in them acting as a command."""

    def write(self, data: bytes) -> None:
        lines = split_lines(data.decode("utf-8", "surrogateescape"))
        sys.stdout.write("\n".join(map(inert, lines)))
