"""A number of the National Agricultural Library: an LC number, or one of its own old scheme."""

from marc_ls.forms import lc_number
from marc_ls.forms.call_numbers import small_letters
from marc_ls.forms.class_homes import misplaced
from marc_ls.forms.form import Reading, Value, form


@form()
def read(value: Value) -> Reading:
    yield from lc_number.parts(value.text)
    yield from misplaced(value)
    yield from small_letters(value)
