"""A code for an instrument or voice, and perhaps how many parts it has: ka01."""

import re

from marc_ls.forms import listed_code
from marc_ls.forms.form import Part, Reading, Value, form


@form()
def read(value: Value) -> Reading:
    if (uneven := re.fullmatch(r"([a-z]{2}) ?0*(\d\d?)", value.text)) and not value.source:
        meant = uneven[1] + uneven[2].zfill(2)
        if meant != value.text:
            yield value.flaw(f"needs a count of two digits: write {meant}", meant, "unknown-code")
            return
    counted = re.fullmatch(r"(..)(\d\d)", value.text)
    yield from listed_code.read(value._replace(text=counted[1]) if counted else value)
    if counted:
        yield Part(counted[2], "Number of parts or performers")
