"""A Universal Product Code of 12 digits."""

from marc_ls.forms.ean import EAN
from marc_ls.forms.form import Flaw, Reading, Reindicate, Value, form
from marc_ls.forms.standard_numbers import Numbering, digits_of, spaced_number, unlike_indicator
from marc_ls.standard.wording import quote

UPC = Numbering("UPC", "ean", (12,), "invalid-identifier")


@form()
def read(value: Value) -> Reading:
    digits = digits_of(spaced_number(value))
    if len(digits) == 13 and not EAN.fault_of(digits):
        why = "has 13 digits, so it is an EAN and not a UPC: use first indicator 3"
        yield Flaw(UPC.rule, f"{quote(digits)} {why}", Reindicate(0, "3"))
    # A UPC was long recorded as printed, without its first digit and its check digit.
    elif len(digits) != 10:
        yield from unlike_indicator(UPC, value)
