"""An address with its scheme: https://example.org/tides."""

import re

from marc_ls.forms import name_identifiers
from marc_ls.forms.form import Flaw, Reading, Rewrite, Value, form
from marc_ls.standard.wording import quote
from marc_ls.syntax.patterns import pattern

_RULE = "malformed-uri"
_LC_FILES = r"id\.loc\.gov/authorities/(?:names|subjects|genreForms)/"
_LC_NUMBER = r"[a-z]{1,3}(?:\d{8}|\d{10})"
WEB_URI = (
    rf"https?://(?:{_LC_FILES}{_LC_NUMBER}"
    r"|(?!id\.loc|(?:www\.)?(?:isni|orcid)\.|https?:)\w[\w-]*(?:\.[\w-]+)+(?:[/:?]\S*)?)"
)
_URI = pattern(r"(?i)(?:https?|ftp)://[^\s/\\:][^\s]*|(?!https?:|ftp:)[a-z][a-z0-9+.-]+:[^\s]+")
# Some exports end a URL with a space or a line break; other rules see to those.
_TRAILING = pattern(r"(?:\s|\{0[AD]\})+$")
_WEB_SCHEME = pattern(r"(?i)^(?:(?:h{1,2}t{1,3}p{1,2}|t+p|htpt)(s?)(?:[:;][/\\]{0,3}|//) ?)+")
_BAD_HOST = pattern(r"(?i)https?://[^/?#:]*?(,(?=[a-z])|\.\.)")
_LC_RECORD = pattern(rf"https?://{_LC_FILES}([a-z]+\d\w*)")
_NAME_RECORD = pattern(r"https?://(?:www\.)?(isni|orcid)\.org/(?:isni/)?(\d[\dX-]*)/?")


@form(usual=WEB_URI)
def read(value: Value) -> Reading:
    address = _TRAILING.sub("", value.text[:2000]).removeprefix("(uri)").lstrip()
    if address and (fault := _fault(value.text, address)):
        message = f"{value.place} {quote(address)} is not a URI: it {fault}"
        yield Flaw(_RULE, message, _mended(value.text))
    elif (record := _LC_RECORD.match(address)) and not re.fullmatch(_LC_NUMBER, record[1]):
        why = f"ends in {quote(record[1])}, but LC's numbers have 8 or 10 digits: copy it again"
        yield Flaw(_RULE, f"{value.place} {why}")
    elif record := _NAME_RECORD.fullmatch(address):
        yield from name_identifiers.read_number(value, record[1].upper(), record[2])


def _fault(text: str, address: str) -> str | None:
    if not (_URI.fullmatch(text) or _URI.fullmatch(address)):
        if _URI.fullmatch("".join(address.split())):
            return "has a space in it, so remove that or write it as %20"
        return "does not start with a scheme such as https://, so add or mend that"
    scheme = _WEB_SCHEME.match(address)
    if scheme and scheme[0].lower() not in ("http://", "https://"):
        return f"starts with {quote(scheme[0])}, so write http{scheme[1]}:// once"
    if slip := _BAD_HOST.match(address):
        return f"has {quote(slip[1])} in the name of its site, so write one period there"
    return None


def _mended(text: str) -> Rewrite | None:
    meant = _WEB_SCHEME.sub(r"http\1://", text)
    meant = "https://" + meant if meant.startswith("www.") else meant
    if slip := _BAD_HOST.match(meant):
        meant = f"{meant[: slip.start(1)]}.{meant[slip.end() :]}"
    return None if meant == text or _fault(meant, meant) else Rewrite(meant)
