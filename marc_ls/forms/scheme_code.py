"""The source code of a classification scheme, for which people write its everyday name."""

import re

from marc_ls.forms import source_code
from marc_ls.forms.class_homes import HOME_BY_SOURCE
from marc_ls.forms.form import Flaw, Reading, Retag, Value, form
from marc_ls.standard.code_lists import code_list, look_up
from marc_ls.standard.formats import BIBLIOGRAPHIC
from marc_ls.standard.wording import quote

_RULE = "unknown-source-code"


@form()
def read(value: Value) -> Reading:
    named = re.fullmatch(r"([a-z]+)[ /-]?(\d{0,4})", value.text.strip().lower())
    scheme = named and code_list("scheme-names").codes.get(named[1])
    is_known = look_up(value.lists, value.text) or (
        value.text in value.definition.format.profile.source_codes
    )
    if not (named and scheme) or is_known or value.is_repeat:
        yield from source_code.read(value)
        return
    code, edition = scheme.name, named[2]
    home = HOME_BY_SOURCE.get(code)
    if home and (value.definition.tag, value.definition.format.name) == ("084", BIBLIOGRAPHIC):
        why = f"is not a source code, and {home.name} has a field of its own: {home.tag}"
        move = Retag(home.tag, home.indicators, edition if code in ("ddc", "udc") else "")
        yield Flaw(_RULE, f"{value.place} {quote(value.text)} {why}", move)
    else:
        meant = f"{code}/{edition}" if edition else code
        yield value.flaw(f"is not the scheme's source code: write {meant}", meant, _RULE)
