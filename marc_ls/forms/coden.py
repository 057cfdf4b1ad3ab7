"""A serial's CODEN: five characters and one that checks them. The oldest have only the five."""

from marc_ls.forms.form import Part, Reading, Value, form
from marc_ls.syntax.patterns import pattern

_RULE = "invalid-identifier"
_CODEN = pattern(r"([A-Z]{4}[A-Z0-9]|[0-9]{2}[A-Z0-9]{3})([A-Z2-9]?)")
_VALUES = " ABCDEFGHIJKLMNOPQRSTUVWXYZ1234567890"
_WEIGHTS = (11, 7, 5, 3, 1)
_CHECKS = "9ABCDEFGHIJKLMNOPQRSTUVWXYZ2345678"


@form()
def read(value: Value) -> Reading:
    text = value.text.rstrip(" .,")
    match = _CODEN.fullmatch(text.upper().replace("-", "").replace(" ", ""))
    if not match:
        yield value.flaw("is not a CODEN, which has six letters or digits: check it", rule=_RULE)
    elif match[2] not in ("", _check_character(match[1])):
        yield value.flaw("is not a CODEN, as it fails its check character: check it", rule=_RULE)
    else:
        yield from map(Part, match.groups(), ("The title's code", "Check character"))
        why = "a CODEN is six capitals or digits, with nothing between them"
        yield from value.restyled(why, match[0] + value.text[len(text) :], "standard-number-form")


def _check_character(code: str) -> str:
    total = sum(weight * _VALUES.index(each) for weight, each in zip(_WEIGHTS, code, strict=True))
    return _CHECKS[total % len(_CHECKS)]
