"""An LC control number: a prefix padded with spaces, a year and six digits."""

from marc_ls.forms.form import Reading, Value, form
from marc_ls.forms.standard_numbers import written_otherwise
from marc_ls.standard.wording import quote
from marc_ls.syntax.patterns import pattern

_LCCN = pattern(r"([a-z]{0,3}) *(\d{8}|\d{10})(?:[ /].*)?")
_HYPHENATED = pattern(r"([a-z]{0,3}) *(\d\d|20\d\d)-(\d{1,6})")


@form(usual=r"(?:[a-z]{2}|  )\d{10}|(?:[a-z]{3}|[a-z]{2} |[a-z]  |   )\d{8} ?")
def read(value: Value) -> Reading:
    yield from malformed(value, value.text)
    if match := _LCCN.fullmatch(value.text.replace("\\", " ").lstrip()):
        meant = _padded(match[1], match[2]).rstrip() + match[0][match.end(2) :]
        yield from written_otherwise(value, meant)


def malformed(value: Value, number: str) -> Reading:
    """`number` is the end of the value, after any organization code."""
    tidy = number.replace("\\", " ").strip().removesuffix(".")
    if match := _HYPHENATED.fullmatch(tidy):
        meant = value.text.removesuffix(number) + _padded(match[1], match[2] + match[3].zfill(6))
        yield value.flaw(f"is an LCCN as printed: write {quote(meant)}", meant, "malformed-lccn")
    elif tidy and not _LCCN.fullmatch(tidy):
        why = "is not an LCCN, which has 8 or 10 digits after any small letters"
        yield value.flaw(why, rule="malformed-lccn")


def _padded(prefix: str, digits: str) -> str:
    return prefix.ljust(3) + digits + " " if len(digits) == 8 else prefix.ljust(2) + digits
