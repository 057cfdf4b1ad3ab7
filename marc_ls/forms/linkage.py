"""What pairs a field with its 880 in $6: the other's tag and an occurrence number, as in 880-01."""

import re

from marc_ls.forms.form import Flaw, Reading, Value, form
from marc_ls.syntax.linkage import linkage_in
from marc_ls.syntax.patterns import pattern

_LINKAGE = pattern(r"[^\w$]*[0-9]{3}-[0-9]{2,3}(?:/.*|\W*)")


@form()
def read(value: Value) -> Reading:
    if value.is_repeat:
        return
    linkage = linkage_in(f"$6{value.text}")
    if not linkage or not _LINKAGE.fullmatch(value.text):
        hyphenated = re.sub(r"^(\d{3})[ _]?(?=\d\d)", r"\1-", value.text)
        meant = re.sub(r"^(\d{3})[ _]?-?(\d)(?!\d)", r"\1-0\2", hyphenated)
        why = "is not a link: write a tag, a hyphen and two digits"
        yield _flaw(value, why, meant if _LINKAGE.fullmatch(meant) else None)
    elif value.tag != "880" and linkage.tag != "880":
        why = f"must name the 880: write 880-{linkage.occurrence:02}"
        yield _flaw(value, why, value.text.replace(linkage.tag, "880", 1))
    elif value.definition.tag == "880":
        yield _flaw(value, f"names {linkage.tag}, which is no data field that an 880 can stand for")


def _flaw(value: Value, why: str, meant: str | None = None) -> Flaw:
    return value._replace(place=f"{value.tag} $6").flaw(why, meant, "malformed-linkage")
