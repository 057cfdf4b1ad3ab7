"""A class number of the National Library of Medicine, or one of its accession numbers: WM 270."""

import re

from marc_ls.forms import lc_number
from marc_ls.forms.call_numbers import (
    NONEXISTENT,
    display_constant,
    number_in,
    respaced,
    small_letters,
)
from marc_ls.forms.class_homes import NLM_CLASS, misplaced
from marc_ls.forms.form import Reading, Value, form
from marc_ls.standard.code_lists import code_list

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
    elif letters := _unknown_class(value, number):
        why = f"is in no class of NLM's or of LC's: there is no {letters}, so check its letters"
        yield value.flaw(why, rule=NONEXISTENT)


def _unknown_class(value: Value, number: str) -> str | None:
    match = re.match(r"([A-Z]{1,3}) ?\d{1,4}(?![\d/-])", number)
    # NLM's own shelf numbers have letters of every kind, but no item number.
    if not match or (value.indicators[1:] != "4" and "b" not in value.codes):
        return None
    known = code_list("nlm-schedules").codes.keys() | code_list("lcc-subclasses").codes.keys()
    # A bibliography has Z before the class of its subject.
    return None if {match[1], match[1].removeprefix("Z")} & known else match[1]
