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
def guessed_encoding(record: Record, notice: str) -> Faults:
    r"""A file is not UTF-8, or not what its XML declaration says, so its encoding was guessed.

    If accents look wrong in the findings, name the encoding with `--encoding`, or save the file
    as UTF-8.
    """
    yield Fault(0, 1, f"This file {notice}")


@rule("error", Reads.FILE)
def damaged_record(record: Record, reason: str) -> Faults:
    r"""A record of a binary, MARCXML or JSON file cannot be read, or not by other programs.

    The records after it are still checked. So is a record whose XML has only a bare & or a
    character that XML lacks, which `convert` writes as it should be.
    """
    if record.tags[0]:
        yield _on_record(record, reason)
    else:
        yield Fault(0, 1, f"This record cannot be read: {reason}")


@rule("error", Reads.FILE)
def wrong_length(record: Record, fault: str) -> Faults:
    r"""The leader or directory of a binary record gives a wrong length or place.

    Loaders reject such a record. It comes of editing binary MARC as text, or of counting
    characters in place of bytes. `convert` writes it with the right lengths.
    """
    yield _on_record(record, f"{fault}; convert the file to mend it")


@rule("warning", Reads.FILE)
def wrong_encoding(record: Record, fault: str) -> Faults:
    r"""A binary record is neither in MARC-8 nor in UTF-8, but seems to be in a code page.

    No leader can say so, and a catalogue would garble the text. `convert --encoding NAME` makes it
    Unicode. If the record is MARC-8 after all, say `--encoding marc-8`.
    """
    yield _on_record(record, fault)


@rule("info", Reads.FILE)
def second_leader(record: Record, fault: str) -> Faults:
    r"""A record of MARCXML or JSON repeats its leader as a control field, as Aleph exports it.

    `convert` leaves the copy out.
    """
    yield _on_record(record, fault)


def _on_record(record: Record, note: str) -> Fault:
    return on_tag(record.field(0), note[0].upper() + note[1:])
