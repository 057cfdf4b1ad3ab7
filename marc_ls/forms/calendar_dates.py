"""What the forms of dates share: which days exist, and the dates that people type instead."""

from typing import NamedTuple

from marc_ls.forms.form import Flaw, Value
from marc_ls.syntax.patterns import pattern

RULE = "malformed-coded-date"
MONTHS = (
    *("January", "February", "March", "April", "May", "June", "July"),
    *("August", "September", "October", "November", "December"),
)
SEASONS = {"21": "Spring", "22": "Summer", "23": "Autumn", "24": "Winter"}
PLAIN_DAY = r"(?:1[5-9]|20)\d\d(?:0[1-9]|1[0-2])(?:0[1-9]|1\d|2[0-8])"  # In any month.

_DAYS = (31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)
_YEAR, _DAY, _NAME = r"(?P<year>\d{4})", r"(?P<day>\d\d?)", r"(?P<month>[a-z]{3,9})\.?"
# 03/04/1950 is not among them: it is March to some and April to others.
_AS_TYPED = [
    pattern(each)
    for each in (
        rf"{_YEAR}(?:(?P<month>\d\d)(?P<day>\d\d)?)?",
        rf"{_YEAR}[-/. ](?P<month>\d\d?)(?:[-/. ]{_DAY})?",
        rf"{_YEAR},? {_NAME}(?: {_DAY})?",
        rf"(?:{_DAY} )?{_NAME},? {_YEAR}",
        rf"{_NAME} {_DAY},? {_YEAR}",
        rf"(?:(?P<day>1[3-9]|[23]\d)[-/.])?(?P<month>\d\d?)[-/.]{_YEAR}",
        rf"(?P<month>\d\d?)[-/](?P<day>1[3-9]|[23]\d)[-/]{_YEAR}",
    )
]


class Date(NamedTuple):
    """Each piece as its digits, which a sign for an unknown one may stand among."""

    year: str
    month: str = ""
    day: str = ""

    @property
    def fault(self) -> str | None:
        if not self.month.isdecimal():
            return None
        if not 1 <= int(self.month) <= 12:
            return f"there is no month {self.month}"
        if self.day.isdecimal() and not 1 <= int(self.day) <= self._last_day:
            return f"{self._month_name} {self.year} has no day {self.day}"
        return None

    @property
    def in_words(self) -> str:
        day = self.day.lstrip("0") if self.day.isdecimal() and self._month_name else ""
        return " ".join(filter(None, (day, self._month_name, self.year)))

    def written(self, separator: str = "", unknown: str = "") -> str:
        return separator.join(filter(None, (piece or unknown for piece in self)))

    @property
    def _month_name(self) -> str:
        is_month = self.month.isdecimal() and 1 <= int(self.month) <= 12
        return MONTHS[int(self.month) - 1] if is_month else SEASONS.get(self.month, "")

    @property
    def _last_day(self) -> int:
        # Every fourth year, since old dates are often Julian.
        may_leap = not self.year.isdecimal() or int(self.year) % 4 == 0
        return _DAYS[int(self.month) - 1] + (self.month == "02" and may_leap)


def date_meant(text: str) -> Date | None:
    """A real date, typed in any way that can be read in only one sense."""
    tidy = text.lower().strip(" .,;[]")
    for each in _AS_TYPED if tidy.isascii() else ():
        if match := each.fullmatch(tidy):
            month, day = month_number(match["month"] or ""), match["day"] or ""
            date = Date(match["year"], month, day and day.zfill(2))
            return None if date.fault or (match["month"] and not month) else date
    return None


def month_number(text: str) -> str:
    """Two digits for a month's number or English name; else nothing."""
    if text.isdecimal():
        return text.zfill(2)
    names = enumerate(MONTHS, 1) if len(text) > 2 else ()
    return next((f"{number:02}" for number, name in names if name.lower().startswith(text)), "")


def impossible(value: Value, fault: str) -> Flaw:
    return value.flaw(f"is not a date, as {fault}: check the digits and their order", rule=RULE)


def miswritten(value: Value, wanted: str, meant: str | None) -> Flaw:
    return value.flaw(f"is not a coded date: write {meant or wanted}", meant, RULE)
