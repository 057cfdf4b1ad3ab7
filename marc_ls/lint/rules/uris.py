"""URIs and identifiers in $u, $0 and $1."""

import re

from marc_ls.lint.phrasing import label, on_value, quote, set_value
from marc_ls.lint.rule import Faults, Reads, has, has_held, holding, rule
from marc_ls.standard.model import FieldDefinition
from marc_ls.syntax.field import Field
from marc_ls.syntax.patterns import pattern

_URI = pattern(r"(?i)(?:https?|ftp)://[^\s/\\:][^\s]*|(?!https?:|ftp:)[a-z][a-z0-9+.-]+:[^\s]+")
_WEB_ADDRESS = pattern(r"(?i)\s*(?:\(uri\) ?)?(h?t+ps?[:;/]|www\.)")
# Some exports end a URL with a space or a line break; other rules see to those.
_TRAILING = pattern(r"(?:\s|\{0[AD]\})+$")


def _unless_web_addresses(definition: FieldDefinition) -> str:
    codes = definition.codes_holding("uri") + definition.codes_holding("identifier")
    return rf"\$[{codes}](?!https?://\w[!-#%-~]*+(?:\$|$)|(?<=0)\((?!uri))"


@rule(
    "warning",
    Reads.FIELD,
    holding("uri", "identifier"),
    has_held("uri", "identifier"),
    sign=_unless_web_addresses,
)
def malformed_uri(field: Field, definition: FieldDefinition) -> Faults:
    r"""A URI has no scheme, a damaged one, or a space in it.

    Whether the address answers is not checked: marc-ls never uses the network. $0 is checked only
    where it looks like a web address.

    Faulty:
        =856  40$uwww.example.org/tides
    Mended:
        =856  40$uhttps://www.example.org/tides
    """
    for subfield in field.subfields:
        each = definition.subfields.get(subfield.code)
        if not each or each.holds not in ("uri", "identifier") or _URI.fullmatch(subfield.value):
            continue
        value = _TRAILING.sub("", subfield.value[:2000]).removeprefix("(uri)").lstrip()
        is_meant_as_uri = each.holds == "uri" or _WEB_ADDRESS.match(value)
        if value and is_meant_as_uri and not _URI.fullmatch(value):
            why = (
                "has a space in it"
                if _URI.fullmatch("".join(value.split()))
                else "does not start with a scheme such as https://"
            )
            message = (
                f"{label(field, definition)} ${subfield.code} {quote(value)} is not a URI: it {why}"
            )
            meant = _mended(subfield.value)
            yield on_value(subfield, message, set_value(subfield, meant) if meant else None)


def _mended(value: str) -> str | None:
    meant = re.sub(r"(?i)^h?t+p(s?)(?:[:;]/{0,3}|//) ?", r"http\1://", value)
    meant = "https://" + meant if meant.startswith("www.") else meant
    return meant if _URI.fullmatch(meant) else None


@rule("info", Reads.FIELD, holding("identifier"), has("0"), sign=_unless_web_addresses)
def identifier_without_source(field: Field, definition: FieldDefinition) -> Faults:
    r"""$0 is neither a URI nor a number after its source in parentheses.

    Some systems keep their own bare numbers there, which mean nothing elsewhere.

    Faulty:
        =650  \7$aTides.$2fast$0fst01150797
    Mended:
        =650  \7$aTides.$2fast$0(OCoLC)fst01150797
    """
    for subfield in field.each("0"):
        value = subfield.value.lstrip()
        if value and not value.startswith("(") and ":" not in value:
            message = (
                f"{label(field, definition)} $0 {quote(value)} does not say whose number it is: "
                "put the source before it in parentheses"
            )
            yield on_value(subfield, message)
