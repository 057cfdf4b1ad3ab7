"""What stands for a heading in $0: a URI, or a number after its source in parentheses."""

from marc_ls.forms import uri
from marc_ls.forms.form import Reading, Value, form
from marc_ls.syntax.patterns import pattern

_WEB_ADDRESS = pattern(r"(?i)\s*(?:\(uri\)\s*)?(h?t+ps?[:;/]|www\.)")


@form(usual=rf"{uri.WEB_URI}|\((?![Uu]).*")
def read(value: Value) -> Reading:
    if _WEB_ADDRESS.match(value.text):
        yield from uri.read(value)
    text = value.text.lstrip()
    if text and not text.startswith("(") and ":" not in text:
        why = "does not say whose number it is: put the source before it in parentheses"
        yield value._replace(text=text).flaw(why, rule="identifier-without-source")
