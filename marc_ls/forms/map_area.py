"""An area by its number in LC's class G, without the letter: 3810."""

import re

from marc_ls.forms.call_numbers import number_in, small_letters
from marc_ls.forms.form import Part, Reading, Value, form

_RULE = "malformed-geographic-class"
_MAPS = range(3190, 9981)


@form(usual=r"(?:3[2-9]|[4-8][0-9])[0-9]{2}")
def read(value: Value) -> Reading:
    yield from small_letters(value, r"[\w.]+$")
    # Another first indicator names another scheme.
    if value.indicators[:1] != " " or not (number := number_in(value)):
        return
    yield Part(number, f"Area G{number[:9]} of LC Classification")
    match = re.fullmatch(r"([Gg] ?)?((\d{4})(?:\.?\d{1,2})?)\.?", number)
    if not match or int(match[3]) not in _MAPS:
        yield value.flaw("is not a class G number from 3190 to 9980", rule=_RULE)
    elif match[1]:
        yield value.flaw(f"keeps the class letter: write {match[2]}", match[2], _RULE)
