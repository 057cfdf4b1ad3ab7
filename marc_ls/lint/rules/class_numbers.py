"""Class numbers that cannot be numbers of their scheme."""

import re

from marc_ls.forms.class_homes import HOME_BY_SOURCE, LCC_CLASS
from marc_ls.forms.classed import class_numbers, copy_of, holds_class_numbers
from marc_ls.lint.finding import Fault
from marc_ls.lint.rule import Faults, Reads, rule
from marc_ls.lint.scopes import defined, shaped, tagged
from marc_ls.lint.spans import on_value
from marc_ls.standard.model import FieldDefinition
from marc_ls.standard.wording import label, quote
from marc_ls.syntax.field import Field


@rule("warning", Reads.FIELD, tagged("050") & shaped(lambda field, _: "aaa" in field.codes))
def fragmented_call_number(field: Field, definition: FieldDefinition) -> Faults:
    r"""An 050 is a string of $a of which none is a class number.

    It is usually a report number that a conversion cut to pieces.

    Faulty:
        =050  \4$aHBR$a210-$aK-$a88
    Mended:
        =088  \\$aHBR 210-K-88
    """
    pieces = field.each("a")
    if not any(re.match(rf"\[?{LCC_CLASS} ?\d", piece.value.upper()) for piece in pieces):
        whole = quote(" ".join(piece.value for piece in pieces))
        message = (
            f"{label(field, definition)} holds {whole} in {len(pieces)} pieces, and none is an LC "
            "class number: join them, and if it is a report number, move it to 088"
        )
        yield Fault(pieces[0].value_start, pieces[-1].end, message)


@rule("warning", Reads.DATA)
def malformed_lc_number() -> None:
    r"""An LC class number does not start with class letters and a number.

    What the Library of Congress itself puts in place of a number is accepted: phrases such as LAW
    and ISSN RECORD, and its shelf numbers for microforms, recordings and minimal-level items.

    Faulty:
        =050  \4$aPS'3511'I9
    Mended:
        =050  \4$aPS3511.I9
    """


@rule("warning", Reads.DATA)
def malformed_nlm_number() -> None:
    r"""An NLM number is neither a class number nor an accession number.

    LC class numbers, which NLM uses outside medicine, and its own shelf numbers are accepted.

    Faulty:
        =060  \4$aWM 27000
    Mended:
        =060  \4$aWM 270
    """


@rule("warning", Reads.DATA)
def malformed_udc_number() -> None:
    r"""A UDC number does not start as one, leaves a bracket open or lacks its points.

    Words and names may follow a number, and $x may hold any auxiliary.

    Faulty:
        =080  \\$a821.113.1(494
    Mended:
        =080  \\$a821.113.1(494)
    """


@rule("warning", Reads.DATA)
def malformed_document_number() -> None:
    r"""A SuDoc or Government of Canada number does not start with its agency's letters and number.

    The older numbers of congressional reports and journals are accepted.

    Faulty:
        =086  0\$a19.3:1620
    Mended:
        =086  0\$aI 19.3:1620
    """


@rule("warning", Reads.DATA)
def malformed_gpo_item_number() -> None:
    r"""A GPO item number is not digits, then a letter, then digits, joined by hyphens.

    The later parts are optional. Qualifiers in parentheses and lists of numbers are accepted, and
    so is a phrase with no number in it.

    Faulty:
        =074  \\$a0024- B-41 (online)
    Mended:
        =074  \\$a0024-B-41 (online)
    """


@rule("warning", Reads.DATA)
def malformed_geographic_class() -> None:
    r"""052 does not hold a class G number from 3190 to 9980, without its letter.

    Or its $b is not a Cutter. This applies where the first indicator is blank.

    Faulty:
        =052  \\$aG3810
    Mended:
        =052  \\$a3810
    """


@rule("warning", Reads.DATA)
def malformed_class_number() -> None:
    r"""A class number cannot be of the scheme that $2 names.

    The shapes of Thema, BISAC, RVK, BK, MSC, NDC, CLC, YKL, SAB, CODOC and the German National
    Library's subject groups are known. An edition, as in njb/10, makes no difference.

    Faulty:
        =084  \\$aSCIO52000$2bisacsh
    Mended:
        =084  \\$aSCI052000$2bisacsh
    """


@rule("warning", Reads.DATA)
def malformed_character_set() -> None:
    r"""066 does not give a MARC-8 character set by the end of its escape sequence.

    OCLC's codes of four letters for other scripts, such as Thai and Cyrl, are accepted.

    Faulty:
        =066  \\$cCyrillic
    Mended:
        =066  \\$c(N
    """


@rule("warning", Reads.DATA)
def nonexistent_class() -> None:
    r"""The letters of an LC or NLM number are not a class of either scheme.

    Canada's FC counts as one of LC's, and so does JX, which LC has given up.

    Faulty:
        =050  \4$aHK1234$b.S65 2024
    Mended:
        =050  \4$aHQ1234$b.S65 2024
    """


def _has_complete_scheme(definition: FieldDefinition) -> bool:
    schemes = definition.format.profile.schemes
    return any(scheme.is_complete for scheme in schemes) and holds_class_numbers(definition)


@rule("warning", Reads.FIELD, defined(_has_complete_scheme))
def unknown_class(field: Field, definition: FieldDefinition) -> Faults:
    r"""Your copy of a scheme does not have a number, or says that it must not be used.

    This applies to the schemes in `[schemes]` that are `complete`. If the number is newer than your
    copy, replace the file.
    """
    for number in class_numbers(field, definition):
        scheme = copy_of(number.source, definition)
        # In place of a number, LC and Dewey fields may hold words such as LAW and Fic.
        # A copy need not have the map areas or the tables that a prefix leads to.
        is_word = number.source in HOME_BY_SOURCE and not re.search(r"\d", number.text)
        if not (scheme and scheme.is_complete and number.text) or is_word or number.prefix:
            continue
        text = number.text
        if scheme.lacks(text):
            why = f"is not in your copy of {scheme.code}"
        elif (own := scheme.exact(text)) and not own.is_usable:
            why = f"is a heading of {scheme.code} that must not be used itself"
        else:
            continue
        near = scheme.instead_of(text)
        advice = f"the nearest is {near.notation} {quote(near.caption)}" if near else "check it"
        place = f"{label(field, definition)} ${number.subfield.code}"
        yield on_value(number.subfield, f"{place} {quote(number.text)} {why}: {advice}")


@rule("info", Reads.DATA)
def doubtful_class_number() -> None:
    r"""A class number has its scheme's shape, but the scheme has no place for it.

    It is past the end of its LC subclass, which usually means a lost point, or in UDC's vacant
    class 4. Or 080 $x lacks the signs of an auxiliary, or 072 calls a code NAL's that is not.

    Faulty:
        =050  \4$aQA7673$b.S65 2024
    Mended:
        =050  \4$aQA76.73$b.S65 2024
    """
