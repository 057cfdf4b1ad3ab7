"""An ISSN: 0378-5955."""

from marc_ls.forms.form import Flaw, Reading, Recode, Value, form
from marc_ls.forms.standard_numbers import NUMBER, Numbering, as_printed, digits_of
from marc_ls.standard.wording import quote

ISSN = Numbering("ISSN", "issn", (8,), "invalid-issn", refuge="y")


@form()
def read(value: Value) -> Reading:
    if not value.text.strip():
        return
    yield from as_printed(value, hyphen_at=4)
    number = NUMBER.search(value.text)
    if value.text.startswith("(") and "w" in value.definition.subfields:
        message = f"{quote(value.text)} is a record's control number, not an ISSN: put it in $w"
        yield Flaw(ISSN.rule, message, Recode("w"))
    elif fault := ISSN.fault_of(digits_of(number)):
        yield ISSN.invalid(value, number, f"is not an ISSN, as it {fault}")
