"""A class number of the Library of Congress, with any Cutters and date: QA76.73.P98."""

import re

from marc_ls.forms.call_numbers import (
    DEWEY_VALUE,
    LCC_CLASS,
    NLM_CLASS,
    caption,
    display_constant,
    misplaced,
    misplaced_item_number,
    number_in,
    respaced,
    small_letters,
)
from marc_ls.forms.form import Part, Reading, Value, form
from marc_ls.standard.wording import quote
from marc_ls.syntax.patterns import pattern

_RULE = "malformed-lc-number"
CLASS_NUMBER = rf"{LCC_CLASS}\d{{1,4}}(?:\.\d+)?"
_START = pattern(rf"\[?{LCC_CLASS}(?: ?\d{{1,4}}(?:[ .*+/(\]-]|[A-Za-z](?!\d{{4}})|$)|$)")
_PHRASE = pattern(
    r"(?i)\[?(?:law|issn record|in process|not in lc|classed separately|unc|discard|(?:rev )?par"
    r"|newspaper|micro|w?mlc|current issues|electronic|acquired|mss|cpb|shelv|classif|set\b)"
)
_SHELF_NUMBER = pattern(r"(?:\d[A-Z] |[A-Z]{2,}-|[A-Za-z][A-Za-z .-]+ )[^']*\d")
# A letter O among the digits of a class number, or a doubled point.
_MISTYPED = pattern(
    r"(?:(?<=^[A-Z]\d)|(?<=^[A-Z]\w\d)|(?<=^[A-Z]\w\d\d))O(?=\d?(?:\.|$))|\.\.+(?=\w)"
)
_SPACE_AFTER_LETTERS = rf"^({LCC_CLASS}) (?=\d{{1,4}}(?:\.\d+)? ?\.? ?[A-Z]\d)"


@form(usual=rf"(?!Q[S-Z]){CLASS_NUMBER}(?:\.[A-Z]\d+)?(?: \d{{4}})?")
def read(value: Value) -> Reading:
    yield from parts(value.text.rstrip("*"))
    yield from misplaced(value)
    yield from display_constant(value)
    yield from small_letters(value)
    if value.definition.tag == "050":  # Other agencies have spaced them.
        yield from respaced(
            value, _SPACE_AFTER_LETTERS, r"\1", "no space follows the class letters"
        )
    names_another_scheme = value.source is not None and "2" in value.definition.subfields
    if (number := number_in(value)) and not names_another_scheme:
        yield from _malformed(value, number)


def parts(number: str) -> Reading:
    """NLM builds its numbers in the same way."""
    match = re.match(r"([A-Z]{1,3}) ?(\d{1,4}(?: ?\.\d+)?)(?![\d/])(.*)", number)
    if not match or not re.fullmatch(f"{LCC_CLASS}|{NLM_CLASS}", match[1]):
        return
    main_class = "W" if re.fullmatch(NLM_CLASS, match[1]) else match[1][0]
    yield Part(match[1], f"Class letters{caption('lcc-classes', main_class)}")
    yield Part(match[2], "Class number")
    rest = match[3]
    while piece := re.match(r" ?(?:(\.?[A-Z]{1,2}\d+[A-Za-z]{0,2}(?!\d))|(\d{4}[a-z]?)\b)", rest):
        yield Part(piece[1], "Cutter") if piece[1] else Part(piece[2], "Date")
        rest = rest[piece.end() :]
    yield Part(rest.strip(), "Volume or other addition")


def _malformed(value: Value, number: str) -> Reading:
    if _START.match(number.upper()):
        if _MISTYPED.search(number):
            meant = _MISTYPED.sub(lambda match: "0" if match[0] == "O" else ".", value.text)
            yield value.flaw(f"is mistyped: write {quote(meant)}", meant, _RULE)
    elif re.match(r"\.[A-Z]\d", number) and (flaw := misplaced_item_number(value, _RULE)):
        yield flaw
    elif not (_PHRASE.match(number) or _is_shelf_number(value, number)):
        why = (
            "is not an LC class number, "
            "which starts with class letters and up to four digits, as in QA76"
        )
        why += ". If it is a Dewey number, it belongs in 082" * bool(DEWEY_VALUE.fullmatch(number))
        yield value.flaw(why, rule=_RULE)


def _is_shelf_number(value: Value, number: str) -> bool:
    """Only the Library of Congress itself gives those."""
    tag = value.definition.tag
    is_lcs_own = tag == "051" or (tag == "050" and value.indicators[1:] != "4")
    return is_lcs_own and _SHELF_NUMBER.match(number) is not None
