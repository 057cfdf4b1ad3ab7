"""A date with a year of two digits: 240102."""

from marc_ls.forms.form import Flaw, Reading, Value, form
from marc_ls.standard.wording import quote
from marc_ls.syntax.patterns import pattern

MONTH_AND_DAY = r"(?:(?:0[1-9]|1[0-2])(?:0[1-9]|[12]\d)|(?:0[13-9]|1[0-2])30|(?:0[13578]|1[02])31)"
DATE = rf"(?:\d\d(?!0229){MONTH_AND_DAY}|(?:[02468][048]|[13579][26])0229)"
_DATE = pattern(DATE)


@form(usual=DATE)
def read(value: Value) -> Reading:
    if not _DATE.fullmatch(value.text):
        yield from malformed_date(value, "a real date as yymmdd")


def malformed_date(value: Value, wanted: str) -> Reading:
    """Unless the position has a code or a pattern that allows it."""
    position = value.position
    if not (position and (value.text in position.usual or position.matches_pattern(value.text))):
        yield Flaw("malformed-date", f"{value.place} cannot be {quote(value.text)}: write {wanted}")
