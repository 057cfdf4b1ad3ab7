"""marc-ls select"""

from argparse import ArgumentParser
from collections.abc import Iterator
from typing import NamedTuple

from marc_ls.batch.arguments import place_from, places_from
from marc_ls.batch.conditions import parse_conditions
from marc_ls.cli.batch_jobs import (
    add_where_flag,
    files_of,
    inputs_of,
    say,
    stdout_for_records,
    watching,
)
from marc_ls.cli.console import exact_stdout
from marc_ls.cli.flags import InputFlags, add_input_flags, file_or_none, whole_number
from marc_ls.cli.outputs import refuse_to_overwrite
from marc_ls.project.errors import JobError
from marc_ls.project.running.picking import Picked, Picking, Watcher
from marc_ls.project.running.selecting import Unique, refuse_to_replace, write_files, write_records
from marc_ls.report.columns import save_columns, write_columns
from marc_ls.standard.wording import counted
from marc_ls.syntax.places import Place


class Options(NamedTuple):
    inputs: InputFlags
    where: list[str]
    unique: str | None
    columns: list[str]
    split: int | None
    output: str | None


def run(options: Options) -> int:
    conditions, output = parse_conditions(options.where), options.output
    unique = Unique(None if options.unique is None else place_from(options.unique))
    columns = [place for each in options.columns for place in places_from(each)]
    if options.split and (columns or not output):
        raise JobError("--split writes files of records: give --output, and no --columns.")
    inputs = inputs_of(options.inputs)
    files = files_of(inputs, conditions)
    if columns:
        refuse_to_overwrite(inputs, output, None, None)
    elif output:
        refuse_to_replace(files, output, is_split=bool(options.split))
    with watching(prints_records=not output) as watcher:
        picking = Picking(conditions, watcher)
        records = unique.among(picking.from_files(files, takes_damaged=not columns))
        written = _write(records, columns, options, watcher)
    dropped = f", dropping {counted(unique.dropped, 'duplicate')}" if options.unique else ""
    total = f"{sum(written.values()):,} of {counted(picking.records, 'record')}"
    say(f"Selected {total}{dropped}{_destination(list(written))}.")
    return int(bool(watcher.failures))


def add_flags(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add_where_flag(parser)
    add("--unique", metavar="PLACE", help="keep only the first record with each value there")
    add(
        "--columns",
        action="append",
        default=[],
        metavar="PLACE,...",
        help="write these values as CSV, such as 001,245a,008/35-37",
    )
    add(
        "--split",
        type=whole_number,
        metavar="N",
        help="write N records to each of FILE-001, FILE-002 and so on",
    )
    add(
        "--output",
        type=file_or_none,
        metavar="FILE",
        help="its extension gives the format (default: mnemonic text on standard output)",
    )
    add_input_flags(parser)


def _write(
    records: Iterator[Picked], columns: list[Place], options: Options, watcher: Watcher
) -> dict[str, int]:
    """The records in each file, where standard output has no name."""
    output = options.output
    if columns and output:
        return {output: save_columns(records, columns, output, watcher)}
    if columns:
        return {"": write_columns(records, columns, exact_stdout(), watcher)}
    if output:
        return write_files(records, output, options.split, watcher)
    return {"": write_records(records, stdout_for_records(), "mrk", watcher)}


def _destination(paths: list[str]) -> str:
    if len(paths) > 1:
        return f", into {len(paths):,} files from {paths[0]} to {paths[-1]}"
    return f", into {paths[0]}" if any(paths) else ""
