"""Check a file: its batches in any process, then what needs the whole file, in order."""

from collections.abc import Iterator
from typing import NamedTuple

from marc_ls.convert.entries import DAMAGED, WRONG_ENCODING, Entry, Note
from marc_ls.lint.control_numbers import FirstSeen, identity_of
from marc_ls.lint.engine import Checker, in_order
from marc_ls.lint.finding import Finding
from marc_ls.project.files.batches import Batch
from marc_ls.project.files.sources import Source
from marc_ls.project.running.results import RecordResult, Summary
from marc_ls.syntax.record import Record

_ECHOES_OF_WRONG_ENCODING = ("encoding-mismatch", "invalid-marc8")


class Outcome(NamedTuple):
    """What checking one record gives. It lacks the text, which the process that asked has."""

    length: int
    line_ends: int
    control_number: str | None
    identity: str | None
    findings: list[Finding]
    is_record: bool  # Comments and blank lines alone are not.


def check_batch(checker: Checker, batch: Batch) -> list[Outcome]:
    if batch.entry and batch.damage:
        findings = findings_of_reading(checker, batch.entry)
        number = Record(batch.text).control_number
        return [Outcome(len(batch.text), 0, number, None, findings, is_record=True)]
    outcomes = []
    for record, marc_format, findings in checker.check_all(batch.records(), batch.has_leaders):
        if batch.entry:
            findings = _with_notes(checker, batch.entry, findings)
        number = record.control_number
        identity = identity_of(record, marc_format, number)
        is_record = bool(record.leader) or not record.is_empty
        length, line_ends = len(record.text), len(record.lines) - 1
        outcomes.append(Outcome(length, line_ends, number, identity, findings, is_record))
    return outcomes


def findings_of_reading(checker: Checker, entry: Entry) -> list[Finding]:
    """What the reader found, and the record's text does not show."""
    notes = [Note(entry.damage, DAMAGED)] if entry.damage else entry.notes
    return [
        finding
        for note in notes
        if note.rule
        for finding in checker.report(note.rule, Record(entry.text), note.message)
    ]


def _with_notes(checker: Checker, entry: Entry, findings: list[Finding]) -> list[Finding]:
    if any(note.rule == WRONG_ENCODING for note in entry.notes):
        findings = [each for each in findings if each.rule not in _ECHOES_OF_WRONG_ENCODING]
    return in_order([*findings, *findings_of_reading(checker, entry)])


def check_file(
    source: Source,
    checker: Checker,
    checked: Iterator[tuple[Batch, list[Outcome]]],
    summary: Summary,
) -> Iterator[RecordResult]:
    """The records that have findings. The summary counts them all."""
    first_seen = FirstSeen()
    number = line = 0
    has_named_unimarc = False
    for batch, outcomes in checked:
        start = 0
        for length, line_ends, control_number, identity, findings, is_record in outcomes:
            number += is_record
            summary.records += is_record
            first = first_seen.setdefault(identity, number) if identity else number
            if first != number or (number == 1 and is_record):
                record = Record(batch.text[start : start + length])
                findings = in_order(
                    [*findings, *_file_findings(source, checker, batch, record, number, first)]
                )
            if findings and (unimarc := [each for each in findings if each.rule == "unimarc"]):
                findings = [] if has_named_unimarc else unimarc
                has_named_unimarc = True
            if findings:
                summary.add(findings)
                text = batch.text[start : start + length]
                yield RecordResult(
                    source.name, number, line, control_number, text, findings, source.kind == "mrk"
                )
            start += length
            line += line_ends
    summary.files += 1


def _file_findings(
    source: Source, checker: Checker, batch: Batch, record: Record, number: int, first: int
) -> Iterator[Finding]:
    if first != number:
        yield from checker.report("duplicate-control-number", record, first)
        return
    if source.encoding.guess:
        yield from checker.report("guessed-encoding", record, source.encoding.notice)
    if not batch.has_leaders:
        yield from checker.report("fragments", record)
