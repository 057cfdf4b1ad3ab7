"""A report or stock number, which may be anything that has no field of its own."""

from marc_ls.forms.class_homes import misplaced
from marc_ls.forms.form import Reading, Value, form


@form()
def read(value: Value) -> Reading:
    return misplaced(value)
