"""What only the reader of a whole file can tell. Each rule is called with the facts it needs."""

from marc_ls.lint.finding import Fault
from marc_ls.lint.rule import Faults, Reads, rule
from marc_ls.lint.spans import on_tag
from marc_ls.standard.wording import quote
from marc_ls.syntax.record import Record


@rule("warning", Reads.FILE)
def duplicate_control_number(record: Record, first_record: int) -> Faults:
    r"""Two records in a file have the same 001.

    Loading the second usually overwrites the first. Records with different 003s, or of different
    formats, may share a number.

    Faulty:
        =LDR  00000ny  a22000004n 4500
        =001  hold0001

        =LDR  00000ny  a22000004n 4500
        =001  hold0001
    Mended:
        =LDR  00000ny  a22000004n 4500
        =001  hold0001

        =LDR  00000ny  a22000004n 4500
        =001  hold0002
    """
    line = record.first_line("001")
    field = record.field(line)
    message = (
        f"001 {quote(record.control_number or '')} is also that of record {first_record}: "
        "a load may overwrite one with the other"
    )
    yield Fault(field.head.data_start, len(field.text), message, line=line)


@rule("info", Reads.FILE)
def fragments(record: Record) -> Faults:
    r"""A file has no leader at all, so its fields are checked as bibliographic fragments.

    Rules for single fields apply, and rules for whole records do not.
    """
    line = next((line for line, tag in enumerate(record.tags) if tag), None)
    if line is not None:
        message = (
            "This file has no leader, so its fields are checked one by one, "
            "as bibliographic fragments"
        )
        yield on_tag(record.field(line), message, line=line)


@rule("info", Reads.FILE)
def guessed_encoding(record: Record, encoding: str) -> Faults:
    r"""A file is not UTF-8 and has no byte-order mark, so its encoding was guessed.

    If accents look wrong in the findings, name the encoding with `--encoding`, or save the file
    as UTF-8.
    """
    yield Fault(
        0,
        1,
        f"This file is not UTF-8, so it was read as {encoding}: if that is wrong, use --encoding",
    )


@rule("error", Reads.FILE)
def damaged_record(record: Record, reason: str) -> Faults:
    r"""A record of a binary, MARCXML or JSON file cannot be read.

    The records after it are still checked.
    """
    yield Fault(0, 1, f"This record cannot be read: {reason}")
