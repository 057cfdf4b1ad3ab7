"""Where a number stands in its scheme, as text that sorts in the scheme's order."""

import re
import unicodedata
from typing import NamedTuple

from marc_ls.syntax.patterns import pattern

END = "\U0010ffff"  # Sorts after whatever may follow a prefix.
# Their owners' files list every number. In the others, numbers are built from tables.
COMPLETE_SCHEMES = ("thema", "bisacsh", "bisacmt", "bisacrt", "bicssc", "bkl", "bcl", "msc")
LIKE_LC = ("lcc", "nlm")
_LIKE_DEWEY = ("ddc", "njb")
_LC_NUMBER = pattern(r"([A-Z]{1,3}) ?(\d{1,4})(?!\d)(\.\d+)?(.*)")
_LC_ELEMENT = pattern(r"[A-Z]\d*|\d+")
_DASHES = str.maketrans("\u2010\u2011\u2013\u2014\u2212`", "-----'")
_SEGMENT_MARK = pattern("[/'\u2032\u02b9]")
_UNSPACED_SCRIPT = pattern("[\u3040-\u30ff\u3400-\u9fff]")


class Span(NamedTuple):
    first: str
    last: str


def family_of(source: str) -> str:
    """A source code without its edition: njb/9 is njb."""
    return source.strip().partition("/")[0].lower()


def key_of(scheme: str, number: str) -> str:
    """What is the same in every way of writing a number."""
    text = "".join(number.split()).upper()
    if not text.isascii() or "`" in text:
        text = unicodedata.normalize("NFC", text).translate(_DASHES)
    if scheme in LIKE_LC:
        return re.sub(r"\.(?!\d)", "", text)
    return _SEGMENT_MARK.sub("", text) if scheme in _LIKE_DEWEY else text


def place_of(scheme: str, number: str) -> str:
    if scheme in LIKE_LC and (match := _LC_NUMBER.match(number.upper())):
        letters, whole, decimals, rest = match.groups("")
        return " ".join([letters, whole.zfill(4) + decimals, *_LC_ELEMENT.findall(rest)])
    return key_of(scheme, number)


def span_of(scheme: str, notation: str) -> Span:
    """The places of the numbers that a class takes in: those of its range, or built on it."""
    if scheme in LIKE_LC:
        return _lc_span(scheme, notation)
    key = key_of(scheme, notation)
    first, last = _ends(scheme, key) or (key, key)
    if scheme == "msc":
        first = last = key.rstrip("X-")  # 68Qxx stands for all of 68Q.
    elif scheme in _LIKE_DEWEY and re.fullmatch(r"\d\d0", key):
        last = key[0] + key[1:].rstrip("0")  # The zeros of 500 only fill it up.
    return Span(first, last + END)


def earliest_holder(scheme: str, place: str) -> str:
    """No class that holds this place starts earlier: LC's ranges keep to one subclass."""
    return place.partition(" ")[0] if scheme in LIKE_LC else ""


def is_range(scheme: str, notation: str) -> bool:
    return _ends(scheme, key_of(scheme, notation)) is not None


def first_number(scheme: str, notation: str) -> str:
    """A notation as one number: a range gives its first, and "A-Z" leaves the Cutter to be made."""
    if scheme in LIKE_LC:
        return re.sub(r"\.?A-\.?(?:[A-Z]\d+)?Z$|-.*", "", notation)
    if is_range(scheme, notation):
        return re.split("/" if scheme == "udc" else "[-\u2013]", notation)[0].strip()
    return notation


def table_prefix(table: str) -> str:
    """What Dewey writes before a number from one of its tables, as in T2--94."""
    return f"T{table}--" if table else ""


def searchable(text: str) -> str:
    """Chinese and Japanese have no spaces, so each character is a word."""
    if text.isascii():
        return text
    return _UNSPACED_SCRIPT.sub(r" \g<0> ", unicodedata.normalize("NFC", text))


def _ends(scheme: str, key: str) -> tuple[str, str] | None:
    """A dash may also be part of a code, as in 1DDF-FR-A, so the two ends must look alike."""
    first, mark, last = key.partition("/" if scheme == "udc" else "-")
    if not mark:
        return None
    if last.startswith("."):
        last = first.rpartition(".")[0] + last
    shapes = {re.sub(r"\d", "0", re.sub("[A-Z]", "A", end.split(".")[0])) for end in (first, last)}
    return (first, last) if len(shapes) == 1 and first < last else None


def _lc_span(scheme: str, notation: str) -> Span:
    start, _, end = notation.upper().translate(_DASHES).partition("-")
    first = place_of(scheme, start)
    if not end:
        return Span(first, f"{first} {END}" if " " in first else f"{first} 9999{END}")
    return Span(first, place_of(scheme, _written_out(start, end.strip())) + END)


def _written_out(start: str, end: str) -> str:
    """The end of a range gives only what differs from its start: AC101-102, AM42.I7-.I73."""
    match = _LC_NUMBER.match(start)
    if not match or (_LC_NUMBER.match(end) and not match[4]):
        return end
    letters, whole, decimals, cutters = match.groups("")
    if end[:1].isdigit():
        return letters + end
    if re.match(r"\.\d", end):
        return letters + whole + end
    kept = cutters if not end.startswith(".") else ""
    return letters + whole + decimals + re.sub(r"[A-Z]\d*$", "", kept) + end
