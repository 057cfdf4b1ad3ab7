"""A code for an instrument or voice, and perhaps how many parts it has: ka01."""

import re

from marc_ls.forms import listed_code
from marc_ls.forms.form import Part, Reading, Value, form


@form()
def read(value: Value) -> Reading:
    counted = re.fullmatch(r"(..)(\d\d)", value.text)
    yield from listed_code.read(value._replace(text=counted[1]) if counted else value)
    if counted:
        yield Part(counted[2], "Number of parts or performers")
