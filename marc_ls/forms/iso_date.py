"""A date in a note, year first as ISO 8601 has it. A time or a second date may follow."""

from marc_ls.forms.calendar_dates import PLAIN_DAY, Date, date_meant, impossible, miswritten
from marc_ls.forms.form import Part, Reading, Value, form
from marc_ls.syntax.patterns import pattern

_YEARS = pattern(r"\d{4} ?[-/] ?(?:\d{4}|(?!\d))")
_DATE = pattern(r"(\d{4})(?:[-/]?(?:00|(\d\d))(?:[-/]?(?:00|(\d\d)))?)?(?:\d\d){0,3}(?!\d)")


@form(usual=rf"{PLAIN_DAY}|(?:19|20)\d\d")
def read(value: Value) -> Reading:
    text = value.text.strip(" []")
    if not text or _YEARS.match(text):
        return
    if not (match := _DATE.match(text)):
        meant = date_meant(text)
        ending = text[len(text.rstrip(".;,")) :]
        yield miswritten(value, "the year first, as yyyymmdd", meant and meant.written() + ending)
    elif fault := (date := Date(*match.groups(""))).fault:
        yield impossible(value, fault)
    else:
        yield Part(match[0], date.in_words)
