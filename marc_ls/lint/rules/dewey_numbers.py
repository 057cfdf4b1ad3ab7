"""Dewey numbers and editions that cannot be right."""

import re

from marc_ls.lint.finding import Fault, Fix
from marc_ls.lint.phrasing import bad_value
from marc_ls.lint.rule import Faults, Reads, has, rule, tagged
from marc_ls.lint.rules.class_numbers import class_fields, misplaced_item_number
from marc_ls.lint.rules.ordinary_numbers import unless_ordinary
from marc_ls.standard.call_numbers import DEWEY_NUMBER, DEWEY_VALUE, recognise, without_segments
from marc_ls.standard.formats import BIBLIOGRAPHIC
from marc_ls.standard.model import FieldDefinition
from marc_ls.syntax.field import Field
from marc_ls.syntax.patterns import pattern

_WITH_ITEM_NUMBER = pattern(f"{DEWEY_NUMBER} [A-Za-z].*")
_ITEM_NUMBER = pattern(r"[A-Z][a-z]{0,2}\d+[A-Za-z]\S*|[A-Z][a-z]?\d+")
# The German National Library writes DDC22ger and 23sdnb. 24 and 25 are for the future.
_EDITION = pattern(
    r"(?:DDC ?|[aA])?(?:1?\d|2[0-5])(?:[a-z]{3,4}|[aA])?(?:/[a-z]{3})?"
    r"(?:/(?:19|20)\d\d(?:-?(?:0[1-9]|1[0-2])-?[0-3]\d)?)?\.?|[a-z]+/[a-z]{3}\b.*"
)


@rule("warning", Reads.FIELD, class_fields("082", "083"), has("ac"), sign=unless_ordinary)
def malformed_dewey_number(field: Field, definition: FieldDefinition) -> Faults:
    r"""A Dewey number is not three digits, with or without decimals.

    Accepted as well: segmentation marks, j for young readers, the prefix of a national literature
    (C813, NZ823), s for a series, B, 92, [E] and [Fic], table numbers in 083, and the German
    National Library's subject letters.

    Faulty:
        =082  04$a55.146$223
    Mended:
        =082  04$a551.46$223
    """
    for number in field.each("ac" if definition.format.name == BIBLIOGRAPHIC else "a"):
        value = without_segments(number.value.strip())
        if not value or _is_accepted(field, value):
            continue
        if _ITEM_NUMBER.fullmatch(value) and (
            fault := misplaced_item_number(field, definition, number)
        ):
            yield fault
            continue
        why = "is not a Dewey number, which is three digits and any decimals, as in 551.46"
        if scheme := recognise(number.value.strip()):
            why = f"is not a Dewey number but {scheme.name}, which belongs in {scheme.tag}"
        meant = re.sub(
            r"(?<=^\d{3})(?: ?, ?| \.|\. |\.\.|(?=\d+$))", ".", number.value.replace("O", "0")
        )
        yield bad_value(
            field,
            definition,
            number,
            why,
            meant if DEWEY_VALUE.fullmatch(without_segments(meant)) else None,
        )


def _is_accepted(field: Field, value: str) -> bool:
    is_table_number = ("z" in field.codes or "y" in field.codes) and re.fullmatch(
        r"-*[\d.]+", value
    )
    is_subject_letter = value in ("K", "S") and "q" in field.codes
    return bool(
        DEWEY_VALUE.fullmatch(value)
        or _WITH_ITEM_NUMBER.fullmatch(value)
        or is_table_number
        or is_subject_letter
    )


@rule("warning", Reads.FIELD, class_fields("082", "083"), has("2"), sign=unless_ordinary)
def malformed_dewey_edition(field: Field, definition: FieldDefinition) -> Faults:
    r"""$2 of a Dewey field does not give an edition.

    Here $2 is not a source code. It is the edition's number, which may be followed by a language
    and a date: 23/eng/20240102.

    Faulty:
        =082  04$a551.46$2ddc
    Mended:
        =082  04$a551.46$223
    """
    edition = field.first("2")
    if edition and edition.value and not _EDITION.fullmatch(edition.value.strip()):
        match = re.fullmatch(
            r"(?i)(?:ddc|ed\.?)?[ /]*([12]\d)(?:st|nd|rd|th)?(?: ed\.?)?", edition.value
        )
        why = "is not an edition of Dewey, such as 23 or 23/eng/20240102"
        meant = match[1] if match and _EDITION.fullmatch(match[1]) else None
        yield bad_value(field, definition, edition, why, meant)


@rule("warning", Reads.FIELD, tagged("083"), has("z"), sign=unless_ordinary)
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
