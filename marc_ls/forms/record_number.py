"""The control number of a related record, after its organization's code: (DLC)  2001004567."""

from marc_ls.forms import lccn
from marc_ls.forms.form import Reading, Value, form


@form(usual=r"\(OCoLC\)\d+")
def read(value: Value) -> Reading:
    if value.text.startswith("(DLC)"):
        yield from lccn.malformed(value, value.text.removeprefix("(DLC)"))
