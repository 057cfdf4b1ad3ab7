"""What the forms of class numbers share: each scheme's shape, and the conventions of input."""

import re
from typing import NamedTuple

from marc_ls.forms.form import ON_CODE, Flaw, Reading, Recode, Retag, Value
from marc_ls.standard.code_lists import code_list
from marc_ls.standard.formats import BIBLIOGRAPHIC
from marc_ls.standard.wording import quote
from marc_ls.syntax.patterns import pattern


class Scheme(NamedTuple):
    name: str
    tag: str
    indicators: str  # For a number assigned by the cataloguer's own library.


LCC = Scheme("an LC call number", "050", "\\4")
NLM = Scheme("an NLM call number", "060", "\\4")
GPO_ITEM = Scheme("a GPO item number", "074", "\\\\")
UDC = Scheme("a UDC number", "080", "\\\\")
DEWEY = Scheme("a Dewey number", "082", "04")
SUDOC = Scheme("a SuDoc number", "086", "0\\")
# Schemes that have a source code although they have a field of their own.
SCHEME_BY_SOURCE = {"lcc": LCC, "nlm": NLM, "udc": UDC, "ddc": DEWEY, "sudocs": SUDOC}
# NLM classes some subjects in LCC, and NAL's old scheme and UDC both look like Dewey.
_FOREIGN_SCHEMES = {
    "050": (DEWEY, SUDOC, NLM),
    "055": (DEWEY, SUDOC),
    "060": (DEWEY, SUDOC),
    "070": (SUDOC,),
    "074": (SUDOC, LCC),
    "080": (SUDOC, LCC),
    "082": (SUDOC, LCC, NLM, UDC, GPO_ITEM),
    "083": (SUDOC, LCC, NLM),
    "084": (DEWEY, SUDOC, LCC),
    "086": (DEWEY, LCC, GPO_ITEM),
}

LCC_CLASS = r"(?:[A-HJ-NP-VZ][A-Z]?|K[A-Z]{2}|DAW|DJK)"
NLM_CLASS = r"(?:Q[S-Z]|W[A-Z]?)"
# Prefixes: for young readers, and for a national literature.
DEWEY_NUMBER = r"(?:j|\(j\) ?)?(?:(?:[ABCM]|NZ|SA|[A-Z][a-z])(?=8))?\d{3}(?:\.\d+)?"
DEWEY_VALUE = pattern(rf"\[?(?:{DEWEY_NUMBER}\*?(?: ?s)?|j?(?:B|92|E|F|F[Ii][Cc]|J))\]?\.?")
# LC numbers have colons too, as in G3804.N4:2C4, but then no space or a Cutter before them.
_SUDOC_STEM = pattern(
    r"(?:[A-Z][A-Za-z]{0,3} |Y)\d{1,3}(?:/\d+)?\.[\dA-Z][^:]*:|[A-Z]{1,4}\d{1,3}\.[\d/-]+:"
)
_DISPLAYED = pattern(
    r"\[(?!DNLM)(?P<bracketed>[^][]*\d[^][]*)\]"
    r"|(?i:\[?DNLM|Supt\. of Docs\. no\.|GPO Item No\.): *(?P<labelled>[^][]+)\]?"
)
_PLAIN_DEWEY = pattern(r"j?\d{3}(\.\d+)?( s| [A-Z]\w*( \d{4})?)?")
_OTHER_SHAPES = (
    (pattern(r'\d[\d.]*(?:\(\d[\d.]*\)|:\d|"\d)'), UDC),
    (pattern(rf"{NLM_CLASS} ?\d{{1,3}}(?!\d)"), NLM),
    (pattern(rf"{LCC_CLASS} ?\d{{1,4}}(\.\d+)? ?\.? ?[A-Z]\d"), LCC),
    (pattern(rf"(?=[A-Z]{{2}}){LCC_CLASS}\d{{1,4}}\.\d+$"), LCC),
    (pattern(r"\d{3,4}-[A-Z](-\d\d?)?( \(\w+\))?$"), GPO_ITEM),
)
_CLASS_LETTERS = r"(?:[a-z]{1,3}|[A-Z][A-Za-z]{0,2})\d[\d.]*(?:[A-Za-z]\d+)*|[qw][a-z]? \d"


