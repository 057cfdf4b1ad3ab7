"""How long a recording lasts: hhmmss."""

import re

from marc_ls.forms.form import Part, Reading, Value, form

_TIME = r"([0-9]{2})([0-5][0-9])([0-5][0-9])"


@form(usual=_TIME)
def read(value: Value) -> Reading:
    if time := re.fullmatch(_TIME, value.text):
        yield from map(Part, time.groups(), ("Hours", "Minutes", "Seconds"))
    else:
        yield value.flaw("is not a playing time: write six digits, hhmmss")
