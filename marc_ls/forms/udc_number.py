"""A number of the Universal Decimal Classification, or one of its auxiliaries: 821.113.1(494)."""

import re

from marc_ls.forms.call_numbers import DOUBTFUL, caption
from marc_ls.forms.class_homes import misplaced
from marc_ls.forms.form import Part, Reading, Value, form
from marc_ls.standard.code_lists import code_list

_PIECE = r"""\([^()]*\)|"[^"]*"|\*\w+|(?:::|[-=:+/'])?[\d.]+"""
_LAST_YEAR_OF_CLASS_4 = "1963"


@form()
def read(value: Value) -> Reading:
    number = value.text.strip()
    yield from parts(number)
    yield from misplaced(value)
    if why := _fault_of(number, is_main=value.code == "a"):
        yield value.flaw(f"is not a UDC number: {why}", rule="malformed-udc-number")
    elif value.code == "x" and re.fullmatch(r"\d[\d./]*", number):
        why = 'lacks the signs of an auxiliary, such as (494) for a place or "19" for a time'
        yield value.flaw(why, rule=DOUBTFUL)
    elif value.code == "a" and number.startswith("4") and not _cites_old_edition(value):
        why = "is in class 4, which is vacant: languages are in 81"
        yield value.flaw(why, rule=DOUBTFUL)


def parts(number: str) -> Reading:
    signs = code_list("udc-auxiliaries").codes
    for piece in re.findall(_PIECE, number):
        kind = signs.get(piece[:3]) or signs.get(piece[:2]) or signs.get(piece[0])
        yield Part(piece, kind.name if kind else f"Main number{caption('udc-classes', piece[0])}")


def _cites_old_edition(value: Value) -> bool:
    year = re.search(r"19\d\d", value.source or "")
    return year is not None and year[0] <= _LAST_YEAR_OF_CLASS_4


def _fault_of(number: str, is_main: bool) -> str | None:
    if is_main and number and not re.match(r'[\d(\["=\u201c\xab*-]|\.\d', number):
        return "it must start with a digit or an auxiliary sign"
    is_paired = number.count("(") == number.count(")") and number.count("[") == number.count("]")
    if not is_paired or number.count('"') % 2:
        return "a bracket or quotation mark has no partner"
    return (
        "a point must follow every third digit" if is_main and re.match(r"\d{4}", number) else None
    )
