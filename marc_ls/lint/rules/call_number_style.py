"""How call numbers are typed: splitting, spacing, capitals and periods."""

import re

from marc_ls.forms.lc_number import CLASS_NUMBER
from marc_ls.lint.finding import Fault, Fix
from marc_ls.lint.rule import Faults, Reads, rule
from marc_ls.lint.scopes import (
    NOT_880,
    defined,
    has,
    headed,
    tagged,
)
from marc_ls.lint.spans import (
    on_code,
    on_indicator,
    on_tag,
    on_value,
    set_value,
)
from marc_ls.standard.model import FieldDefinition
from marc_ls.standard.wording import label, quote
from marc_ls.syntax.field import Field, Subfield
from marc_ls.syntax.patterns import pattern
from marc_ls.syntax.record import Record

_DATE = r"\d{4}[a-z]?"
# What the item number starts with: the last Cutter, or a date that follows no Cutter.
_UNSPLIT = pattern(
    rf"({CLASS_NUMBER} ?\.[A-Z]\d+) ?(\.?[A-Z]\d+(?: {_DATE})?)"
    rf"|({CLASS_NUMBER}) ?(\.[A-Z]\d+ {_DATE})"
)
# Maps, regimental histories, genealogies and LC's own schedules keep Cutters and dates in $a.
_OWN_SPLIT = pattern(r"G[1-9]\d{3}|CS71|Z696\.U5")
_CLASS_ALONE = pattern(CLASS_NUMBER)
_BARE_CUTTER = pattern(r"[A-Z]\d")
_LAST_ABRIDGED_EDITION = 15


def _restyle(
    field: Field, definition: FieldDefinition, number: Subfield, why: str, meant: str
) -> Faults:
    if meant != number.value:
        message = f"{label(field, definition)} ${number.code}: {why}: write {quote(meant)}"
        yield on_value(number, message, set_value(number, meant))


@rule("info", Reads.FIELD, tagged("050", "082") & has("a"))
def item_number_split(field: Field, definition: FieldDefinition) -> Faults:
    r"""A call number is not divided between $a and $b where the standard divides it.

    In an LC call number $b starts at the last Cutter, with its period. A class number with one
    Cutter needs no $b. Maps, CS71 and Z696.U5 follow rules of their own and are left alone.

    Faulty:
        =050  \4$aQA76.73.P98 L88 2020
    Mended:
        =050  \4$aQA76.73.P98$bL88 2020
    """
    number, item = field.first("a"), field.first("b")
    if not number or _OWN_SPLIT.match(number.value):
        return
    parts = None
    if definition.tag == "082":
        match = None if item else re.fullmatch(r"(j?\d{3}[\d./]*) ([A-Z].*)", number.value)
        parts = match and match.groups()
    elif not item:
        match = _UNSPLIT.fullmatch(number.value)
        parts = match and (" " in number.value or None) and tuple(filter(None, match.groups()))
    elif item.start == number.end and re.match(r"\.\d|\.[A-Z]\d+ ?[A-Z]\d+( |$)", item.value):
        whole = number.value + item.value
        match = _UNSPLIT.fullmatch(whole) or re.fullmatch(rf"({CLASS_NUMBER})(\.[A-Z]\d+)", whole)
        parts = match and tuple(filter(None, match.groups()))
    if parts:
        meant, end = f"{parts[0]}$b{parts[1]}", (item or number).end
        message = f"{label(field, definition)}: the item number goes in $b: write $a{meant}"
        yield Fault(
            number.value_start,
            end,
            message,
            Fix(f"Change to {meant}", number.value_start, end, meant),
        )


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
    follows a period; in 052 $b it does not.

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
                end - 1, end, "051 ends with a period: add one", Fix("Add a period", end, end, ".")
            )
    elif text[-1] == "." and text[-2] in "0123456789)" and len(field.subfields[-1].value) > 1:
        message = f"{label(field, definition)} does not end with a period: remove it"
        yield Fault(end - 1, end, message, Fix("Remove the period", end - 1, end, ""))
    for cutter in field.each("b") if tag == "050" else ():
        if _BARE_CUTTER.match(cutter.value) and _CLASS_ALONE.fullmatch(field.value("a")):
            why = "the first Cutter follows a period"
            yield from _restyle(field, definition, cutter, why, "." + cutter.value)


