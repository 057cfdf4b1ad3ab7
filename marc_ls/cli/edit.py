"""marc-ls edit"""

import re
from argparse import Action as Flag
from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from typing import Any, NamedTuple

from marc_ls.batch.actions import ACTIONS
from marc_ls.batch.conditions import parse_conditions
from marc_ls.batch.editing import Editing
from marc_ls.batch.steps import StepTable, parse_step
from marc_ls.cli.batch_jobs import (
    add_where_flag,
    files_of,
    inputs_of,
    say,
    stdout_for_records,
    watching,
)
from marc_ls.cli.console import complain, print_diff
from marc_ls.cli.flags import InputFlags, add_input_flags
from marc_ls.project.errors import JobError
from marc_ls.project.files.sources import STANDARD_INPUT
from marc_ls.project.running import editing as jobs
from marc_ls.project.running.picking import File, Watcher
from marc_ls.project.settings.tasks import task_steps
from marc_ls.standard.wording import counted

_TEXT_MARK = "\0"  # No argument can hold it.


class Options(NamedTuple):
    inputs: InputFlags
    where: list[str]
    steps: list[StepTable]
    task: str | None
    output: str | None
    in_place: bool
    diff: bool


def run(options: Options) -> int:
    conditions, steps = parse_conditions(options.where), list(map(parse_step, options.steps))
    if bool(steps) == (options.task is not None):
        raise JobError("Give either steps, such as --delete 9XX, or --task with a task's name.")
    only, *more = inputs_of(options.inputs)
    if more:
        raise JobError(
            f"edit takes one file, and was given {1 + len(more):,}: join them with select."
        )
    if options.in_place and only.path == STANDARD_INPUT:
        raise JobError("Standard input cannot be changed in place: give --output.")
    editing = Editing(steps or task_steps(only.config, options.task or ""), conditions)
    [file] = files_of([only], conditions, editing.steps)
    with watching(prints_records=options.diff or options.output == "-") as watcher:
        _edit(file, editing, options, watcher)
    for line in editing.outcome():
        say(line)
    total = f"{editing.changed:,} of {counted(editing.records, 'record')}"
    where = f", into {options.output}" if options.output not in (None, "-") else ""
    say(f"{'Would change' if options.diff else 'Changed'} {total}{where}.")
    for warning in editing.warnings():
        complain(f"warning: {warning}")
    return int(bool(watcher.failures))


def add_flags(parser: ArgumentParser) -> None:
    steps = parser.add_argument_group("steps, which run in the order given")
    for name, action in ACTIONS.items():
        words = (action.subject, *map(str.upper, action.keys)) if action.subject else ()
        steps.add_argument(
            f"--{name}",
            action=_StepFlag,
            const=name,
            dest="steps",
            default=[],
            nargs=len(words),
            metavar=words or None,
            help=action.summary,
        )
    parser.add_argument("--task", metavar="NAME", help="run the steps saved in marc-ls.toml")
    add_where_flag(parser)
    add = parser.add_mutually_exclusive_group(required=True).add_argument
    add("--output", metavar="FILE", help="its extension gives the format; - is standard output")
    add("--in-place", action="store_true", help="change the file itself")
    add("--diff", action="store_true", help="show what would change, and change nothing")
    add_input_flags(parser)


def prepared(words: list[str]) -> list[str]:
    """Marks a step's text that starts with a hyphen, such as "--", which is no flag."""
    marked, wanted = [], 0
    for word in words:
        is_text = wanted and word.startswith("-") and not re.match("--[a-z]", word)
        marked.append(_TEXT_MARK + word if is_text else word)
        action = ACTIONS.get(word[2:]) if word.startswith("--") else None
        wanted = bool(action.subject) + len(action.keys) if action else max(0, wanted - 1)
    return marked


class _StepFlag(Flag):
    """Makes of a flag the table that a task would hold."""

    def __call__(
        self,
        parser: ArgumentParser,
        namespace: Namespace,
        values: str | Sequence[Any] | None,
        option_string: str | None = None,
    ) -> None:
        keys = (self.const, *ACTIONS[self.const].keys)
        texts = [each.removeprefix(_TEXT_MARK) for each in values or ()]
        namespace.steps = [*namespace.steps, dict(zip(keys, texts or [True], strict=True))]


def _edit(file: File, editing: Editing, options: Options, watcher: Watcher) -> None:
    if options.in_place:
        jobs.edit_in_place(file, editing, watcher)
    elif options.diff:
        with file.open() as source:
            print_diff(jobs.edit_as_diff(file, source, editing, watcher))
    elif options.output == "-":
        with file.open() as source:
            jobs.edit_to_stream(file, source, editing, stdout_for_records(), "mrk", watcher)
    else:
        jobs.edit_to_file(file, editing, options.output or "", watcher)
