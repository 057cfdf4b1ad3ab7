"""A number of whichever scheme $2 names."""

from marc_ls.forms.call_numbers import misplaced
from marc_ls.forms.form import Reading, Value, form


@form()
def read(value: Value) -> Reading:
    return misplaced(value)
