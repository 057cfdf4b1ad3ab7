"""What the forms of class numbers share: the conventions of input."""

import re

from marc_ls.forms.form import ON_CODE, Flaw, Reading, Recode, Value
from marc_ls.standard.code_lists import code_list
from marc_ls.standard.wording import quote
from marc_ls.syntax.patterns import pattern

NONEXISTENT, DOUBTFUL = "nonexistent-class", "doubtful-class-number"
_LABELS = (
    r"(?:\[?DNLM|Supt\. of Docs\. no\.|GPO Item No\.):"
    # Those of the Government of Canada's printers.
    r"|(?:(?:DSS|IC|QP) )?cat(?:\.|alogue) no\b\.?:?|Cat\. (?:IC|IR|MAS),? no\b\.?:?"
)
_DISPLAYED = pattern(
    rf"\[(?!DNLM)(?P<bracketed>[^][]*\d[^][]*)\]|(?i:{_LABELS}) *(?P<labelled>[^][]+)\]?"
)
_CLASS_LETTERS = r"(?:[a-z]{1,3}|[A-Z][A-Za-z]{0,2})\d[\d.]*(?:[A-Za-z]\d+)*|[qw][a-z]? \d"


def misplaced_item_number(value: Value, rule: str) -> Flaw | None:
    """For an item number in a second $a, where the field has room for it in $b."""
    if "b" in value.codes or not value.is_repeat or value.definition.tag not in ("050", "082"):
        return None
    return Flaw(rule, f"{quote(value.text)} is an item number: put it in $b", Recode("b"), ON_CODE)


def number_in(value: Value) -> str:
    """Nothing where it is wrapped in a display constant, which is a flaw of its own."""
    return "" if _DISPLAYED.fullmatch(value.text) else value.text.strip()


def display_constant(value: Value) -> Reading:
    if match := _DISPLAYED.fullmatch(value.text):
        meant = match["bracketed"] or match["labelled"]
        yield from value.restyled("the catalogue adds that for display", meant, "display-constant")


def small_letters(value: Value, letters: str = _CLASS_LETTERS) -> Reading:
    """`letters` matches the start of the number, as far as it is in capitals."""
    if match := re.match(letters, value.text):
        meant = match[0].upper() + value.text[match.end() :]
        yield from value.restyled("the letters are capitals", meant, "call-number-case")


def respaced(value: Value, wrong: str, right: str, why: str) -> Reading:
    return value.restyled(why, re.sub(wrong, right, value.text), "call-number-spacing")


def caption(list_name: str, key: str) -> str:
    code = code_list(list_name).codes.get(key)
    return f": {code.name}" if code else ""
