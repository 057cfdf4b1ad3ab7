"""The MARC code or ISIL of an institution: DLC, DE-101. The list itself is not held."""

from marc_ls.forms.form import Flaw, Reading, Recode, Value, form
from marc_ls.standard.wording import quote
from marc_ls.syntax.patterns import pattern

_RULE = "not-an-organization-code"
# Not what follows a colon, which in France is a shelf mark, nor the rest of a price,
# nor CZ PrNK, where a space stands for the hyphen after the country.
_WORDS = pattern(r"(?![A-Z]{2} \S+$)[^\W\d][^\s:]* [^:]*[^\W\d]{2}")
_WITH_MARKS = pattern(r"\(([A-Z][\w-]+)\)|([A-Z][A-Za-z-]+)[,;]")
# What lands among the agencies of an 040 when its subfield code slips.
_STRAYS = {"eng": ("b", "a language"), "rda": ("e", "a description convention")}


@form(usual=r"[A-Z0-9][\w/-]*")
def read(value: Value) -> Reading:
    code, kind = _STRAYS.get(value.text, ("", ""))
    is_agency = value.definition.tag == "040"  # Which may give a name where there is no code.
    if is_agency and code in value.definition.subfields:
        message = f"{value.place} {quote(value.text)} is {kind}, not an agency: put it in ${code}"
        yield Flaw(_RULE, message, None if code in value.codes else Recode(code))
    elif marked := _WITH_MARKS.fullmatch(value.text):
        code = marked[1] or marked[2]
        yield value.flaw(f"has punctuation, which is no part of a code: write {code}", code, _RULE)
    elif not is_agency and _WORDS.match(value.text):
        why = "is words, not a code: write the institution's MARC organization code or ISIL alone"
        yield value.flaw(why, rule=_RULE)
