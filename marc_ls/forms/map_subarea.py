"""The Cutter of a place within an area of class G: R4."""

import re

from marc_ls.forms.call_numbers import small_letters
from marc_ls.forms.form import Part, Reading, Recode, Value, form


@form(usual=r"[A-Z]\d+")
def read(value: Value) -> Reading:
    if value.indicators[:1] == " ":
        yield Part(value.text, "Cutter for a place in it")
        # A place within a place follows a colon, as in N4:2C4.
        if not re.fullmatch(r"\.?[A-Za-z]\d[\dA-Za-z:]*\.?", value.text.strip()):
            why = "is not a Cutter, such as D2: the name of a place goes in $d"
            is_name = re.fullmatch(r"\D{3,}", value.text) and "d" in value.definition.subfields
            flaw = value.flaw(why, rule="malformed-geographic-class")
            yield flaw._replace(remedy=Recode("d") if is_name else None)
    yield from small_letters(value, r"[\w.]+$")
    why = "the Cutter has no period here"
    yield from value.restyled(why, value.text.lstrip("."), "call-number-period")
