"""An ISSN: 0378-5955."""

from marc_ls.forms.form import Flaw, Reading, Recode, Retag, Value, form
from marc_ls.forms.standard_numbers import ISBN, ISSN, NUMBER, as_printed, digits_of, misplaced
from marc_ls.standard.wording import quote


@form()
def read(value: Value) -> Reading:
    if not value.text.strip():
        return
    number = NUMBER.search(value.text)
    digits = digits_of(number)
    if value.text.startswith("(") and "w" in value.definition.subfields:
        message = f"{quote(value.text)} is a record's control number, not an ISSN: put it in $w"
        yield Flaw(ISSN.rule, message, Recode("w"))
    elif number and len(digits) > 8 and not ISBN.fault_of(digits) and (home := _isbn_home(value)):
        yield misplaced(value, ISSN, ISBN, home)._replace(span=number.span())
    else:
        yield from as_printed(value, hyphen_at=4)
        if fault := ISSN.fault_of(digits):
            yield ISSN.invalid(value, number, f"is not an ISSN, as it {fault}")


def _isbn_home(value: Value) -> Recode | Retag | None:
    if code := value.definition.codes_holding("isbn"):
        return Recode(code)
    return Retag("020", "\\\\") if value.code == "a" else None
