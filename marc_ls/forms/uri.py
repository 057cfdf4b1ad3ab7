"""An address with its scheme: https://example.org/tides."""

import re

from marc_ls.forms.form import Flaw, Reading, Rewrite, Value, form
from marc_ls.standard.wording import quote
from marc_ls.syntax.patterns import pattern

WEB_URI = r"https?://\w\S*"
_URI = pattern(r"(?i)(?:https?|ftp)://[^\s/\\:][^\s]*|(?!https?:|ftp:)[a-z][a-z0-9+.-]+:[^\s]+")
# Some exports end a URL with a space or a line break; other rules see to those.
_TRAILING = pattern(r"(?:\s|\{0[AD]\})+$")


@form(usual=WEB_URI)
def read(value: Value) -> Reading:
    address = _TRAILING.sub("", value.text[:2000]).removeprefix("(uri)").lstrip()
    if address and not (_URI.fullmatch(value.text) or _URI.fullmatch(address)):
        has_space = _URI.fullmatch("".join(address.split()))
        why = "has a space in it" if has_space else "does not start with a scheme such as https://"
        message = f"{value.place} {quote(address)} is not a URI: it {why}"
        yield Flaw("malformed-uri", message, _mended(value.text))


def _mended(text: str) -> Rewrite | None:
    meant = re.sub(r"(?i)^h?t+p(s?)(?:[:;]/{0,3}|//) ?", r"http\1://", text)
    meant = "https://" + meant if meant.startswith("www.") else meant
    return Rewrite(meant) if _URI.fullmatch(meant) else None
