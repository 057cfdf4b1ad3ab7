"""A number of the Universal Decimal Classification, or one of its auxiliaries: 821.113.1(494)."""

import re

from marc_ls.forms.call_numbers import caption, misplaced
from marc_ls.forms.form import Part, Reading, Value, form

_SIGNS = {"(0": "Form", "(=": "Ancestry", "(": "Place", '"': "Time", "=": "Language"}
_SIGNS |= {"-": "Auxiliary", ":": "Related to", "+": "Together with", "/": "Through to"}


@form()
def read(value: Value) -> Reading:
    for piece in re.findall(r'\([^()]*\)|"[^"]*"|[-=:+/]*[\d.]+', value.text):
        kind = _SIGNS.get(piece[:2]) or _SIGNS.get(piece[0])
        yield Part(piece, kind or f"Main number{caption('udc-classes', piece[0])}")
    yield from misplaced(value)
    if why := _fault_of(value.text.strip(), is_main=value.code == "a"):
        yield value.flaw(f"is not a UDC number: {why}", rule="malformed-udc-number")


def _fault_of(number: str, is_main: bool) -> str | None:
    if is_main and number and not re.match(r'[\d(\["=\u201c\xab*-]|\.\d', number):
        return "it must start with a digit or an auxiliary sign"
    is_paired = number.count("(") == number.count(")") and number.count("[") == number.count("]")
    if not is_paired or number.count('"') % 2:
        return "a bracket or quotation mark has no partner"
    return (
        "a point must follow every third digit" if is_main and re.match(r"\d{4}", number) else None
    )
