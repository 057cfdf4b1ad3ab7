"""Dewey numbers and editions that cannot be right."""

from marc_ls.lint.finding import Fault, Fix
from marc_ls.lint.rule import Faults, Reads, rule
from marc_ls.lint.scopes import has, tagged
from marc_ls.standard.model import FieldDefinition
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
