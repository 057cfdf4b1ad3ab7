"""When a record was last changed: 20240131120000.0."""

import re

from marc_ls.forms.form import Flaw, Reading, Value, form
from marc_ls.forms.yymmdd import DATE
from marc_ls.standard.wording import quote

_TIMESTAMP = rf"(?:19|20){DATE}(?:[01]\d|2[0-3])[0-5]\d[0-5]\d\.\d"


@form(usual=_TIMESTAMP)
def read(value: Value) -> Reading:
    if not re.fullmatch(_TIMESTAMP, value.text):
        advice = "it must be a real date and time, written yyyymmddhhmmss.f"
        yield Flaw("malformed-timestamp", f"{value.place} is {quote(value.text)}: {advice}")
