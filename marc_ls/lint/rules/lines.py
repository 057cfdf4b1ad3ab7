"""Lines that were joined, split or mistaken for comments."""

import re

from marc_ls.lint.finding import Fault, Fix
from marc_ls.lint.oclc import grids_in
from marc_ls.lint.rule import Faults, Reads, rule
from marc_ls.lint.scopes import Scope, headed
from marc_ls.standard.model import FieldDefinition
from marc_ls.syntax.field import Field
from marc_ls.syntax.head import Kind
from marc_ls.syntax.record import Record
from marc_ls.syntax.run_on import FIELD_IN_MID_LINE, FOREIGN_LINE_ENDS


def _of_kind(*kinds: Kind) -> Scope:
    return headed(lambda field, _: field.head.kind in kinds)


@rule("error", Reads.FIELD, _of_kind(Kind.CONTROL, Kind.DATA), FIELD_IN_MID_LINE)
def field_in_mid_line(field: Field, definition: FieldDefinition, match: re.Match[str]) -> Faults:
    r"""A field starts in the middle of a line, so it would be compiled as data of the one before.

    A line end was lost, or a word processor put its own kind of line break.

    Faulty:
        =500  \\$aIncludes index.=650  \0$aTides.
    Mended:
        =500  \\$aIncludes index.
        =650  \0$aTides.
    """
    if match.start() >= field.head.data_start:
        start = len(field.text[: match.start()].rstrip(FOREIGN_LINE_ENDS + "\x1a\ufeff"))
        fix = Fix("Start a new line here", start, match.start(), "\n")
        message = f"{match[0][1:4]} starts in the middle of a line: give each field its own line"
        yield Fault(start, match.end(), message, fix)


@rule("error", Reads.CONTEXT, _of_kind(Kind.WRAPPED))
def pasted_grid(field: Field, definition: FieldDefinition, record: Record) -> Faults:
    r"""The leader and the 008 were pasted as OCLC's grid of labelled codes.

    The fix writes them as fields, with the 001, 003 and 005 where the grid gives them. Text that
    has no place in a record, such as a count of holdings, becomes a comment.

    Faulty:
        Rec stat n  Entered 20240102
        Type a  ELvl    Srce d  Audn    Ctrl    Lang eng
        BLvl m  Form    Conf 0  Biog    MRec    Ctry nyu
        Desc i  Indx 0  Fest 0  LitF 0  DtSt s  Dates 2024,
    Mended:
        =LDR  00000nam a2200000 i 4500
        =008  240102s2024\\\\nyu\\\\\\\\\\\000\0\eng\d
        =245  00$aTide tables.
    """
    for first, last, lines in grids_in(record):
        if first == field.line:
            title, end = "Rewrite as a leader and an 008", len(record.lines[last])
            fix = Fix(title, 0, end, "\n".join(lines), lines_below=last - first)
            message = "This is OCLC's grid of fixed fields: write it as a leader and an 008"
            yield Fault(0, len(field.text), message, fix)


@rule("error", Reads.CONTEXT, _of_kind(Kind.WRAPPED))
def wrapped_line(field: Field, definition: FieldDefinition, record: Record) -> Faults:
    r"""A line does not start a field, so it seems to continue the one above.

    MARCMaker joined such lines, but MarcEdit does not: a field must be on one line.

    Faulty:
        =520  \\$aHigh and low water for
         the Gulf of Maine.
    Mended:
        =520  \\$aHigh and low water for the Gulf of Maine.
    """
    if any(grid.first <= field.line <= grid.last for grid in grids_in(record)):
        return
    above = record.field(field.line - 1) if field.line else None
    # Among pasted fields, it is one whose notation could not be read.
    is_field = above and above.head.kind is Kind.PASTED and re.match(r"\d{3}\s", field.text)
    if above and (above.tag or above.head.kind is Kind.WRAPPED) and not is_field:
        message = "This line seems to continue the field above: keep each field on one line"
        yield Fault(0, len(field.text), message, _join(field, above))
    else:
        message = "This line is not a field: start a field with =TAG, or a comment with #"
        yield Fault(0, len(field.text), message)


@rule("warning", Reads.CONTEXT, _of_kind(Kind.COMMENT))
def data_in_comment(field: Field, definition: FieldDefinition, record: Record) -> Faults:
    r"""A line that starts with # seems to continue the field above, but is read as a comment.

    Comments are not compiled, so its text would be lost. A space and a word after the # mark a
    comment that is meant.

    Faulty:
        =520  \\$aA novel of the sea.
        #1 on the harbour's list.
    Mended:
        =520  \\$aA novel of the sea. #1 on the harbour's list.
    """
    above = record.field(field.line - 1) if field.line else field
    may_run_on = above.codes or above.head.kind is Kind.WRAPPED
    if may_run_on and re.match(r"#(?:\w| \d|[^=]*\S\$[a-z0-9]\S)", field.text):
        message = (
            "This line is read as a comment, and is not compiled: "
            "if it continues the field above, join them; if not, put a space after the #"
        )
        yield Fault(0, len(field.text), message, _join(field, above))


def _join(field: Field, above: Field) -> Fix:
    is_spaced = above.text.endswith(" ") or field.text.startswith((" ", "$"))
    return Fix("Join to the line above", len(above.text), 0, "" if is_spaced else " ", False, 1)
