"""An International Article Number of 8 or 13 digits."""

from marc_ls.forms.form import Reading, Value, form
from marc_ls.forms.standard_numbers import EAN, unlike_indicator


@form()
def read(value: Value) -> Reading:
    return unlike_indicator(EAN, value)
