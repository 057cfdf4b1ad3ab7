"""An International Standard Recording Code: country, registrant, year and serial number."""

from marc_ls.forms.form import Part, Reading, Value, form
from marc_ls.forms.standard_numbers import of_another_kind
from marc_ls.syntax.patterns import pattern

_ISRC = pattern(r"([A-Z]{2})([A-Z0-9]{3})([0-9]{2})([0-9]{5})")
_AS_PRINTED = pattern(r"^ISRC:?|[- ]")


@form()
def read(value: Value) -> Reading:
    code = _AS_PRINTED.sub("", value.text.upper())
    if match := _ISRC.fullmatch(code):
        yield from map(Part, match.groups(), ("Country", "Registrant", "Year", "Recording"))
        why = "an ISRC is recorded in capitals, with no label or hyphens"
        yield from value.restyled(why, code, "standard-number-form")
    else:
        why = "is not an ISRC, which is two letters, three letters or digits and seven digits"
        yield of_another_kind(value, code) or value.flaw(
            f"{why}: check it, or the first indicator", rule="invalid-identifier"
        )
