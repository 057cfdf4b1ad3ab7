"""marc-ls count"""

import json
from argparse import ArgumentParser
from typing import NamedTuple

from marc_ls.batch.arguments import place_from
from marc_ls.batch.conditions import parse_conditions
from marc_ls.batch.counting import Count, Counting
from marc_ls.cli.batch_jobs import add_where_flag, files_of, inputs_of, watching
from marc_ls.cli.console import exact_stdout
from marc_ls.cli.flags import InputFlags, add_input_flags
from marc_ls.project.running.picking import Picking
from marc_ls.report.terminal import inert
from marc_ls.standard.wording import counted


class Options(NamedTuple):
    inputs: InputFlags
    where: list[str]
    by: str | None
    output_format: str


def run(options: Options) -> int:
    conditions = parse_conditions(options.where)
    counting = Counting(None if options.by is None else place_from(options.by))
    files = files_of(inputs_of(options.inputs), conditions)
    with watching() as watcher:
        picking = Picking(conditions, watcher)
        for picked in picking.from_files(files):
            counting.add(picked.draft)
    if options.output_format == "json":
        _print_json(counting)
    else:
        _print_table(counting)
        of_all = f"{counting.records:,} of " if conditions else ""
        print(f"Counted {of_all}{counted(picking.records, 'record')}.")
    return int(bool(watcher.failures))


def add_flags(parser: ArgumentParser) -> None:
    add_where_flag(parser)
    parser.add_argument(
        "--by", metavar="PLACE", help="count the values there, such as at 008/35-37 or 040a"
    )
    parser.add_argument(
        "--output-format", choices=("table", "json"), default="table", help="(default: table)"
    )
    add_input_flags(parser)


def _print_json(counting: Counting) -> None:
    out = exact_stdout()
    out.write(f'{{"records": {counting.records}, "counts": [')
    for index, count in enumerate(counting.counts()):
        out.write(f"{',' * bool(index)}\n  {json.dumps(count._asdict())}")
    out.write("]}\n")


def _print_table(counting: Counting) -> None:
    print(f"Occurrences  Records  {counting.by or 'Field'}")
    for count in counting.counts():
        print(f"{count.occurrences:11}  {count.records:7}  {_label(count, counting)}")


def _label(count: Count, counting: Counting) -> str:
    if not counting.by:
        return "  " * ("$" in count.key) + inert(count.key)
    key = inert(count.key)
    return key.replace(" ", "\\") if counting.by.width else key or "(empty)"
