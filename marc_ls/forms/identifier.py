"""What stands for a heading in $0: a URI, or a number after its source in parentheses."""

from marc_ls.forms import uri
from marc_ls.forms.control_numbers import USUAL, lacks_source, read_control_number
from marc_ls.forms.form import Reading, Value, form
from marc_ls.syntax.patterns import pattern

_WEB_ADDRESS = pattern(r"(?i)\s*(?:\(uri\)\s*)?(h?t+ps?[:;/]|www\.)")


@form(usual=rf"{uri.WEB_URI}|{USUAL}")
def read(value: Value) -> Reading:
    if _WEB_ADDRESS.match(value.text):
        yield from uri.read(value)
    else:
        yield from read_control_number(value)
    if flaw := lacks_source(value):
        yield flaw
