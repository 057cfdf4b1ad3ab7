"""The records of some files that meet a job's conditions."""

import os
from collections.abc import Iterable, Iterator, Sequence
from contextlib import AbstractContextManager
from typing import NamedTuple

from marc_ls.batch.conditions import Condition, all_hold
from marc_ls.batch.draft import Draft, Origin
from marc_ls.batch.steps import Step
from marc_ls.convert.entries import Entry
from marc_ls.lint.control_numbers import FirstSeen, identity_of
from marc_ls.lint.engine import Checker
from marc_ls.lint.rules import RULES
from marc_ls.project.files.exporting import left_out
from marc_ls.project.files.reading import has_leaders, read_records
from marc_ls.project.files.sources import Source, open_source
from marc_ls.project.running.checking import findings_of_reading
from marc_ls.project.settings.config import Config
from marc_ls.project.settings.overrides import Overrides

_RECORDS_FOR_EACH_ADVANCE = 50


class File(NamedTuple):
    path: str
    name: str
    encoding: str | None
    checker: Checker

    def open(self) -> AbstractContextManager[Source]:
        return open_source(self.path, self.name, self.encoding)


class Watcher:
    """Hears how a job is going. This one keeps what it is told."""

    def __init__(self) -> None:
        self.notices: list[str] = []
        self.failures = 0  # Records that could not be read, changed or written.

    def tell(self, notice: str) -> None:
        self.notices.append(notice)

    def fail(self, notice: str) -> None:
        self.failures += 1
        self.tell(notice)

    def advance(self, name: str, records: int, fraction: float) -> None:
        """Of the file with this name."""


class Picked(NamedTuple):
    source: Source
    entry: Entry
    draft: Draft


class Picking:
    def __init__(self, conditions: Sequence[Condition], watcher: Watcher) -> None:
        self.records = 0  # Read, whether picked or not.
        self._conditions = conditions
        self._watcher = watcher

    def from_files(self, files: Iterable[File], takes_damaged: bool = False) -> Iterator[Picked]:
        """Only its findings can say whether a damaged record meets a condition."""
        takes_damaged = takes_damaged and not any(each.place for each in self._conditions)
        for file in files:
            with file.open() as source:
                drafts = Drafts(file, size_of(source), self._conditions, self._watcher)
                origin = Origin(file.checker, has_leaders(source))
                for entry in read_records(source):
                    self.records += 1
                    draft = drafts.of(entry, origin)
                    if entry.damage and not takes_damaged:
                        self._watcher.fail(left_out(source.name, entry.number, entry, entry.damage))
                    elif all_hold(self._conditions, draft):
                        yield Picked(source, entry, draft)


class Drafts:
    """Makes a draft of each record of one file, in order."""

    def __init__(
        self, file: File, size: int, conditions: Iterable[Condition], watcher: Watcher
    ) -> None:
        self._file = file
        self._size = size
        self._bytes_read = 0
        self._watcher = watcher
        self._first_seen = FirstSeen() if any(each.finding for each in conditions) else None

    def of(self, entry: Entry, origin: Origin) -> Draft:
        self._bytes_read += len(entry.original)
        if entry.number % _RECORDS_FOR_EACH_ADVANCE == 0:
            fraction = self._bytes_read / max(self._size, self._bytes_read, 1)
            self._watcher.advance(self._file.name, entry.number, fraction)
        checker = origin.checker
        draft = Draft(entry.text, origin)
        if self._first_seen is None:
            return draft
        findings = findings_of_reading(checker, entry)
        record = draft.record
        if entry.damage:
            draft.own_findings = []
        elif identity := identity_of(record, checker.format_of(entry.text), record.control_number):
            first = self._first_seen.setdefault(identity, entry.number)
            if first != entry.number:
                findings += checker.report("duplicate-control-number", record, first)
        draft.file_findings = findings
        return draft


def size_of(source: Source) -> int:
    place = source.file.tell()
    size = source.file.seek(0, os.SEEK_END)
    source.file.seek(place)
    return size


def config_for_job(
    config: Config, conditions: Sequence[Condition], steps: Sequence[Step] = ()
) -> Config:
    """The engine is spared the milder rules where only errors are asked about."""
    if _findings_named(conditions, steps) == {"error"}:
        return Overrides(min_severity="error").over(config)
    return with_rules_named(config, conditions, steps)


def with_rules_named(
    config: Config, conditions: Iterable[Condition], steps: Sequence[Step] = ()
) -> Config:
    """A rule that a job names runs, even if it is ignored or off by default."""
    names = _findings_named(conditions, steps)
    return Overrides(extend_select=sorted(names & RULES.keys())).over(config)


def _findings_named(conditions: Iterable[Condition], steps: Sequence[Step]) -> set[str]:
    every = [*conditions, *(each for step in steps for each in step.conditions)]
    fixed = {step.arguments[0].strip() for step in steps if step.action == "fix"}
    return fixed | {each.finding for each in every if each.finding}
