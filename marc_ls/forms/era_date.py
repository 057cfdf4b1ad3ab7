"""A date after its era, c for B.C. or d for C.E., down to the hour if need be: d19360226."""

from marc_ls.forms.calendar_dates import Date, date_meant, impossible, miswritten
from marc_ls.forms.form import Part, Reading, Value, form
from marc_ls.syntax.patterns import pattern

_ERAS = {"c": "B.C.", "d": "C.E."}
_DATE = pattern(r"([cd])(\d{4})(\d\d)?(\d\d)?([01]\d|2[0-3])?")


@form(usual=r"[cd]\d{4}")
def read(value: Value) -> Reading:
    if not (match := _DATE.fullmatch(value.text)):
        yield miswritten(value, "d (C.E.) or c (B.C.), then yyyy or yyyymmdd", _meant(value.text))
    elif fault := (date := Date(*match.groups("")[1:4])).fault:
        yield impossible(value, fault)
    else:
        yield Part(match[1], _ERAS[match[1]])
        yield Part(value.text[1:9], date.in_words)
        yield Part(value.text[9:], "Hour")


def _meant(text: str) -> str | None:
    era = text[:1].lower()
    if era in _ERAS and (date := date_meant(text[1:].zfill(4) if text[1:] else "")):
        return era + date.written()
    date = date_meant(text)
    return f"d{date.written()}" if date else None
