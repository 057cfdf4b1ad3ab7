"""A Universal Product Code of 12 digits."""

from marc_ls.forms.form import Reading, Value, form
from marc_ls.forms.standard_numbers import UPC, digits_of, spaced_number, unlike_indicator


@form()
def read(value: Value) -> Reading:
    digits = digits_of(spaced_number(value))
    # A UPC was long recorded as printed, without its first digit and its check digit.
    if len(digits) != 10 or digits.startswith("M"):
        yield from unlike_indicator(UPC, value)
