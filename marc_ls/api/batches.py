"""The batch commands as functions, with the same places, conditions and steps."""

import os
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

from marc_ls.api.records import Path
from marc_ls.batch.arguments import place_from, places_from
from marc_ls.batch.causes import Causes
from marc_ls.batch.conditions import parse_conditions
from marc_ls.batch.counting import Count, Counting
from marc_ls.batch.editing import Editing
from marc_ls.batch.errors import ArgumentError
from marc_ls.batch.steps import StepTable, parse_step
from marc_ls.project.errors import JobError
from marc_ls.project.files.batches import read_batches
from marc_ls.project.files.sources import is_binary
from marc_ls.project.running.checkers import Checkers
from marc_ls.project.running.checking import check_file
from marc_ls.project.running.editing import edit_in_place, edit_to_file
from marc_ls.project.running.learning import learn_settings, require_unused, write_settings
from marc_ls.project.running.picking import File, Picking, Watcher, config_for_job
from marc_ls.project.running.results import Summary
from marc_ls.project.running.selecting import Unique, refuse_to_replace, write_files
from marc_ls.project.running.workers import check_batches
from marc_ls.project.settings.config import CONFIG_NAME, Config
from marc_ls.project.settings.loading import load_config
from marc_ls.project.settings.tasks import task_steps
from marc_ls.report.columns import save_columns

Paths = Path | Iterable[Path]
Texts = str | Iterable[str]


class Selected(NamedTuple):
    records: int  # Read.
    selected: int
    files: list[str]
    notices: list[str]


class Counted(NamedTuple):
    records: int
    counts: list[Count]
    notices: list[str]


class StepCount(NamedTuple):
    step: str
    records: int
    fields: int


class Edited(NamedTuple):
    records: int
    changed: int
    steps: list[StepCount]
    notices: list[str]


class Cause(NamedTuple):
    cause: str
    rule: str
    severity: str
    findings: int
    records: int
    fixable: int


def select(
    inputs: Paths,
    output: Path,
    *,
    where: Texts = (),
    unique: str | None = None,
    columns: Texts = (),
    split: int | None = None,
    config: Path | None = None,
) -> Selected:
    """Write the records that meet the conditions, or with `columns` a CSV table of them."""
    with _refusing():
        conditions = parse_conditions(_texts(where))
        firsts = Unique(None if unique is None else place_from(unique))
        places = [place for each in _texts(columns) for place in places_from(each)]
    if split is not None and (places or split < 1):
        raise JobError("split takes a number of records from 1 up, and no columns.")
    files, path = _files(inputs, config_for_job(_config(config), conditions)), os.fspath(output)
    refuse_to_replace(files, path, is_split=bool(split))
    picking = Picking(conditions, watcher := Watcher())
    records = firsts.among(picking.from_files(files, takes_damaged=not places))
    if places:
        written = {path: save_columns(records, places, path, watcher)}
    else:
        written = write_files(records, path, split, watcher)
    return Selected(picking.records, sum(written.values()), list(written), watcher.notices)


def count(
    inputs: Paths, *, where: Texts = (), by: str | None = None, config: Path | None = None
) -> Counted:
    """Count fields and subfields, or with `by` the values at a place."""
    with _refusing():
        conditions = parse_conditions(_texts(where))
        counting = Counting(None if by is None else place_from(by))
    files = _files(inputs, config_for_job(_config(config), conditions))
    for picked in Picking(conditions, watcher := Watcher()).from_files(files):
        counting.add(picked.draft)
    return Counted(counting.records, counting.counts(), watcher.notices)


def edit(
    input: Path,
    steps: Sequence[StepTable] = (),
    *,
    task: str | None = None,
    where: Texts = (),
    output: Path | None = None,
    in_place: bool = False,
    config: Path | None = None,
) -> Edited:
    """Run steps, written as a task's tables are, or a task of the settings file."""
    if bool(steps) == (task is not None) or in_place == (output is not None):
        raise JobError("Give either steps or a task, and either an output or in_place=True.")
    settings = _config(config)
    with _refusing():
        conditions = parse_conditions(_texts(where))
        parsed = list(map(parse_step, steps)) if task is None else task_steps(settings, task)
    editing, watcher = Editing(parsed, conditions), Watcher()
    [file] = _files(input, config_for_job(settings, conditions, parsed))
    if output is None:
        edit_in_place(file, editing, watcher)
    else:
        edit_to_file(file, editing, os.fspath(output), watcher)
    counts = [StepCount(str(each.step), each.records, each.fields) for each in editing.tallies]
    return Edited(editing.records, editing.changed, counts, watcher.notices + editing.warnings())


def init(inputs: Paths, output: Path = CONFIG_NAME) -> list[str]:
    """Write a new settings file that accepts the records' local practice. Gives any notices."""
    path, watcher = os.fspath(output), Watcher()
    require_unused(path)
    write_settings(path, learn_settings(_paths(inputs), None, watcher))
    return watcher.notices


def causes(inputs: Paths, *, config: Path | None = None) -> list[Cause]:
    """Check files, and give the causes of their findings, commonest first."""
    found = Causes()
    for file in _files(inputs, _config(config)):
        with file.open() as source:
            checked = check_batches(file.checker, read_batches(source), jobs=1)
            for result in check_file(source, file.checker, checked, Summary()):
                found.add(result.text, result.findings, result.number)
    return [
        Cause(each.sentence, each.rule, each.severity, each.findings, each.records, each.fixable)
        for each in found.commonest()
    ]


@contextmanager
def _refusing() -> Iterator[None]:
    try:
        yield
    except ArgumentError as error:
        raise JobError(str(error)) from None


def _files(inputs: Paths, config: Config) -> list[File]:
    checkers = Checkers()
    return [
        File(path, path, _encoding(path, config), checkers.for_file(path, config))
        for path in _paths(inputs)
    ]


def _encoding(path: str, config: Config) -> str | None:
    """The setting is for text. On binary records it would garble MARC-8."""
    return None if not config.encoding or is_binary(path, path) else config.encoding


def _config(path: Path | None) -> Config:
    return load_config(None if path is None else os.fspath(path))


def _paths(inputs: Paths) -> list[str]:
    if isinstance(inputs, str | os.PathLike):
        return [os.fspath(inputs)]
    return [os.fspath(each) for each in inputs]


def _texts(texts: Texts) -> Iterable[str]:
    return [texts] if isinstance(texts, str) else texts
