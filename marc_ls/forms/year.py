"""Date 1 or Date 2 of an 008."""

import re

from marc_ls.forms.form import Reading, Value, form
from marc_ls.forms.yymmdd import malformed_date

_YEAR = r"[\du]{4}| {4}|\|{4}"


@form(usual=_YEAR)
def read(value: Value) -> Reading:
    is_month_alone = value.source in ("d", "e") and re.fullmatch(r"\d\d  ", value.text)
    if not (is_month_alone or re.fullmatch(_YEAR, value.text)):
        yield from malformed_date(value, "four digits, with u for each unknown one")
