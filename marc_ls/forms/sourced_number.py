"""An identifier of the kind that $2 names, where that kind has a known shape."""

from functools import partial

from marc_ls.forms import isrc, name_identifiers, uri
from marc_ls.forms.form import Part, Reader, Reading, Value, form
from marc_ls.forms.standard_numbers import BAR_CODES, Numbering, digits_of, spaced_number
from marc_ls.syntax.patterns import pattern

_RULE = "invalid-identifier"
_LABEL_OR_ADDRESS = pattern(
    r"(?i)(?:https?://)?(?:www\.|dx\.)?(?:doi\.org|isni\.org(?:/isni)?|orcid\.org)/"
    r"|(?:doi|isni|orcid)[: ] *"
)
_DOI = pattern(r"(10\.[0-9]{4,9}(?:\.[0-9]+)*)/(\S+)")
_ISWC = pattern(r"T([0-9]{9})([0-9])")
_SHAPES = {
    "viaf": (pattern(r"[0-9]+|https?://.*"), "a VIAF number, which is all digits"),
    "wikidata": (pattern(r"[QPL][0-9]+|https?://.*"), "a Wikidata item, which is Q and digits"),
    "urn": (pattern(r"(?i)urn:\w[\w-]*:\S+|https?://.*"), "a URN, which starts with urn:"),
}


@form()
def read(value: Value) -> Reading:
    source = (value.source or "").strip(" .").lower()
    if reader := _READERS.get(source):
        yield from reader(value)
    elif source in _SHAPES and not _SHAPES[source][0].fullmatch(value.text.strip()):
        yield value.flaw(f"is not {_SHAPES[source][1]}: check it, or $2", rule=_RULE)


def _doi(value: Value) -> Reading:
    if match := _DOI.fullmatch(_bare(value)):
        yield from map(Part, match.groups(), ("The registrant's prefix", "Its own suffix"))
        yield from _without_label(value)
    else:
        why = "is not a DOI, which is 10., four digits or more, a slash and a suffix with no space"
        yield value.flaw(f"{why}: copy it again", rule=_RULE)


def _name(name: str, value: Value) -> Reading:
    flaws = list(name_identifiers.read_number(value, name, _bare(value)))
    yield from flaws or _without_label(value)


def _iswc(value: Value) -> Reading:
    match = _ISWC.fullmatch("".join(filter(str.isalnum, value.text.removeprefix("ISWC"))))
    if not match:
        yield value.flaw("is not an ISWC, which is T and ten digits: check it", rule=_RULE)
    elif (1 + sum(n * int(digit) for n, digit in enumerate(match[1], 1)) + int(match[2])) % 10:
        yield value.flaw("is not an ISWC, as it fails its check digit: check it", rule=_RULE)


def _bar_code(numbering: Numbering, value: Value) -> Reading:
    number = spaced_number(value)
    if fault := numbering.fault_of(digits_of(number)):
        what = f"is not the {numbering.name} that $2 says, as it {fault}"
        yield numbering.invalid(value, number, what)


def _bare(value: Value) -> str:
    text = value.text.strip()
    return text[label.end() :] if (label := _LABEL_OR_ADDRESS.match(text)) else text


def _without_label(value: Value) -> Reading:
    if _bare(value) != value.text.strip():
        why = "$2 says what it is, so it needs no label or web address"
        yield from value.restyled(why, _bare(value), "standard-number-form")


_READERS: dict[str, Reader] = {
    "doi": _doi,
    "isni": partial(_name, "ISNI"),
    "orcid": partial(_name, "ORCID"),
    "isrc": isrc.read.reader,
    "iswc": _iswc,
    "uri": uri.read.reader,
    "gtin-14": partial(_bar_code, Numbering("GTIN", "ean", (14,), _RULE)),
    **{each.name.lower(): partial(_bar_code, each) for each in BAR_CODES.values()},
}
