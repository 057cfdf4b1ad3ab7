"""A map's scale as the denominator of its ratio: 24000."""

import re

from marc_ls.forms.form import Part, Reading, Value, form
from marc_ls.syntax.patterns import pattern

_AS_PRINTED = pattern(r"(?:1 ?: ?)?([0-9]+|[0-9]{1,3}(?:[,. ][0-9]{3})+)\.?")
_DENOMINATOR = r"[0-9]{1,15}"


@form(usual=_DENOMINATOR)
def read(value: Value) -> Reading:
    if re.fullmatch(_DENOMINATOR, value.text):
        yield Part(value.text, f"Scale 1:{int(value.text):,}")
    else:
        printed = _AS_PRINTED.fullmatch(value.text.strip())
        meant = printed and re.sub(r"\D", "", printed[1])
        wanted = meant or "the digits after the colon alone, such as 24000 for 1:24,000"
        yield value.flaw(f"is not a coded scale: write {wanted}", meant)
