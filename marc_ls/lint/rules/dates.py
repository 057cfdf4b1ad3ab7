"""Dates in 005 and 008."""

import re

from marc_ls.lint.finding import Fault
from marc_ls.lint.phrasing import quote, shown
from marc_ls.lint.rule import Faults, Reads, rule, tagged, unless, unless_starting
from marc_ls.lint.rules.fixed_fields import is_control, on_position, position_name
from marc_ls.standard.model import FieldDefinition
from marc_ls.syntax.field import Field
from marc_ls.syntax.patterns import pattern

_MONTH_AND_DAY = r"(?:(?:0[1-9]|1[0-2])(?:0[1-9]|[12]\d)|(?:0[13-9]|1[0-2])30|(?:0[13578]|1[02])31)"
_TIMESTAMP = pattern(rf"(?:19|20)\d\d{_MONTH_AND_DAY}(?:[01]\d|2[0-3])[0-5]\d[0-5]\d\.\d")
_SHAPES = {
    "yymmdd": (pattern(rf"\d\d{_MONTH_AND_DAY}"), "a date written yymmdd"),
    "year": (pattern(r"[\du]{4}| {4}|\|{4}"), "four digits, with u for each unknown one"),
}


@rule(
    "warning",
    Reads.FIELD,
    lambda definition: definition.tag == "005",
    is_control,
    sign=unless(f"(?!....0229){_TIMESTAMP.pattern}"),
)
def malformed_timestamp(field: Field, definition: FieldDefinition) -> Faults:
    r"""005 is not a date and time written yyyymmddhhmmss.f.

    Faulty:
        =005  20240132120000.0
    Mended:
        =005  20240131120000.0
    """
    data = field.data
    if data and (not _TIMESTAMP.fullmatch(data) or _is_false_leap_day(data[2:8])):
        message = f"005 is {quote(data)}: it must be a real date and time, written yyyymmddhhmmss.f"
        yield Fault(field.head.data_start, len(field.text), message)


def _is_false_leap_day(date: str) -> bool:
    return date[2:] == "0229" and int(date[:2]) % 4 != 0


@rule(
    "warning",
    Reads.FIELD,
    lambda definition: definition.tag == "008",
    is_control,
    sign=unless(rf"\d\d(?!0229){_MONTH_AND_DAY}.[\du]{{4}}(?:[\du]{{4}}|\\{{4}}).{{25}}"),
)
def malformed_date(field: Field, definition: FieldDefinition) -> Faults:
    r"""A date in 008 is not a possible one.

    Faulty:
        =008  241302s2024\\\\nyu\\\\\\\\\\\000\0\eng\d
    Mended:
        =008  240102s2024\\\\nyu\\\\\\\\\\\000\0\eng\d
    """
    data = field.fixed_data
    layout = definition.format.layout("008", data, "")
    if not layout or len(data) != layout.length:
        return
    for position in layout.positions:
        if position.holds:
            value = data[position.start : position.end]
            shape, advice = _SHAPES[position.holds]
            is_right = shape.fullmatch(value) and not _is_false_leap_day(value)
            is_month_alone = (
                position.start == 11 and data[6] in "de" and re.fullmatch(r"\d\d  ", value)
            )
            if not (
                is_right
                or is_month_alone
                or value in position.usual
                or position.matches_pattern(value)
            ):
                message = f"{position_name(field, position)} is {quote(value)}: it must be {advice}"
                yield on_position(field, position.start, value, message)


@rule(
    "warning",
    Reads.FIELD,
    tagged("008"),
    is_control,
    sign=unless_starting(r".{6}(?:s\d{4}\\{4}|[rt]\d{8}|c[\du]{4}9999)"),
)
def date_type_mismatch(field: Field, definition: FieldDefinition) -> Faults:
    r"""The dates in 008/07-14 do not fit the type of date in 008/06.

    Fill characters fit every type.

    Faulty:
        =008  240102s20242023nyu\\\\\\\\\\\000\0\eng\d
    Mended:
        =008  240102t20242023nyu\\\\\\\\\\\000\0\eng\d
    """
    data = field.fixed_data
    if len(data) != 40:
        return
    kind, first, second = data[6], data[7:11], data[11:15]
    need = _unmet_need(kind, first, second)
    layout = need and definition.format.layout("008", data, "")
    if layout and (position := layout.at(6)) and kind in position.codes:
        dates = f"{shown(first)} and {shown(second)}"
        message = (
            f"008/06 is {kind} ({position.codes[kind].name}), but the dates are {dates}: {need}"
        )
        yield on_position(field, 6, data[6:15], message)


def _unmet_need(kind: str, first: str, second: str) -> str | None:
    if kind == "b":
        return "both must be blank" if (first + second).strip(" |") else None
    if kind == "n":
        return (
            "make both uuuu, or choose a type for a known date"
            if (first + second).strip("u |")
            else None
        )
    if first == "    " and kind != "|":
        return "Date 1 is needed, with u for each unknown digit"
    if second == "||||":
        return None
    if second == "    ":
        return (
            "give Date 2, or make the type s for a single date" if kind in "cdeikmpqrtu" else None
        )
    is_earlier = (first + second).isdigit() and second < first
    # Long ago c meant a copyright date, and d a detailed date.
    if kind == "c" and second != "9999":
        return "Date 2 must be 9999, or the type t for a copyright date"
    if kind == "d" and re.fullmatch(r"\d\d  |[01]\d{3}(?<!1[4-9]..)", second):
        return "for a month and day use type e"
    if kind == "d" and second == "9999":
        return "Date 2 must be the year that it ceased"
    if kind == "e" and second.isdigit() and not re.fullmatch(_MONTH_AND_DAY, second):
        return "Date 2 must be a month and day, mmdd"
    if kind in "dikmq" and is_earlier:
        return "Date 2 cannot be earlier than Date 1"
    if kind == "u" and second != "uuuu":
        return "Date 2 must be uuuu"
    return "a single date leaves Date 2 blank" if kind == "s" else None
