"""Date 1 or Date 2 of an 008."""

import re

from marc_ls.forms.form import Reading, Value, form
from marc_ls.forms.yymmdd import malformed_date

_YEAR = r"(?:[01u][\du]|2[0u])[\du]{2}| {4}|\|{4}"
_STILL_GOING = "9999"


@form(usual=_YEAR)
def read(value: Value) -> Reading:
    is_second = value.position is not None and value.position.source is not None
    is_month = value.source in ("d", "e") and re.fullmatch(r"\d\d(?:  |[\du]{2})", value.text)
    if is_month or re.fullmatch(_YEAR, value.text) or (is_second and value.text == _STILL_GOING):
        return
    if value.text == _STILL_GOING:
        yield from malformed_date(value, "a year, or uuuu if none is known (9999 is for Date 2)")
    elif value.text.isdecimal():
        yield from malformed_date(value, "a year of the Western calendar, and not a far future one")
    else:
        yield from malformed_date(value, "four digits, with u for each unknown one")
