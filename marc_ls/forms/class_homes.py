"""The schemes that have a field of their own, and numbers that have strayed from it."""

from typing import NamedTuple

from marc_ls.forms.form import Flaw, Reading, Retag, Value
from marc_ls.schemes.shelving import family_of
from marc_ls.standard.formats import BIBLIOGRAPHIC
from marc_ls.standard.wording import quote
from marc_ls.syntax.patterns import pattern


class Home(NamedTuple):
    name: str
    tag: str
    indicators: str  # For a number assigned by the cataloguer's own library.
    source: str = ""  # The $2 that it needs there.


LCC = Home("an LC call number", "050", "\\4")
CANADIAN = Home("a number of Canada's schedules FC and PS8000", "055", "\\3")
NLM = Home("an NLM call number", "060", "\\4")
GPO_ITEM = Home("a GPO item number", "074", "\\\\")
UDC = Home("a UDC number", "080", "\\\\")
DEWEY = Home("a Dewey number", "082", "04")
CODOC = Home("a CODOC number", "084", "\\\\", "cacodoc")
SUDOC = Home("a SuDoc number", "086", "0\\")
REPORT = Home("a Standard Technical Report Number", "027", "\\\\")
# Schemes that have a source code although they have a field of their own.
HOME_BY_SOURCE = {"lcc": LCC, "nlm": NLM, "udc": UDC, "ddc": DEWEY, "sudocs": SUDOC}
# NLM classes some subjects in LCC, and NAL's old scheme and UDC both look like Dewey.
_STRANGERS = {
    "050": (DEWEY, SUDOC, NLM),
    "055": (DEWEY, SUDOC, NLM, UDC),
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
# The level of government, the province, the body, and then a year with a title's Cutter.
CODOC_NUMBER = pattern(r"CA[1-9] ?[A-Z]{2}[A-Z\d ]* -?\d\d(?:\d\d)?[A-Z]\d\d\b.*")
# LC numbers have colons too, as in G3804.N4:2C4, but then no space or a Cutter before them.
_SUDOC_STEM = pattern(
    r"(?:[A-Z][A-Za-z]{0,3} |Y)\d{1,3}(?:/\d+)?\.[\dA-Z][^:]*:|[A-Z]{1,4}\d{1,3}\.[\d/-]+:"
)
_PLAIN_DEWEY = pattern(r"j?\d{3}(\.\d+)?( s| [A-Z]\w*( \d{4})?)?")
_OTHER_SHAPES = (
    (pattern(r'\d[\d.]*(?:\(\d[\d.]*\)|:\d|"\d)'), UDC),
    (pattern(rf"{NLM_CLASS} ?\d{{1,3}}(?!\d)"), NLM),
    (pattern(rf"{LCC_CLASS} ?\d{{1,4}}(\.\d+)? ?\.? ?[A-Z]\d"), LCC),
    (pattern(rf"(?=[A-Z]{{2}}){LCC_CLASS}\d{{1,4}}\.\d+$"), LCC),
    (pattern(r"\d{3,4}-[A-Z](-\d\d?)?( \(\w+\))?$"), GPO_ITEM),
)
_CANADIAN_CLASS = pattern(r"(?:FC ?\d{1,4}|PS ?8\d{3})(?!\d)")
# What marks a standard number is the double hyphen between its report code and its sequence.
_REPORT_NUMBER = pattern(r"[A-Z][A-Z\d]*(?:[/-][A-Z\d]+)*--\d[A-Z\d/-]*(?:[+&].*)?")


def misplaced(value: Value) -> Reading:
    """For a field's first number, where it is of a scheme that has a field of its own."""
    tag = value.definition.tag
    if value.code != "a" or value.is_repeat or value.definition.format.name != BIBLIOGRAPHIC:
        return
    if home := proper_home(tag, value.indicators, value.text, value.source):
        yield _stray(value, home, "number-in-wrong-field")
    elif home := better_home(tag, value.text, value.source):
        yield _stray(value, home, "number-has-own-field")


def proper_home(tag: str, indicators: str, number: str, source: str | None) -> Home | None:
    """Where this number should be, if here it would be taken for one of another scheme."""
    if tag in ("055", "084", "086") and source is not None:
        home = HOME_BY_SOURCE.get(source.partition("/")[0])
        if home and (home.tag == tag or (tag, home) == ("055", LCC)):
            return None
    elif (tag == "055" and indicators[1:] > "5") or (tag == "086" and indicators[:1] != "0"):
        return NLM if tag == "055" and recognise(number.strip()) is NLM else None
    elif tag == "084" and _CANADIAN_CLASS.match(number) and " " not in number[:3]:
        return CANADIAN  # With a space it could be from RVK.
    else:
        home = recognise(number.strip())
        # Many schemes have classes of three digits.
        if home not in _STRANGERS.get(tag, ()) or (home is DEWEY and "." not in number):
            return None
    return CANADIAN if (tag, home) == ("084", LCC) and _CANADIAN_CLASS.match(number) else home


def better_home(tag: str, number: str, source: str | None) -> Home | None:
    """Where the standard wants a number that does no harm here."""
    scheme, number = family_of(source or ""), number.strip()
    if tag in ("086", "088") and (
        scheme == CODOC.source or (not scheme and CODOC_NUMBER.fullmatch(number))
    ):
        return CODOC
    if tag == "084" and scheme == "fcps" and _CANADIAN_CLASS.match(number):
        return CANADIAN
    if tag == "088" and _REPORT_NUMBER.fullmatch(number):
        return REPORT
    return SUDOC if tag == "037" and recognise(number) is SUDOC else None


def recognise(number: str) -> Home | None:
    """The scheme that a number unmistakably has the shape of."""
    if _SUDOC_STEM.match(number):
        return SUDOC
    whole = without_segments(number)
    if _PLAIN_DEWEY.fullmatch(whole):
        return DEWEY
    if DEWEY_VALUE.fullmatch(whole) or CODOC_NUMBER.fullmatch(number):
        return None  # It could as well be an LC number.
    for shape, home in _OTHER_SHAPES:
        if shape.match(number):
            return home
    return None


def without_segments(number: str) -> str:
    """A Dewey number without the marks that show where it may be shortened."""
    return number.replace("/", "").replace("'", "").replace("\u2032", "").replace("\u02b9", "")


def _stray(value: Value, home: Home, rule: str) -> Flaw:
    field, number = value.place.rpartition(" ")[0], quote(value.text)
    if home is DEWEY and value.source and not is_dewey(value.text):
        # 082 would refuse it, so there is nowhere to move it to.
        why = "but Dewey numbers belong in 082, and this is none: correct the number or $2"
        return Flaw(rule, f"{field} gives {number} as from Dewey, {why}")
    message = f"{field} holds {number}, which is {home.name}: it belongs in {home.tag}"
    if value.definition.tag == "084" and value.source is None:
        message += ", unless it is from another scheme, which $2 must then name"
    edition = (value.source or "").partition("/")[2] if home is DEWEY else ""
    return Flaw(rule, message, Retag(home.tag, home.indicators, edition or home.source))


def is_dewey(number: str) -> bool:
    whole = without_segments(number.strip())
    return bool(DEWEY_VALUE.fullmatch(whole) or _PLAIN_DEWEY.fullmatch(whole))
