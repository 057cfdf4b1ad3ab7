"""The control number of a related record, after its organization's code: (DLC)  2001004567."""

from marc_ls.forms import lccn
from marc_ls.forms.control_numbers import RULE, USUAL, lacks_source, read_control_number
from marc_ls.forms.form import Flaw, Reading, Recode, Value, form
from marc_ls.standard.wording import quote
from marc_ls.syntax.patterns import pattern

_ISSN = pattern(r"\d{4}-\d{3}[\dX]")


@form(usual=rf"{USUAL}|\(DLC\)[a-z]{{0,2}} *(?:20)?\d{{8}} *")
def read(value: Value) -> Reading:
    yield from read_control_number(value)
    if value.text.startswith("(DLC)"):
        yield from lccn.malformed(value, value.text.removeprefix("(DLC)"))
    elif _ISSN.fullmatch(value.text) and value.definition.forms.get("x") == "issn":
        message = f"{value.place} {quote(value.text)} is an ISSN, not a record's number"
        yield Flaw(RULE, f"{message}: put it in $x", None if "x" in value.codes else Recode("x"))
    elif flaw := lacks_source(value):
        yield flaw
