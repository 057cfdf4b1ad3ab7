"""When something was recorded, broadcast or found: yyyymmdd, then perhaps hhmm and a zone."""

from marc_ls.forms.calendar_dates import PLAIN_DAY, Date, date_meant, impossible, miswritten
from marc_ls.forms.form import Part, Reading, Value, form
from marc_ls.syntax.patterns import pattern

_DATE_AND_TIME = pattern(
    r"([\d-]{4})(\d[\d-]|--)(\d[\d-]|--)(?:([01]\d|2[0-3])([0-5]\d)([+-](?:0\d|1[0-4])[0-5]\d)?)?"
)


@form(usual=PLAIN_DAY)
def read(value: Value) -> Reading:
    if not (match := _DATE_AND_TIME.fullmatch(value.text)):
        meant = date_meant(value.text)
        wanted = "yyyymmdd, with a hyphen for each unknown digit, and any time as hhmm"
        yield miswritten(value, wanted, meant and meant.written(unknown="--"))
    elif fault := (date := Date(*match.group(1, 2, 3))).fault:
        yield impossible(value, fault)
    else:
        yield Part(value.text[:8], date.in_words)
        yield Part(value.text[8:12], f"At {match[4]}:{match[5]}")
        yield Part(value.text[12:], "Hours and minutes from Universal Time")
