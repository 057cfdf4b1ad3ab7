"""The edition of Dewey in $2, and perhaps its language and a date: 23/eng/20240102."""

from marc_ls.forms.form import Part, Reading, Value, form
from marc_ls.syntax.patterns import pattern

# The German National Library writes DDC22ger and 23sdnb. 24 and 25 are for the future.
_EDITION = pattern(
    r"(?:DDC ?|[aA])?(?:1?\d|2[0-5])(?:[a-z]{3,4}|[aA])?(?:/[a-z]{3})?"
    r"(?:/(?:19|20)\d\d(?:-?(?:0[1-9]|1[0-2])-?[0-3]\d)?)?\.?|[a-z]+/[a-z]{3}\b.*"
)
_IN_WORDS = pattern(r"(?i)(?:ddc|ed\.?)?[ /]*([12]\d)(?:st|nd|rd|th)?(?: ed\.?)?")


@form()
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
