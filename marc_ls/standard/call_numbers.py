"""The shapes of class numbers, as agencies really write them, and their parts."""

import re
from typing import NamedTuple

from marc_ls.standard.code_lists import code_list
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

LCC_CLASS = r"(?:[A-HJ-NP-VZ][A-Z]?|K[A-Z]{2}|DAW|DJK)"
NLM_CLASS = r"(?:Q[S-Z]|W[A-Z]?)"
GPO_ITEM_NUMBER = r"\d{1,4}(?:-[A-Z]{1,2}(?:-\d{1,3})?)?"
# Prefixes: for young readers, and for a national literature.
DEWEY_NUMBER = r"(?:j|\(j\) ?)?(?:(?:[ABCM]|NZ|SA|[A-Z][a-z])(?=8))?\d{3}(?:\.\d+)?"
DEWEY_VALUE = pattern(rf"\[?(?:{DEWEY_NUMBER}\*?(?: ?s)?|j?(?:B|92|E|F|F[Ii][Cc]|J))\]?\.?")
# LC numbers have colons too, as in G3804.N4:2C4, but then no space or a Cutter before them.
_SUDOC_STEM = pattern(
    r"(?:[A-Z][A-Za-z]{0,3} |Y)\d{1,3}(?:/\d+)?\.[\dA-Z][^:]*:|[A-Z]{1,4}\d{1,3}\.[\d/-]+:"
)
DISPLAYED = pattern(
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


Parts = list[tuple[str, str]]


def lc_parts(number: str) -> Parts:
    match = re.match(r"([A-Z]{1,3}) ?(\d{1,4}(?: ?\.\d+)?)(?![\d/])(.*)", number)
    if not match or not re.fullmatch(f"{LCC_CLASS}|{NLM_CLASS}", match[1]):
        return []
    caption = _caption("lcc-classes", "W" if re.fullmatch(NLM_CLASS, match[1]) else match[1][0])
    parts = [(match[1], f"Class letters{caption}"), (match[2], "Class number")]
    rest = match[3]
    while piece := re.match(r" ?(?:(\.?[A-Z]{1,2}\d+[A-Za-z]{0,2}(?!\d))|(\d{4}[a-z]?)\b)", rest):
        parts.append((piece[1], "Cutter") if piece[1] else (piece[2], "Date"))
        rest = rest[piece.end() :]
    return [*parts, (rest.strip(), "Volume or other addition")] if rest.strip() else parts


def dewey_parts(number: str) -> Parts:
    letters = {"B": "Biography", "92": "Biography", "Fic": "Fiction", "E": "Easy book"}
    if meaning := letters.get(number.strip("[]")):
        return [(number, meaning)]
    match = re.fullmatch(r"(j?)([A-Za-z]{0,2}?)(\d{3}[\d./']*)( s)?", number)
    if not match:
        return []
    parts = [(match[1], "For young readers"), (match[2], "Prefix for a national literature")]
    parts.append((match[3][0] + "00", f"Main class{_caption('dewey-classes', match[3][0])}"))
    segments = re.split("[/']", match[3])
    parts += [("".join(segments[:count]), "Shorter form") for count in range(1, len(segments))]
    parts += [("".join(segments), "Full number"), ((match[4] or "").strip(), "For the series")]
    return [part for part in parts if part[0]]


def sudoc_parts(number: str) -> Parts:
    match = re.match(r"([A-Za-z]+) ?(\d+)[./]([^:]+)(?::(.*))?", number)
    if not match:
        return []
    parts = [
        (match[1], f"Agency{_caption('sudoc-agencies', match[1].upper())}"),
        (match[2], "Office within the agency"),
        (match[3], "Series"),
    ]
    return [*parts, (match[4], "Item")] if match[4] else parts


def udc_parts(number: str) -> Parts:
    kinds = {"(0": "Form", "(=": "Ancestry", "(": "Place", '"': "Time", "=": "Language"}
    kinds |= {"-": "Auxiliary", ":": "Related to", "+": "Together with", "/": "Through to"}
    parts = []
    for piece in re.findall(r'\([^()]*\)|"[^"]*"|[-=:+/]*[\d.]+', number):
        kind = kinds.get(piece[:2]) or kinds.get(piece[0])
        parts.append((piece, kind or f"Main number{_caption('udc-classes', piece[0])}"))
    return parts


def _caption(list_name: str, key: str) -> str:
    code = code_list(list_name).codes.get(key)
    return f": {code.name}" if code else ""
