"""Who assigned a number, and what the standard asks of each agency's numbers."""

import re

from marc_ls.lint.finding import Fault, Fix
from marc_ls.lint.rule import Faults, Reads, rule
from marc_ls.lint.scopes import NOT_880, has, headed, tagged
from marc_ls.lint.spans import on_code, on_indicator, on_tag, on_value, set_value
from marc_ls.standard.model import FieldDefinition
from marc_ls.standard.wording import label, quote
from marc_ls.syntax.field import Field
from marc_ls.syntax.patterns import pattern
from marc_ls.syntax.record import Record

# Each library, with the second indicators that say that it assigned the number.
_NATIONAL_LIBRARIES = {"050": ("LC", "0"), "055": ("LAC", "01267"), "060": ("NLM", "0")}


@rule(
    "info",
    Reads.HEAD,
    tagged(*_NATIONAL_LIBRARIES) & headed(lambda field, _: field.head.indicators[:1] == " "),
)
def national_number_without_holding(field: Field, definition: FieldDefinition) -> Faults:
    r"""A number is marked as a national library's own, but not whether that library has the item.

    A blank first indicator is for numbers that another library assigned.

    Faulty:
        =050  \0$aGC301$b.T53 2024
    Mended:
        =050  \4$aGC301$b.T53 2024
    """
    library, own_values = _NATIONAL_LIBRARIES[definition.tag]
    if (second := field.head.indicators[1:2]) and second in own_values:
        message = (
            f"{label(field, definition)} says that {library} assigned the number, but its blank "
            "first indicator is for other libraries' numbers: make it 0 or 1, or change the second"
        )
        yield on_indicator(field, 0, message)


@rule(
    "info",
    Reads.CONTEXT,
    tagged("086") & NOT_880 & headed(lambda field, _: field.head.indicators[:1] == "0"),
    pattern(r"\$a[^$:]+:(?P<issue>(?:(?:19|20)\d\d|9\d\d)(?:[-/]\d{1,4})?)(?=\$|$)"),
)
def serial_number_past_stem(
    field: Field, definition: FieldDefinition, record: Record, match: re.Match[str]
) -> Faults:
    r"""A serial's SuDoc number goes on past its stem, to the year of one issue.

    The record stands for every issue, so its number stops at the colon. A Cutter after the colon,
    which tells one serial of a class from another, is right.

    Faulty:
        =LDR  00000nas a2200000 i 4500
        =008  240102c20019999nyumr\p\\\\\\\0\\\a0eng\d
        =245  00$aTide news.
        =086  0\$aC 55.421:2019
    Mended:
        =LDR  00000nas a2200000 i 4500
        =008  240102c20019999nyumr\p\\\\\\\0\\\a0eng\d
        =245  00$aTide news.
        =086  0\$aC 55.421:
    """
    if record.leader[7:8] == "s":
        start, end = match.span("issue")
        message = (
            f"086 ends with {match['issue']}, which is one issue: "
            "a serial's SuDoc number stops at the colon"
        )
        yield Fault(start, end, message, Fix(f"Remove {match['issue']}", start, end, ""))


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
        meant = number.value.rstrip(". ") + "*"
        why = f"an incomplete class number ends with an asterisk: write {quote(meant)}"
        yield on_value(number, f"{label(field, definition)} $a: {why}", set_value(number, meant))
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
