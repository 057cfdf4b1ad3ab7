"""Values that must come from a code list: languages, places, relators, RDA's types."""

from marc_ls.forms.vocabulary import vocabularies_of
from marc_ls.lint.rule import Faults, Reads, rule
from marc_ls.lint.scopes import defined, has, holding, shaped
from marc_ls.lint.spans import on_value, set_value
from marc_ls.standard.code_lists import RDA_SOURCES, codes_by_term, look_up
from marc_ls.standard.model import FieldDefinition
from marc_ls.standard.slips import code_meant, one_slip_from
from marc_ls.standard.vocabularies import term_in, vocabulary, vocabulary_entries
from marc_ls.standard.wording import choices, either, label, quote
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

    So does one position of a subfield such as $7 of a linking entry, or $w of an authority tracing.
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
            code = code_meant(subfield.value, each.values.values())
            # A short code is one letter from any other.
            is_word = len(subfield.value) > 3
            meant = code.code if code else is_word and one_slip_from(subfield.value, each.values)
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
    r"""A term is not in its RDA vocabulary, or stands in the subfield of another.

    Fields such as 340 and 344 to 348 allow any term, so there it is reported only if it is misspelt
    or misplaced, or if $2 names a vocabulary that lacks it. Spelling is checked only in a record
    catalogued in English (040 $b): other languages have their own terms.

    Faulty:
        =338  \\$avolumme$bnc$2rdacarrier
    Mended:
        =338  \\$avolume$bnc$2rdacarrier
    """


@rule("warning", Reads.FIELD, has("2") & defined(vocabularies_of))
def wrong_rda_vocabulary(field: Field, definition: FieldDefinition) -> Faults:
    r"""$2 names an RDA vocabulary that is not for the subfields beside it, or that does not exist.

    Faulty:
        =347  \\$atext file$2rdatr
    Mended:
        =347  \\$atext file$2rdaft
    """
    source, wanted = field.each("2")[0], vocabularies_of(definition)
    cited = source.value.partition("/")[0].strip(" .")
    terms = field.each("".join(wanted))
    fitting = [name for term in terms for name in wanted[term.code] if name.startswith("rda")]
    if not fitting or cited in (*fitting, "rda") or not cited.startswith("rda"):
        return
    if cited in vocabulary_entries():
        # Then it is the term's subfield that is wrong.
        if any(term_in(cited, term.value) for term in terms):
            return
        why = f"is the vocabulary of {vocabulary(cited).title}"
    elif any(term_in(name, term.value) for term in terms for name in fitting):
        why = "is not the code of this term's vocabulary"
    else:
        return
    names = list(dict.fromkeys(fitting))
    if not any(cited in vocabulary(name).other_codes for name in names):
        is_sure = len(names) == 1 and any(term_in(names[0], term.value) for term in terms)
        fix = set_value(source, names[0]) if is_sure else None
        found = f"{label(field, definition)} $2 {quote(source.value)}"
        yield on_value(source, f"{found} {why}: use {either(names)}", fix)


@rule("info", Reads.DATA)
def not_an_organization_code() -> None:
    r"""A subfield for an institution's code holds its name, or something else.

    The code itself is not looked up.

    Faulty:
        =500  \\$aSigned by the author.$5Library of Congress
    Mended:
        =500  \\$aSigned by the author.$5DLC
    """


@rule("warning", Reads.DATA)
def malformed_coordinate() -> None:
    r"""A coordinate in 034 is not a hemisphere, degrees, minutes and seconds, or cannot be.

    Decimal degrees, minutes and seconds are right too, with a letter or a sign.

    Faulty:
        =034  0\$aa$dW0701500$eW0700000$fN434500$gN0433000
    Mended:
        =034  0\$aa$dW0701500$eW0700000$fN0434500$gN0433000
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
