"""A date in 046: yyyymmdd or the start of it, unless $2 names a scheme such as EDTF."""

import re

from marc_ls.forms.calendar_dates import RULE, SEASONS, Date, date_meant, impossible, miswritten
from marc_ls.forms.form import Flaw, Part, Reading, Rewrite, Value, form
from marc_ls.standard.wording import quote
from marc_ls.syntax.patterns import pattern

# Two digits are a century.
_BASIC = pattern(r"(-?\d{4}|-?\d\d$)(?:(?:00|(\d\d))(?:(?:00|(\d\d))(?:T?\d{4,6}(?:\.\d)?)?)?)?")
# Records made under the draft of EDTF have u or x for X, and "unknown" or "open" at an open end.
_EDTF = pattern(
    r"(-?[\dXux]{4}|-?\d\d$|[Yy]-?\d+(?:[Ee]\d+)?)(?:S\d)?(?:-([\dXux]{2})(?:-([\dXux]{2}))?)?"
    r"(?:T\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[+-]\d\d(?::\d\d)?)?)?"
)
_BETWEEN_DATES = pattern(r"/|, ?|\.\.")
_SET = pattern(r"\[(.+)\]|\{(.+)\}")
_QUALIFIERS = {"?": "uncertain", "~": "approximate", "%": "uncertain and approximate"}
_FAR_FUTURE = pattern(r"(?:2[2-9]|[3-8]\d)\d\d")
_ROUGH_YEAR = pattern(r"(?:ca?\.?|circa|approximately) ?(\d{4})")
_TWO_YEARS = pattern(r"(\d{4}) ?- ?(\d{4})")


@form(usual=r"(?:[01]\d|20)\d\d")
def read(value: Value) -> Reading:
    scheme = (value.source or "").strip(" .").lower()
    if scheme in ("", "edtf") and _FAR_FUTURE.fullmatch(value.text):
        yield value.flaw("is centuries ahead: check it, and use the Western calendar", rule=RULE)
    elif scheme in ("edtf", "w3cdtf"):
        yield from _extended(value, scheme)
    elif not scheme:
        yield from _basic(value)


def year_of(text: str) -> int | None:
    """The one certain year of a date in either form."""
    match = _BASIC.fullmatch(text) or _EDTF.fullmatch(text)
    year = match[1] if match else ""
    return int(year) if len(year) > 3 and year.lstrip("-").isdecimal() else None


def _basic(value: Value) -> Reading:
    if match := _BASIC.fullmatch(value.text):
        date = Date(*match.groups(""))
        yield impossible(value, date.fault) if date.fault else Part(value.text, _in_words(date))
    elif any(isinstance(each, Flaw) for each in _extended(value, "edtf")):
        meant = date_meant(_with_whole_year(value.text))
        wanted = "yyyy, yyyymm or yyyymmdd, or name another scheme in $2"
        yield miswritten(value, wanted, meant and meant.written())
    elif not _BASIC.fullmatch(value.text.replace("-", "")) or value.text.count("-") != 1:
        # Without $2 the authority format writes a month as yyyy-mm.
        message = f"{value.place} {quote(value.text)} is written in EDTF, but there is no $2"
        end = (len(value.text),) * 2
        is_last = not value.after and value.source is None
        remedy = Rewrite("$2edtf", end, "Add $2edtf") if is_last else None
        yield Flaw(RULE, f"{message}: add $2edtf", remedy)


def _extended(value: Value, scheme: str) -> Reading:
    members = _SET.fullmatch(value.text)
    pieces = _BETWEEN_DATES.split(members[1] or members[2] if members else value.text)
    dated = [piece for piece in pieces if piece not in ("", "open", "unknown")]
    matches = [_EDTF.fullmatch(re.sub(r"[?~%()]", "", piece)) for piece in dated]
    is_interval = value.text.count("/") == 1 and "," not in value.text
    if not (dated and all(matches) and (len(pieces) == 1 or members or is_interval)):
        meant = _extended_meant(value)
        why = f"is not a date in {scheme.upper()}, which $2 names"
        yield value.flaw(f"{why}: write {meant or 'yyyy, yyyy-mm or yyyy-mm-dd'}", meant, RULE)
        return
    for piece, match in zip(dated, filter(None, matches), strict=True):
        date = Date(*match.groups(""))
        if date.fault and not (date.month in SEASONS and not date.day):
            yield impossible(value, date.fault)
            return
        qualities = [word for mark, word in _QUALIFIERS.items() if mark in piece]
        yield Part(piece, ", ".join([_in_words(date), *qualities]))


def _in_words(date: Date) -> str:
    if len(date.year) == 2:
        return f"The years {date.year}00 to {date.year}99"
    if date.year.startswith("-") and date.year[1:].isdecimal() and len(date.year) == 5:
        return date._replace(year=f"{1 - int(date.year)} B.C.").in_words  # There is a year 0.
    return date.in_words


def _extended_meant(value: Value) -> str | None:
    text = value.text
    if rough := _ROUGH_YEAR.fullmatch(text):
        return f"{rough[1]}~"
    # In a date of birth, the second year is that of death.
    if (years := _TWO_YEARS.fullmatch(text)) and years[1] < years[2] and value.code != "f":
        return f"{years[1]}/{years[2]}"
    date = date_meant(_with_whole_year(text.removesuffix("-")))
    return date and date.written("-")


def _with_whole_year(text: str) -> str:
    """195 has more likely lost its last digit than its first."""
    return text.zfill(4) if len(text) == 3 and text > "203" else text
