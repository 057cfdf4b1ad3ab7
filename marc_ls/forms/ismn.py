"""An International Standard Music Number: M and nine digits, or thirteen that start with 9790."""

from marc_ls.forms.form import Reading, Value, form
from marc_ls.forms.standard_numbers import ISMN, unlike_indicator


@form()
def read(value: Value) -> Reading:
    return unlike_indicator(ISMN, value)