def without_segments(number: str) -> str:
    """A Dewey number without the marks that show where it may be shortened."""
    return number.replace("/", "").replace("'", "").replace("\u2032", "").replace("\u02b9", "")


def recognise(number: str) -> Scheme | None:
    """The scheme that a number unmistakably has the shape of."""
    if _SUDOC_STEM.match(number):
        return SUDOC
    whole = without_segments(number)
    if _PLAIN_DEWEY.fullmatch(whole):
        return DEWEY
    if DEWEY_VALUE.fullmatch(whole):
        return None  # With its prefix it could as well be an LC number.
    for shape, scheme in _OTHER_SHAPES:
        if shape.match(number):
            return scheme
    return None


def proper_scheme(tag: str, indicators: str, number: str, source: str | None) -> Scheme | None:
    """The scheme whose field this number should be in, if not this one."""
    if tag in ("055", "084", "086") and source is not None:
        scheme = SCHEME_BY_SOURCE.get(source.partition("/")[0])
        return scheme if scheme and scheme.tag != tag and (tag, scheme) != ("055", LCC) else None
    if (tag == "055" and indicators[1:] > "5") or (tag == "086" and indicators[:1] != "0"):
        return None
    scheme = recognise(number.strip())
    if scheme not in _FOREIGN_SCHEMES.get(tag, ()):
        return None
    # Many schemes have classes of three digits.
    return None if scheme is DEWEY and "." not in number else scheme


def misplaced(value: Value) -> Reading:
    """For a field's first number, where it is of a scheme that has a field of its own."""
    tag = value.definition.tag
    if value.code != "a" or value.is_repeat or value.definition.format.name != BIBLIOGRAPHIC:
        return
    if scheme := proper_scheme(tag, value.indicators, value.text, value.source):
        message = (
            f"{value.place.rpartition(' ')[0]} holds {quote(value.text)}, which is {scheme.name}: "
            f"it belongs in {scheme.tag}"
        )
        if tag == "084" and value.source is None:
            message += ", unless it is from another scheme, which $2 must then name"
        edition = (value.source or "").partition("/")[2] if scheme is DEWEY else ""
        yield Flaw("number-in-wrong-field", message, Retag(scheme.tag, scheme.indicators, edition))


def misplaced_item_number(value: Value, rule: str) -> Flaw | None:
    """For an item number in a second $a, where the field has room for it in $b."""
    if "b" in value.codes or not value.is_repeat or value.definition.tag not in ("050", "082"):
        return None
    return Flaw(rule, f"{quote(value.text)} is an item number: put it in $b", Recode("b"), ON_CODE)


def number_in(value: Value) -> str:
    """Nothing where it is wrapped in a display constant, which is a flaw of its own."""
    return "" if _DISPLAYED.fullmatch(value.text) else value.text.strip()


def display_constant(value: Value) -> Reading:
    if match := _DISPLAYED.fullmatch(value.text):
        meant = match["bracketed"] or match["labelled"]
        yield from value.restyled("the catalogue adds that for display", meant, "display-constant")


def small_letters(value: Value, letters: str = _CLASS_LETTERS) -> Reading:
    """`letters` matches the start of the number, as far as it is in capitals."""
    if match := re.match(letters, value.text):
        meant = match[0].upper() + value.text[match.end() :]
        yield from value.restyled("the letters are capitals", meant, "call-number-case")


def respaced(value: Value, wrong: str, right: str, why: str) -> Reading:
    return value.restyled(why, re.sub(wrong, right, value.text), "call-number-spacing")


def caption(list_name: str, key: str) -> str:
    code = code_list(list_name).codes.get(key)
    return f": {code.name}" if code else ""
