"""A date that may be in words. Only one that is plainly meant as yyyymmdd is held to that."""

from marc_ls.forms import yyyymmdd
from marc_ls.forms.form import Reading, Value, form
from marc_ls.syntax.patterns import pattern

_YEAR_FIRST = pattern(r"(?:19|20)\d\d(?!19|20)\d{4}[ .;,]*")


@form()
def read(value: Value) -> Reading:
    if _YEAR_FIRST.fullmatch(value.text):
        yield from yyyymmdd.read(value)