@rule("info", Reads.DATA)
def display_constant() -> None:
    r"""A call number carries brackets or a label that the catalogue adds for display.

    The brackets of [E] and [Fic] are part of the data.

    Faulty:
        =086  0\$aSupt. of Docs. no.: I 19.3:1620
    Mended:
        =086  0\$aI 19.3:1620
    """


@rule("info", Reads.FIELD, tagged("055") & has("a"))
def canadian_number_type(field: Field, definition: FieldDefinition) -> Faults:
    r"""The second indicator of an 055 does not fit its number.

    An incomplete class number (2 or 5), and no other, ends with an asterisk. A class number (1, 2,
    4, 5) has no item number, and value 7 is not used.

    Faulty:
        =055  \5$aHT154
    Mended:
        =055  \5$aHT154*
    """
    kind, number, item = field.head.indicators[1:], field.first("a"), field.first("b")
    if not kind or not number or not number.value:
        return
    if kind in "25" and not number.value.rstrip(". ").endswith("*"):
        why = "an incomplete class number ends with an asterisk"
        yield from _restyle(field, definition, number, why, number.value.rstrip(". ") + "*")
    elif kind in "0134" and number.value.endswith("*"):
        yield on_value(
            number, "055: an asterisk marks an incomplete class number: use second indicator 2 or 5"
        )
    elif kind in "1245" and item:
        yield on_code(
            item, "055 has an item number, so it is a call number: use second indicator 0 or 3"
        )
    elif kind == "7":
        yield on_indicator(
            field,
            1,
            "055 second indicator 7 is defined but not used: check whether 6 or 9 is meant",
        )


@rule(
    "info",
    Reads.FIELD,
    tagged("082", "083") & headed(lambda field, _: field.head.indicators[:1] == "1"),
)
def doubtful_dewey_number(field: Field, definition: FieldDefinition) -> Faults:
    r"""A Dewey number ends in a point or a zero, or cites an abridged edition that never was.

    Faulty:
        =082  14$a551.46$223
    Mended:
        =082  04$a551.46$223
    """
    edition = field.value("2")
    if edition.isdecimal() and int(edition[:9]) > _LAST_ABRIDGED_EDITION:
        message = (
            f"{label(field, definition)} says abridged, but {edition[:9]} is a full edition: "
            "use first indicator 0"
        )
        yield on_indicator(field, 0, message)


@rule("info", Reads.SHAPE, tagged("060"))
def alternate_nlm_number(field: Field, definition: FieldDefinition) -> Faults:
    r"""An 060 holds a second call number.

    Since 1994 each goes in a field of its own. Older records are right as they are.

    Faulty:
        =060  \4$aW1$bBE357$aWW 166
    Mended:
        =060  \4$aW1$bBE357
        =060  \4$aWW 166
    """
    for number in field.each("a")[1:2]:
        yield on_code(number, "060 repeats $a: current practice gives each call number its own 060")


@rule("info", Reads.CONTEXT, tagged("074") & NOT_880 & has("a"), pattern(r"\(MF\)(?!.*\(MF\))"))
def gpo_item_order(
    field: Field, definition: FieldDefinition, record: Record, match: re.Match[str]
) -> Faults:
    r"""The item number for microfiche stands before the one for paper.

    Faulty:
        =074  \\$a1033-A (MF)
        =074  \\$a1033
    Mended:
        =074  \\$a1033
        =074  \\$a1033-A (MF)
    """
    if record.is_first(field) and any(
        "(" not in each.text and each.value("a") for each in record.each("074")
    ):
        yield on_tag(
            field, "074 for microfiche comes first: put the item number for paper before it"
        )
