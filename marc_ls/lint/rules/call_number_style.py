"""How call numbers are typed: spacing, capitals, periods and brackets."""

import re

from marc_ls.forms.lc_number import CLASS_NUMBER
from marc_ls.lint.finding import Fault, Fix
from marc_ls.lint.rule import Faults, Reads, rule
from marc_ls.lint.scopes import (
    defined,
    has,
    tagged,
)
from marc_ls.lint.spans import (
    on_value,
    set_value,
)
from marc_ls.standard.model import FieldDefinition
from marc_ls.standard.wording import label, quote
from marc_ls.syntax.field import Field, Subfield
from marc_ls.syntax.patterns import pattern

_CLASS_ALONE = pattern(CLASS_NUMBER)
_BARE_CUTTER = pattern(r"[A-Z]\d")
_WITH_CUTTER = pattern(rf"(?!G\d{{4}}){CLASS_NUMBER} ?\.[A-Z]\d+")


@rule("info", Reads.DATA)
def call_number_spacing() -> None:
    r"""A call number is not spaced as its scheme is.

    SuDoc numbers have a space wherever letters and digits meet, and Government of Canada numbers
    have none. LC class letters touch their number, NLM's do not (but for W1 to W6), and Dewey's s
    for a series follows one space.

    Faulty:
        =086  0\$aHE20.6209:13/45
    Mended:
        =086  0\$aHE 20.6209:13/45
    """


@rule("info", Reads.DATA)
def call_number_case() -> None:
    r"""The class letters of a call number are not capitals.

    The small a that the National Agricultural Library puts before some of its numbers is right.

    Faulty:
        =050  \4$aqa76.73.P98
    Mended:
        =050  \4$aQA76.73.P98
    """


@rule(
    "info",
    Reads.FIELD,
    defined(lambda each: each.is_in("unpunctuated-number") or each.tag == "051") & has(),
)
def call_number_period(field: Field, definition: FieldDefinition) -> Faults:
    r"""A call number has a period that it should not have, or lacks one.

    Only 051 ends with a period, unless the last word is an abbreviation. In 050 the first Cutter
    follows a period and, but for maps, the second does not. 052 $b has none.

    Faulty:
        =055  00$aJK609$bM2.
    Mended:
        =055  00$aJK609$bM2
    """
    text, tag = field.text, definition.tag
    end = len(text)
    if tag == "051":
        if field.codes[-1] == "c" and text[-1].isalnum():
            yield Fault(
                end - 1,
                end,
                "051 lacks its final period: add one",
                Fix("Add a period", end, end, "."),
            )
    elif text[-1] == "." and text[-2] in "0123456789)" and len(field.subfields[-1].value) > 1:
        message = f"{label(field, definition)} takes no final period: remove it"
        yield Fault(end - 1, end, message, Fix("Remove the period", end - 1, end, ""))
    for cutter in field.each("b") if tag == "050" else ():
        if _BARE_CUTTER.match(cutter.value) and _CLASS_ALONE.fullmatch(field.value("a")):
            why = "the first Cutter follows a period"
            yield from _restyle(field, definition, cutter, why, "." + cutter.value)
        elif re.match(r"\.[A-Z]\d", cutter.value) and _WITH_CUTTER.fullmatch(field.value("a")):
            why = "only the first Cutter follows a period"
            yield from _restyle(field, definition, cutter, why, cutter.value[1:])


@rule(
    "info",
    Reads.FIELD,
    tagged("050", "051", "055", "060", "070", "082") & has("b"),
    pattern(r"\$a(?P<whole>\[(?:DNLM: *)?(?P<number>[^][$]+\$b[^][$]+)\])(?=\$|$)"),
)
def display_constant(field: Field, definition: FieldDefinition, match: re.Match[str]) -> Faults:
    r"""A call number carries brackets or a label that the catalogue adds for display.

    The brackets of [E] and [Fic] are part of the data.

    Faulty:
        =086  0\$aSupt. of Docs. no.: I 19.3:1620
    Mended:
        =086  0\$aI 19.3:1620
    """
    start, end = match.span("whole")
    message = (
        f"{label(field, definition)}: the catalogue adds the brackets for display: remove them"
    )
    yield Fault(start, end, message, Fix("Remove the brackets", start, end, match["number"]))


def _restyle(
    field: Field, definition: FieldDefinition, number: Subfield, why: str, meant: str
) -> Faults:
    if meant != number.value:
        message = f"{label(field, definition)} ${number.code}: {why}: write {quote(meant)}"
        yield on_value(number, message, set_value(number, meant))
