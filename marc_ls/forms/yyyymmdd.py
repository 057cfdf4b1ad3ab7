"""A date of eight digits, with 00 for an unknown month or day: 20240102."""

from marc_ls.forms.calendar_dates import PLAIN_DAY, Date, date_meant, impossible, miswritten
from marc_ls.forms.form import Part, Reading, Value, form
from marc_ls.syntax.patterns import pattern

_DATE = pattern(r"(\d{4})(?:00|(\d\d))(?:00|(\d\d))[ .;,]*")


@form(usual=PLAIN_DAY)
def read(value: Value) -> Reading:
    if not (match := _DATE.fullmatch(value.text)):
        meant = date_meant(value.text)
        yield miswritten(value, "eight digits, yyyymmdd", meant and meant.written(unknown="00"))
    elif fault := (date := Date(*match.groups(""))).fault:
        yield impossible(value, fault)
    else:
        yield Part(value.text[:8], date.in_words)
