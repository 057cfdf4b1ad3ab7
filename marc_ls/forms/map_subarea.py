"""The Cutter of a place within an area of class G: R4."""

from marc_ls.forms.call_numbers import small_letters
from marc_ls.forms.form import Part, Reading, Value, form


@form(usual=r"[A-Z]\d+")
def read(value: Value) -> Reading:
    if value.indicators[:1] == " ":
        yield Part(value.text, "Cutter for a place in it")
    yield from small_letters(value, r"[\w.]+$")
    why = "the Cutter has no period here"
    yield from value.restyled(why, value.text.lstrip("."), "call-number-period")
