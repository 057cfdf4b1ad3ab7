"""An ISBN of 10 or 13 digits, which a qualifier may follow."""

from marc_ls.forms.form import Flaw, Reading, Rewrite, Value, form
from marc_ls.forms.standard_numbers import NUMBER, Numbering, as_printed, digits_of
from marc_ls.standard.wording import quote

ISBN = Numbering("ISBN", "isbn", (10, 13), "invalid-isbn")


@form()
def read(value: Value) -> Reading:
    if not value.text.strip():
        return
    yield from as_printed(value)
    number = NUMBER.search(value.text)
    digits = digits_of(number)
    fault = ISBN.fault_of(digits)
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
