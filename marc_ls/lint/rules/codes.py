"""Values that must come from a code list: languages, places, relators, RDA's types."""

from marc_ls.lint.rule import Faults, Reads, rule
from marc_ls.lint.scopes import defined, has, holding, shaped
from marc_ls.lint.spans import on_value, set_value
from marc_ls.standard.code_lists import (
    RDA_SOURCES,
    codes_by_term,
    look_up,
    nearest,
)
from marc_ls.standard.model import FieldDefinition
from marc_ls.standard.wording import choices, label, quote
from marc_ls.syntax.field import Field


@rule("warning", Reads.DATA)
def unknown_code() -> None:
    r"""A language, country, area, relator or other code is not in its MARC list.

    MARC's language codes differ from ISO's for some twenty languages, and area codes are padded to
    seven characters. A URI in $4, or a field whose $2 names another list, is not checked.

    Faulty:
        =041  0\$aeng$adeu
    Mended:
        =041  0\$aeng$ager
    """


@rule("warning", Reads.DATA)
def obsolete_code() -> None:
    r"""A code has been withdrawn from its MARC list, or several share one subfield of an 041.

    Faulty:
        =041  0\$aeng$ascr
    Mended:
        =041  0\$aeng$ahrv
    """


def _has_listed_values(field: Field, definition: FieldDefinition) -> bool:
    return any(each.values and code in field.codes for code, each in definition.subfields.items())


_TAKES_VALUES = defined(lambda field: any(each.values for each in field.subfields.values()))


@rule("warning", Reads.FIELD, _TAKES_VALUES & shaped(_has_listed_values))
def undefined_value(field: Field, definition: FieldDefinition) -> Faults:
    r"""A subfield that takes one of a few values holds another.

    `marc-ls.toml` can give such values to any subfield.

    Faulty:
        =082  04$a551.46$223$mx
    Mended:
        =082  04$a551.46$223$ma
    """
    for subfield in field.subfields:
        each = definition.subfields.get(subfield.code)
        if each and each.values and subfield.value and subfield.value not in each.values:
            found = (
                f"{label(field, definition)} ${each.code} ({each.name}) cannot be "
                f"{quote(subfield.value)}"
            )
            meant = nearest(subfield.value[:99], each.values)
            fix = set_value(subfield, meant) if meant else None
            yield on_value(subfield, f"{found}: use {choices(each.values.values())}", fix)


@rule("warning", Reads.FIELD, holding("rda-term") & has())
def rda_type_mismatch(field: Field, definition: FieldDefinition) -> Faults:
    r"""The term, the code and the source of a content, media or carrier type do not agree.

    Terms in other languages are not checked.

    Faulty:
        =338  \\$avolume$bcr$2rdacarrier
    Mended:
        =338  \\$avolume$bnc$2rdacarrier
    """
    name, source = definition.subfields["a"].lists[0], field.first("2")
    cited = source and RDA_SOURCES.get(source.value.partition("/")[0])
    if source and cited and cited != name:
        message = (
            f"{label(field, definition)} ({definition.name}) cites {quote(source.value)}: "
            f"use {name}"
        )
        yield on_value(source, message, set_value(source, name))
    terms, codes = field.each("a"), field.each("b")
    if cited != name or not terms or len(terms) != len(codes):
        return
    given = {code.value for code in codes}
    for term, code in zip(terms, codes, strict=True):
        expected = [each.code for each in codes_by_term(name).get(term.value, [])]
        actual = look_up((name,), code.value)
        if expected and actual and given.isdisjoint(expected):
            message = (
                f"{label(field, definition)} $b {actual.code} means {actual.name}, but $a says "
                f"{quote(term.value)}, whose code is {expected[0]}: change one of them"
            )
            yield on_value(code, message, set_value(code, expected[0]))


@rule("warning", Reads.DATA)
def unknown_rda_term() -> None:
    r"""A content, media or carrier term is not one of RDA's.

    Only a record catalogued in English (040 $b) is checked: other languages have their own terms.

    Faulty:
        =338  \\$aonline resourse$bcr$2rdacarrier
    Mended:
        =338  \\$aonline resource$bcr$2rdacarrier
    """


@rule("warning", Reads.DATA)
def malformed_value() -> None:
    r"""A coded value is not written as its subfield requires.

    The message says what the subfield takes.

    Faulty:
        =306  \\$a1:30
    Mended:
        =306  \\$a000130
    """
