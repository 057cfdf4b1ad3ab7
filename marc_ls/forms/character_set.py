"""The end of the escape sequence that calls up a MARC-8 character set: (N."""

import re

from marc_ls.forms.form import Part, Reading, Value, form
from marc_ls.standard.code_lists import code_list
from marc_ls.syntax.mnemonics import readable

# OCLC gives a script that MARC-8 lacks by its ISO 15924 code.
_ESCAPE = r"(?:\$[(,)-]?|[(,)-])(?P<final>!?[0-~])|[bgps]|[A-Z][a-z]{3}"


@form()
def read(value: Value) -> Reading:
    sets, text = code_list("character-sets").codes, readable(value.text).strip()
    if match := re.fullmatch(_ESCAPE, text):
        if known := sets.get(match["final"] or ""):
            yield Part(text, known.name)
        return
    named = (each for each in sets.values() if each.name.lower() == text.lower().rstrip("."))
    meant = next((each.attributes["escape"] for each in named), None)
    advice = f"write {meant}" if meant else "write one such as (N for Cyrillic"
    why = f"is not the escape sequence of a MARC-8 character set: {advice}"
    yield value.flaw(why, meant, "malformed-character-set")
