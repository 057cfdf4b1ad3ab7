"""What the forms of numbers with a check digit share."""

import re
from typing import NamedTuple

from marc_ls.forms.check_digits import is_valid
from marc_ls.forms.form import Flaw, Reading, Recode, Rewrite, Value
from marc_ls.standard.wording import quote
from marc_ls.syntax.patterns import pattern

NUMBER = pattern(r"\d[\d-]*(?: (?=\d[\d -]*[\dXx]\b)[\d -]*\d)?(?:[ -]?[Xx]\b)?")
_SPACED_NUMBER = pattern(r"(?:M[ -]?)?\d[\d -]*\d")
_LAST_DIGIT_APART = pattern(r"\d[\d-]*( )\d\b")
_AS_PRINTED = pattern(r"(?:IS[BS]N:?)? *(\d[\d-]{6,}[\dXx])(?! ?\d)")


class Numbering(NamedTuple):
    name: str
    sum: str  # As python-stdnum calls its check.
    lengths: tuple[int, ...]
    rule: str
    refuge: str = "z"  # The subfield for numbers that are known to be wrong.

    def fault_of(self, digits: str) -> str | None:
        if not digits:
            return "has no number"
        if len(digits) not in self.lengths:
            return f"has {len(digits)} digits, not {' or '.join(map(str, self.lengths))}"
        if is_valid(self.sum, digits):
            return None
        if self.sum == "isbn" and len(digits) == 13 and digits[:3] not in ("978", "979"):
            return "does not start with 978 or 979 (any other EAN belongs in 024)"
        return "fails its check digit"

    def invalid(self, value: Value, number: re.Match[str] | None, what: str) -> Flaw:
        if (apart := _LAST_DIGIT_APART.match(value.text)) and not self.fault_of(digits_of(apart)):
            message = f"{quote(apart[0])} is an {self.name} with a space in it: remove the space"
            remedy = Rewrite("", apart.span(1), "Remove the space")
            return Flaw(self.rule, message, remedy, apart.span())
        has_refuge = value.code == "a" and self.refuge in value.definition.subfields
        advice = (
            "check it" + f", or move it to ${self.refuge} if the item prints it so" * has_refuge
        )
        message = f"{value.place} {quote(number[0] if number else value.text)} {what}: {advice}"
        move = Recode(self.refuge) if has_refuge and number else None
        return Flaw(self.rule, message, move, number.span() if number else None)


def digits_of(number: re.Match[str] | None) -> str:
    return number[0].replace("-", "").replace(" ", "").upper() if number else ""


def spaced_number(value: Value) -> re.Match[str] | None:
    """As it is printed under a bar code."""
    return _SPACED_NUMBER.search(value.text)


def unlike_indicator(numbering: Numbering, value: Value) -> Reading:
    """For 024, whose first indicator says what kind of number it holds."""
    number = spaced_number(value)
    if fault := numbering.fault_of(digits_of(number)):
        what = f"is not the {numbering.name} that the first indicator says, as it {fault}"
        yield numbering.invalid(value, number, what)


def as_printed(value: Value, hyphen_at: int = 0) -> Reading:
    """For an ISBN or ISSN that keeps its label or its printed hyphens."""
    if match := _AS_PRINTED.match(value.text):
        digits, rest = match[1].replace("-", "").upper(), value.text[match.end() :]
        number = f"{digits[:hyphen_at]}-{digits[hyphen_at:]}" if hyphen_at else digits
        yield from written_otherwise(value, number + " " * rest.startswith("(") + rest)


def written_otherwise(value: Value, meant: str) -> Reading:
    """Only in the field that systems match on. Notes and links may copy the printed form."""
    if meant != value.text and value.code == "a" and value.definition.is_in("match-number"):
        yield value.flaw(f"is written {quote(meant)} in MARC 21", meant, "standard-number-form")
