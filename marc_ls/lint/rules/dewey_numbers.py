"""Dewey numbers and editions that cannot be right."""

import re
from itertools import pairwise

from marc_ls.forms.dewey_edition import LAST_ABRIDGED_EDITION
from marc_ls.lint.finding import Fault, Fix
from marc_ls.lint.rule import Faults, Reads, rule
from marc_ls.lint.scopes import among, has, headed, tagged
from marc_ls.lint.spans import on_indicator, on_value
from marc_ls.standard.formats import BIBLIOGRAPHIC
from marc_ls.standard.model import FieldDefinition
from marc_ls.standard.wording import label, quote
from marc_ls.syntax.field import Field


@rule("warning", Reads.DATA)
def malformed_dewey_number() -> None:
    r"""A Dewey number is not three digits, with or without decimals.

    Accepted as well: segmentation marks, j for young readers, the prefix of a national literature
    (C813, NZ823), s for a series, B, 92, [E] and [Fic], table numbers in 083, and the German
    National Library's subject letters.

    Faulty:
        =082  04$a55.146$223
    Mended:
        =082  04$a551.46$223
    """


@rule("warning", Reads.DATA)
def malformed_dewey_edition() -> None:
    r"""$2 of a Dewey field does not give an edition.

    Here $2 is not a source code. It is the edition's number, which may be followed by a language
    and a date: 23/eng/20240102.

    Faulty:
        =082  04$a551.46$2ddc
    Mended:
        =082  04$a551.46$223
    """


@rule("warning", Reads.FIELD, tagged("083") & has("z"))
def misplaced_table_identifier(field: Field, definition: FieldDefinition) -> Faults:
    r"""$z of an 083 does not stand before the number that comes from that table.

    Faulty:
        =083  0\$a94$z2$223
    Mended:
        =083  0\$z2$a94$223
    """
    last = field.codes.rindex("z")
    if "a" in field.codes and "a" not in field.codes[last:]:
        table, number = field.subfields[last], field.subfields[last - 1]
        swapped = f"$z{table.value}$a{number.value}"
        fix = Fix("Put $z first", number.start, table.end, swapped) if number.code == "a" else None
        yield Fault(
            number.start, table.end, "083 $z names a table: put it before its number in $a", fix
        )


@rule(
    "info",
    Reads.FIELD,
    tagged("082", "083") & headed(lambda field, _: field.head.indicators[:1] == "1"),
)
def doubtful_dewey_number(field: Field, definition: FieldDefinition) -> Faults:
    r"""A Dewey number has the right shape, but cannot be right.

    It ends in a point or a zero, has a segmentation mark in its first three digits or at its end,
    is in a section that the edition in $2 leaves unassigned, or cites an abridged edition that
    never was.

    Faulty:
        =082  14$a551.46$223
    Mended:
        =082  04$a551.46$223
    """
    edition = field.value("2")
    if edition.isdecimal() and int(edition[:9]) > LAST_ABRIDGED_EDITION:
        message = (
            f"{label(field, definition)} says abridged, but {edition[:9]} is a full edition: "
            "use first indicator 0"
        )
        yield on_indicator(field, 0, message)


@rule("info", Reads.FIELD, among("dewey-number") & has("a") & has("bc"))
def backward_dewey_span(field: Field, definition: FieldDefinition) -> Faults:
    r"""A span of Dewey numbers in 083 ends before it starts.

    Faulty:
        =083  0\$a551.48$c551.46$223
    Mended:
        =083  0\$a551.46$c551.48$223
    """
    ending = "c" if definition.format.name == BIBLIOGRAPHIC else "b"
    for first, last in pairwise(field.subfields) if definition.tag == "083" else ():
        start, end = _digits(first.value), _digits(last.value)
        if (first.code, last.code) == ("a", ending) and end and end < start[: len(end)]:
            message = f"083 runs from {quote(first.value)} back to {quote(last.value)}: check both"
            yield on_value(last, message)


@rule("info", Reads.FIELD, tagged("085") & has("b") & has("u"))
def dewey_parts_disagree(field: Field, definition: FieldDefinition) -> Faults:
    r"""The base number of an 085, with the digits added to it, does not start the number in $u.

    Zeros that only fill a number up, or that lead into a standard subdivision, are allowed for.

    Faulty:
        =085  \\$b641.59$z2$s44$u641.5945
    Mended:
        =085  \\$b641.59$z2$s45$u641.5945
    """
    pieces = [_digits(each.value) for each in field.each("bfst")[:20]]
    analysed = field.each("u")
    if field.codes.count("b") > 1 or field.each("bfst")[0].code != "b" or not all(pieces):
        return
    built = "0*".join(piece.strip("0") for piece in pieces)
    if not any(re.match(f"0*{built}", _digits(each.value)) for each in analysed):
        parts = quote(" + ".join(each.value for each in field.each("bfst")))
        message = f"085 $u {quote(analysed[0].value)} is not built from {parts}: check the parts"
        yield on_value(analysed[0], message)


def _digits(number: str) -> str:
    return re.sub("[^0-9]", "", number[:40])
