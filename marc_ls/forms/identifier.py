"""What stands for a heading in $0: a URI, or a number after its source in parentheses."""

from marc_ls.forms import lccn, uri
from marc_ls.forms.control_numbers import USUAL, lacks_source, read_control_number
from marc_ls.forms.form import Reading, Value, form
from marc_ls.syntax.patterns import pattern

_WEB_ADDRESS = pattern(r"(?i)\s*(?:\(uri\)\s*)?(h?t+ps?[:;/]|www\.)")
_LC_HEADING = pattern(r"\(DLC\)(?:n[a-z]?|sh|gf) *\d+ *$")


@form(usual=rf"{uri.WEB_URI}|{USUAL}")
def read(value: Value) -> Reading:
    if _WEB_ADDRESS.match(value.text):
        yield from uri.read(value)
    else:
        yield from read_control_number(value)
    if _LC_HEADING.match(value.text):
        yield from lccn.malformed(value, value.text.removeprefix("(DLC)"))
    if flaw := lacks_source(value):
        yield flaw
