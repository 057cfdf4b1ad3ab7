"""A Superintendent of Documents number: agency, office, series and item, as in I 19.3:1620."""

import re

from marc_ls.forms import document_number
from marc_ls.forms.call_numbers import caption, number_in, respaced
from marc_ls.forms.form import Flaw, Part, Reading, Reindicate, Value, form
from marc_ls.standard.wording import quote
from marc_ls.syntax.patterns import pattern

# The last two are older numbers of congressional reports and journals.
_SUDOC = pattern(r"[A-Za-z]{1,5} ?\d+[./ :].*|[XY][A-Z /.].*|\d{2,3}-\d:.+")
_CANADIAN = pattern(r"[A-Z][A-Za-z]?\d+-\d[^:]*")
_UNSPACED = (
    r"(?<![{\w])([A-Za-z]+)(?=\d)|(\d)(?=[A-Za-z]+(?![}\w]))(?!(?:st|nd|rd|th|ST|ND|RD|TH)\b)"
)
_WORDS = r"(?:[A-Za-z]+|[0-9]+)(?:[ ./:()-]+(?:[A-Za-z]+|[0-9]+))*[ ./:()-]*"


@form(usual=rf"[A-Z]{{1,4}} \d{{1,3}}(?:/\d+)?\.(?=[\dA-Z][^:]*:){_WORDS}")
def read(value: Value) -> Reading:
    yield from parts(value.text)
    yield from document_number.read(value)
    number = number_in(value)
    if _CANADIAN.fullmatch(number):
        message = f"{quote(number)} is a Government of Canada number: use first indicator 1"
        yield Flaw(document_number.RULE, message, Reindicate(0, "1"))
    elif number and not _SUDOC.fullmatch(number):
        why = "is not a SuDoc number, which starts with agency, office and series, as in I 19.3:"
        yield value.flaw(why, rule=document_number.RULE)
    elif "." in number:
        why = "a SuDoc number has a space between letters and digits"
        yield from respaced(value, _UNSPACED, r"\1\2 ", why)


def parts(number: str) -> Reading:
    if match := re.match(r"([A-Za-z]+) ?(\d+)[./]([^:]+)(?::(.*))?", number):
        yield Part(match[1], f"Agency{caption('sudoc-agencies', match[1].upper())}")
        yield Part(match[2], "Office within the agency")
        yield Part(match[3], "Series")
        yield Part(match[4] or "", "Item")
