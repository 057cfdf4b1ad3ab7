"""The number by which depository libraries select a GPO series: 0575-A-02 (online)."""

import re

from marc_ls.forms.call_numbers import display_constant, number_in, small_letters
from marc_ls.forms.class_homes import misplaced
from marc_ls.forms.form import Reading, Value, form
from marc_ls.syntax.patterns import pattern

_ITEM = r"\d{1,4}(?:-[A-Z]{1,2}(?:-\d{1,3})?)?(?: ?\([^()]+\))*"
_ITEMS = pattern(rf"{_ITEM}(?:(?:[,;] ?| and ){_ITEM})*\.?")
_PHRASE = pattern(r"[A-Za-z]+( [A-Za-z.]+)+")


@form(usual=r"\d{4}(?:-[A-Z](?:-\d\d?)?)?(?: \((?:online|MF)\))?")
def read(value: Value) -> Reading:
    yield from misplaced(value)
    yield from display_constant(value)
    yield from small_letters(value, r"\d+-[a-km-z]\b")
    number = number_in(value)
    if number and not (_ITEMS.fullmatch(number) or _PHRASE.fullmatch(number)):
        meant = re.sub(" ?-+ ?", "-", number).replace("-0-", "-O-").rstrip("-")
        why = "is not a GPO item number, which looks like 0575-A-02 (online)"
        yield value.flaw(
            why, meant if _ITEMS.fullmatch(meant) else None, "malformed-gpo-item-number"
        )
