"""An ISBN of 10 or 13 digits, which a qualifier may follow."""

from marc_ls.forms.form import Flaw, Reading, Recode, Retag, Rewrite, Value, form
from marc_ls.forms.standard_numbers import (
    BAR_CODES,
    ISBN,
    ISSN,
    NUMBER,
    as_printed,
    bar_code_kind,
    digits_of,
    misplaced,
    spaced_number,
)
from marc_ls.standard.wording import quote
from marc_ls.syntax.patterns import pattern

_ISSN = pattern(r"(?:ISSN:? *)?\d{4}-\d{3}[\dX]")


@form()
def read(value: Value) -> Reading:
    if not value.text.strip():
        return
    number = NUMBER.search(value.text)
    digits = digits_of(number)
    fault = ISBN.fault_of(digits)
    # Music has the numbers from 9790, which pass an ISBN's check.
    if (fault or digits.startswith("9790")) and (other := _other_number(value, digits)):
        yield other._replace(span=number.span() if number else None)
        return
    yield from as_printed(value)
    # After a space may come a volume or a price.
    if not fault or (number and not ISBN.fault_of(number[0].split()[0].replace("-", ""))):
        return
    if number and len(digits) == 9 and not ISBN.fault_of("0" + digits):
        message = (
            f"{quote(number[0])} is an old Standard Book Number: put 0 before it to make an ISBN"
        )
        remedy = Rewrite("0", (number.start(), number.start()), "Add the 0")
        yield Flaw(ISBN.rule, message, remedy, number.span())
    else:
        yield ISBN.invalid(value, number, f"is not an ISBN, as it {fault}")


def _other_number(value: Value, digits: str) -> Flaw | None:
    is_issn = _ISSN.fullmatch(value.text) and not ISSN.fault_of(digits)
    if value.code != "a":
        code = value.definition.codes_holding("issn")
        has_room = code and code not in value.codes
        return misplaced(value, ISBN, ISSN, Recode(code)) if is_issn and has_room else None
    if is_issn:
        return misplaced(value, ISBN, ISSN, Retag("022", "\\\\"))
    digits = digits_of(spaced_number(value))
    indicator = bar_code_kind(digits)
    # One ISBN in ten that has a digit wrong near its start would pass for another number.
    is_near_isbn = sum(a != b for a, b in zip(digits, "978", strict=False)) < 2 or "9" in digits[:1]
    if indicator == "2" or (indicator and not is_near_isbn):
        return misplaced(value, ISBN, BAR_CODES[indicator], Retag("024", indicator + "\\"))
    return None
