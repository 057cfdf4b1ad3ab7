"""A subject category of the National Agricultural Library: K800."""

import re

from marc_ls.forms.call_numbers import DOUBTFUL
from marc_ls.forms.form import Part, Reading, Value, form

_CODE = r"[A-Z]\d{3}"


@form(usual=_CODE)
def read(value: Value) -> Reading:
    code = value.text.strip()
    # Its older codes are all digits. With a $2, it is the indicator that is wrong.
    if re.fullmatch(rf"{_CODE}|\d{{4,6}}", code):
        yield Part(code, "NAL subject category")
    elif code and value.source is None:
        why = (
            "is not one of NAL's codes, such as K800: "
            "use second indicator 7, and name its scheme in $2"
        )
        yield value.flaw(why, rule=DOUBTFUL)
