"""A record's number in another system, as a rule after that system's code: (OCoLC)12345678."""

from marc_ls.forms.control_numbers import USUAL, read_control_number
from marc_ls.forms.form import Reading, Value, form


@form(usual=rf"{USUAL}|[a-z.]{{0,2}}[\d^]+|oc[mn]\d+|\((?:Sirsi|Aleph|EXLNZ-\w+)\) ?\w+")
def read(value: Value) -> Reading:
    return read_control_number(value)
