"""marc-ls format"""

import sys
from argparse import ArgumentParser
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from marc_ls.cli.console import complain, print_diff
from marc_ls.cli.flags import InputFlags, add_input_flags
from marc_ls.cli.inputs import Input, find_inputs
from marc_ls.project.errors import JobError
from marc_ls.project.files.diffs import unified_diff
from marc_ls.project.files.rewriting import Place, changes, rewrite_file, write_changed
from marc_ls.project.files.sources import KIND_NAMES, STANDARD_INPUT, Source
from marc_ls.report.terminal import inert
from marc_ls.syntax.edits import apply_edits
from marc_ls.syntax.formatting import formatting_edits
from marc_ls.syntax.record import Record


class Options(NamedTuple):
    inputs: InputFlags
    check: bool
    diff: bool


def run(options: Options) -> int:
    failures = []

    def fail(error: JobError) -> None:
        failures.append(error)
        complain(str(error))

    would_change = False
    for each in list(find_inputs(options.inputs, fail, notes_others=False)):
        try:
            if options.check or options.diff:
                would_change |= _preview(each, options.diff)
            else:
                _format(each)
        except JobError as error:
            fail(error)
    return 2 if failures else int(would_change)


def add_flags(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("--check", action="store_true", help="only name the files that would change")
    add("--diff", action="store_true", help="only show what would change")
    add_input_flags(parser)


def _formatted(text: str, place: Place) -> str:
    return apply_edits(text, formatting_edits(Record(text), place.is_last))


@contextmanager
def _open_text(each: Input) -> Iterator[Source]:
    with each.open() as source:
        if source.kind != "mrk":
            raise JobError(
                f"{source.name} is {KIND_NAMES[source.kind]}, and only mnemonic text has a "
                "notation to format: convert it to .mrk first."
            )
        yield source


def _format(each: Input) -> None:
    with _open_text(each) as source:
        if each.path == STANDARD_INPUT:
            write_changed(source, _formatted, sys.stdout.buffer)
            return
    if rewrite_file(each.path, each.encoding, _formatted):
        print(f"Formatted {inert(each.name)}")


def _preview(each: Input, as_diff: bool) -> bool:
    with _open_text(each) as source:
        if as_diff:
            return print_diff(unified_diff(source, _formatted))
        would_change = any(old != new for old, new in changes(source, _formatted))
    if would_change:
        print(f"Would format {inert(each.name)}")
    return would_change
