"""The edition of Dewey in $2, and perhaps its language and a date: 23/eng/20240102."""

import time
from collections.abc import Iterator

from marc_ls.forms.form import Part, Reading, Value, form
from marc_ls.standard.model import Code
from marc_ls.syntax.patterns import pattern

# The German National Library writes DDC22ger and 23sdnb. 24 and 25 are for the future.
# Libris adds "(machine generated)".
_EDITION = pattern(
    r"(?:DDC ?|[aA])?(?:1?\d|2[0-5])(?:[a-z]{3,4}|[aA])?(?:/[a-z]{3})?"
    r"(?:/(?:19|20)\d\d(?:-?(?:0[1-9]|1[0-2])-?[0-3]\d)?)?\.?"
    r"(?: \([a-z ]+\))?|[a-z]+/[a-z]{3}\b.*"
)
LAST_ABRIDGED_EDITION = 15
_FULL = {23: 2011, 22: 2003, 21: 1996, 20: 1989, 19: 1979}
_ABRIDGED = {LAST_ABRIDGED_EDITION: 2012, 14: 2004, 13: 1997, 12: 1990}
_IN_WORDS = pattern(r"(?i)(?:ddc|ed\.?)?[ /]*([12]\d)(?:st|nd|rd|th)?(?: ed\.?)?")


def _editions(value: Value) -> Iterator[Code]:
    is_abridged = value.indicators[:1] == "1"
    editions, kind = (_ABRIDGED, "Abridged") if is_abridged else (_FULL, "Full")
    names = {str(edition): f"{kind} edition of {year}" for edition, year in editions.items()}
    names[f"{max(editions)}/eng/{time.strftime('%Y%m%d')}"] = "WebDewey in English, as of today"
    for code, name in names.items():
        if code.startswith(value.text):
            yield Code(code, name, False, "", {})


@form(choices=_editions)
def read(value: Value) -> Reading:
    kind = "Abridged edition" if value.indicators[:1] == "1" else "Edition"
    names = (
        f"{kind} of Dewey",
        "Language of that edition",
        "Date of assignment or of that edition",
    )
    yield from map(Part, value.text.strip().split("/"), names)
    if not (value.is_repeat or _EDITION.fullmatch(value.text.strip())):
        match = _IN_WORDS.fullmatch(value.text)
        meant = match[1] if match and _EDITION.fullmatch(match[1]) else None
        why = "is not an edition of Dewey, such as 23 or 23/eng/20240102"
        yield value.flaw(why, meant, "malformed-dewey-edition")
