"""The period that ends a field, where it has landed on a code or an identifier."""

import re

from marc_ls.forms.slots import slot_at
from marc_ls.lint.finding import Fix
from marc_ls.lint.rule import Faults, Reads, rule
from marc_ls.lint.scopes import DESCRIBED, has
from marc_ls.lint.spans import on_value
from marc_ls.standard.code_lists import look_up
from marc_ls.standard.model import FieldDefinition, SubfieldDefinition
from marc_ls.standard.wording import label, quote
from marc_ls.syntax.field import Field
from marc_ls.syntax.patterns import pattern

_CODES = "01245uw"
_NO_PRICE = r"(?!(?<= \$)[\d.,]+(?![^$]))"
_ENDS_IN_PERIOD = pattern(rf"\${_NO_PRICE}[{_CODES}](?:\(\w+\)[a-z ]*+)?[^$\s]*[^$\s.]\.(?![^$])")
_FORMS = ("identifier", "uri", "record-number", "system-number", "organization-code", "listed-code")
# These sites make addresses of names, such as Apple_Inc.
_NAME_IN_ADDRESS = pattern(r"wikipedia\.org|dbpedia\.org")


@rule("warning", Reads.FIELD, DESCRIBED & has(_CODES), pattern=_ENDS_IN_PERIOD)
def trailing_period(field: Field, definition: FieldDefinition, match: re.Match[str]) -> Faults:
    r"""A source code, URI, control number or other code is followed by a period.

    A field's final period goes before such subfields. After one it becomes part of the code, which
    then matches nothing. Some systems add a period to every field on export.

    Faulty:
        =336  \\$atext$btxt$2rdacontent.
    Mended:
        =336  \\$atext$btxt$2rdacontent
    """
    subfield = next((each for each in field.subfields if each.start == match.start()), None)
    each = subfield and definition.subfields.get(subfield.code)
    if not (subfield and each and _is_for_a_code(each)) or _NAME_IN_ADDRESS.search(match[0]):
        return
    if subfield.code == "u" and definition.tag != "856":  # In a note it may end a sentence.
        return
    rest = subfield.value[:-1]
    is_known = bool(look_up(each.lists or ("genre-form",), rest))
    if not is_known and _has_other_fault(field, definition, subfield.end, rest):
        return
    is_number = rest[-1].isdigit() and subfield.code in "012w"
    fix = Fix("Remove the period", subfield.end - 1, subfield.end, "", is_known or is_number)
    found = f"{label(field, definition)} ${subfield.code} {quote(subfield.value)}"
    yield on_value(subfield, f"{found} ends in a period, which is no part of it: remove it", fix)


def _is_for_a_code(subfield: SubfieldDefinition) -> bool:
    is_source = subfield.code == "2" and (subfield.holds or "source" in subfield.name.lower())
    return bool(is_source) or subfield.holds in _FORMS


def _has_other_fault(field: Field, definition: FieldDefinition, column: int, rest: str) -> bool:
    """Then the form reports the whole value, and its fix takes the period too."""
    slot = slot_at(field, definition, column)
    flaws = slot.form.flaws(slot.holding(rest, slot.source_in(field.text))) if slot else []
    return any(flaw.remedy for flaw in flaws)
