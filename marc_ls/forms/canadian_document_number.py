"""A catalogue number of the Government of Canada: CS13-211."""

import re

from marc_ls.forms import document_number
from marc_ls.forms.call_numbers import number_in, respaced
from marc_ls.forms.class_homes import SUDOC, recognise
from marc_ls.forms.form import Flaw, Reading, Reindicate, Value, form
from marc_ls.standard.wording import quote


@form()
def read(value: Value) -> Reading:
    yield from document_number.read(value)
    number = number_in(value)
    if recognise(number) is SUDOC:
        message = f"{quote(number)} is a SuDoc number: use first indicator 0"
        yield Flaw(document_number.RULE, message, Reindicate(0, "0"))
    elif number and not re.search(r"^[A-Za-z].*\d|^\d\d-\w{3}", number):
        why = (
            "is not a Government of Canada number, which starts with letters and digits, "
            "as in CS13-211"
        )
        yield value.flaw(why, rule=document_number.RULE)
    elif number:
        why = "a Government of Canada number has no spaces"
        yield from respaced(value, r" +(?=[^ (])", "", why)
