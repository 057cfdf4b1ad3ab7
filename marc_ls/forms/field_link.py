r"""What groups fields in $8: a link number, a sequence number and a type, as in 1.2\a."""

import re

from marc_ls.forms.form import Flaw, Reading, Value, form
from marc_ls.standard.wording import quote
from marc_ls.syntax.mnemonics import to_unicode

_FIELD_LINK = r"\d+(?:\.\d+)*(?:\\[acprux])?"


@form(usual=_FIELD_LINK)
def read(value: Value) -> Reading:
    if not re.fullmatch(_FIELD_LINK, to_unicode(value.text).strip()):
        message = (
            f"{value.tag} $8 {quote(value.text)} is not a field link: write one like 1.2\\a, "
            "with the type a, c, p, r, u or x"
        )
        yield Flaw("malformed-field-link", message)
