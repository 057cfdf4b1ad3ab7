"""A period as two codes, for its start and its end: x4x6 is the 1940s to the 1960s."""

from collections.abc import Iterator

from marc_ls.forms.calendar_dates import RULE
from marc_ls.forms.form import Flaw, Part, Reading, Recode, Value, form
from marc_ls.standard.model import Code
from marc_ls.standard.wording import quote
from marc_ls.syntax.patterns import pattern

_PERIOD = pattern(r"([a-y][0-9-])([a-y][0-9-])")
_YEARS = pattern(r"(1[0-9]|20)([0-9])(?:[1-9]|0s?)(?: ?- ?(1[0-9]|20)([0-9])[0-9]s?)?")
_ERA_DATE = pattern(r"[cd][0-9]{4,10}")


def _choices(value: Value) -> Iterator[Code]:
    start = value.text[:2] if len(value.text) > 1 else ""
    for letter in "yxwvutsrqponmlkjihgfedcb":
        for code in (letter + digit for digit in "-0123456789"):
            if code[0] >= start[:1]:
                yield Code(
                    start + code, f"{'To' if start else 'From'} {_years(code)}", False, "", {}
                )


@form(choices=_choices)
def read(value: Value) -> Reading:
    if match := _PERIOD.fullmatch(value.text):
        start, end = match.groups()
        yield Part(start, f"From {_years(start)}")
        yield Part(end, f"To {_years(end)}")
        if start > end.replace("-", "9"):
            yield value.flaw(f"ends before it starts: write {end}{start}", end + start, RULE)
    elif _ERA_DATE.fullmatch(value.text):
        message = f"{value.place} {quote(value.text)} is a date, not a period code: put it in $b"
        yield Flaw(RULE, message, Recode("b"))
    else:
        meant = _meant(value.text.lower().strip(" ."))
        wanted = meant or "a letter and a digit for each end, such as x4x6 for 1940-1969"
        yield value.flaw(f"is not a time period code: write {wanted}", meant, RULE)


def _years(code: str) -> str:
    """From e on, the letter is a century and the digit a decade. Before, each is ten times that."""
    steps, digit = ord(code[0]) - ord("e"), code[1]
    if code[0] == "a":
        return "before 2999 B.C."
    size = 10 if steps >= 0 else 100
    first = (steps * 10 + (0 if digit == "-" else int(digit))) * size
    last = first + (size * 10 if digit == "-" else size) - 1
    return f"{first or 1}-{last}" if steps >= 0 else f"{-first - 1}-{-last - 1 or 1} B.C."


def _meant(text: str) -> str | None:
    if years := _YEARS.fullmatch(text):
        start = chr(ord("e") + int(years[1])) + years[2]
        return start + (chr(ord("e") + int(years[3])) + years[4] if years[3] else start)
    return next((each for each in (text, text * 2) if _PERIOD.fullmatch(each)), None)
