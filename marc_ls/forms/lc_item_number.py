"""The end of an LC call number, from its last Cutter on: .L88 2020."""

import re

from marc_ls.forms.form import Reading, Value, form


@form(usual=r"\.?[A-Z].*")
def read(value: Value) -> Reading:
    if "a" in value.codes and re.match(r"\.\d+( \d{4})?$", value.text):
        why = "is not a Cutter, which has a letter after its period"
        yield value.flaw(why, rule="malformed-lc-number")
