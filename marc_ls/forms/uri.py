"""An address with its scheme: https://example.org/tides."""

from marc_ls.forms import name_identifiers
from marc_ls.forms.form import Flaw, Reading, Rewrite, Value, form
from marc_ls.standard.wording import quote
from marc_ls.syntax.patterns import pattern

_RULE = "malformed-uri"
_LC = r"id\.loc\.gov/authorities"
_LC_DIGITS = r"(?:\d{8}|\d{10})"
# Sites whose addresses end in a number of known shape: the start, the number, and that in words.
_NUMBERED = (
    (f"{_LC}/names/", f"n[a-z]?{_LC_DIGITS}", "n, perhaps a letter, and 8 or 10 digits"),
    (f"{_LC}/subjects/", f"s[a-z]{_LC_DIGITS}", "sh and 8 or 10 digits"),
    (f"{_LC}/genreForms/", f"gf{_LC_DIGITS}", "gf and 10 digits"),
    (r"www\.wikidata\.org/entity/", r"[QPL]\d+", "Q and digits"),
    (r"doi\.org/", r"10[./]\w+", "a DOI such as 10.1000/182"),
)
_UNUSUAL = r"id\.loc|www\.wikidata|doi\.|(?:www\.)?(?:isni|orcid)\."
WEB_URI = (
    rf"https?://(?:(?:{'|'.join(start + number for start, number, _ in _NUMBERED)})(?:/[\w.-]+)?"
    rf"|(?!{_UNUSUAL})\w[\w-]*(?:\.[\w-]+)+(?:[/:?][^\s;,]*)?)"
)
_URI = pattern(r"(?i)(?:https?|ftp)://[^\s/\\:][^\s]*|(?!https?:|ftp:)[a-z][a-z0-9+.-]+:[^\s]+")
# Some exports end a URL with a space or a line break; other rules see to those.
_TRAILING = pattern(r"(?:\s|\{0[AD]\})+$")
_WEB_SCHEME = pattern(r"(?i)^(?:(?:h{1,2}t{1,3}p{1,2}|t+p|htpt)(s?)(?:[:;][/\\]{0,3}|//) ?)+")
_BAD_HOST = pattern(r"(?i)https?://[^/?#:]*?(,(?=[a-z])|\.\.)")
_SECOND_ADDRESS = pattern(r"https?://[^?#]*[;,]https?://")
_NUMBERED_SITES = [
    (pattern(rf"https?://{start}(?!{number}(?!\w)|collection)(.+)"), words)
    for start, number, words in _NUMBERED
]
_NAME_RECORD = pattern(r"https?://(?:www\.)?(isni|orcid)\.org/(?:isni/)?(\d[\dX-]*)/?")


@form(usual=WEB_URI)
def read(value: Value) -> Reading:
    address = _TRAILING.sub("", value.text[:2000]).removeprefix("(uri)").lstrip()
    if address and (fault := _fault(value.text, address)):
        message = f"{value.place} {quote(address)} is not a URI: it {fault}"
        yield Flaw(_RULE, message, _mended(value.text))
    elif record := _NAME_RECORD.fullmatch(address):
        yield from name_identifiers.read_number(value, record[1].upper(), record[2])
    else:
        for site, words in _NUMBERED_SITES:
            if slip := site.match(address):
                why = f"ends in {quote(slip[1])}, where that site has {words}: copy it again"
                yield Flaw(_RULE, f"{value.place} {why}")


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
    if _SECOND_ADDRESS.match(address):
        return "holds two addresses, so give each its own subfield"
    return None


def _mended(text: str) -> Rewrite | None:
    meant = _WEB_SCHEME.sub(r"http\1://", text.strip('<>"'))
    meant = "https://" + meant if meant.startswith("www.") else meant
    if slip := _BAD_HOST.match(meant):
        meant = f"{meant[: slip.start(1)]}.{meant[slip.end() :]}"
    return None if meant == text or _fault(meant, meant) else Rewrite(meant)
