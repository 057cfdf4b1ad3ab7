"""The number of a government document, in whichever scheme $2 names."""

from marc_ls.forms.call_numbers import display_constant, small_letters
from marc_ls.forms.class_homes import misplaced
from marc_ls.forms.form import Reading, Value, form

RULE = "malformed-document-number"


@form()
def read(value: Value) -> Reading:
    yield from misplaced(value)
    yield from display_constant(value)
    yield from small_letters(value, r"[a-z]+ \d+\.[^:]*:")
