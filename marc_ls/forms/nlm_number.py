"""A class number of the National Library of Medicine, or one of its accession numbers: WM 270."""

import re

from marc_ls.forms import lc_number
from marc_ls.forms.call_numbers import (
    NLM_CLASS,
    display_constant,
    misplaced,
    number_in,
    respaced,
    small_letters,
)
from marc_ls.forms.form import Reading, Value, form

_UNSPACED = rf"^(?!W[1-6]\b)({NLM_CLASS})(?=\d{{1,3}}\b)"


@form(usual=rf"{NLM_CLASS} \d{{1,3}}")
def read(value: Value) -> Reading:
    yield from lc_number.parts(value.text)
    yield from misplaced(value)
    yield from display_constant(value)
    yield from small_letters(value)
    yield from respaced(value, _UNSPACED, r"\1 ", "a space follows the class letters")
    number = number_in(value)
    has_long_class = re.match(rf"{NLM_CLASS} (?:\d{{4}}|\d+O\d*$)", number)
    if has_long_class or (
        number and not re.match(r"\[?[A-Za-z]|\d{4} ?[A-Z]|\d{2}-?[A-Z]", number)
    ):
        why = (
            "is not an NLM number, which starts with class letters and up to three digits, "
            "as in WM 270"
        )
        yield value.flaw(why, rule="malformed-nlm-number")
