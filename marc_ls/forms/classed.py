"""The class numbers in a field, each with its scheme. `class-fields.txt` says where they stand."""

import re
from functools import cache
from typing import NamedTuple

from marc_ls.forms.class_homes import NLM_CLASS
from marc_ls.schemes.scheme import Scheme, copy_for
from marc_ls.schemes.shelving import LIKE_LC, family_of, table_prefix
from marc_ls.standard.model import FieldDefinition
from marc_ls.standard.outline import parse_entry, read_entries
from marc_ls.syntax.field import Field, Subfield
from marc_ls.syntax.mnemonics import readable

_LONGEST = 200
_MOST = 50


class ClassNumber(NamedTuple):
    subfield: Subfield
    source: str  # Empty where nothing says which scheme it is from.
    text: str  # With whatever the next subfield adds to the class.
    prefix: str = ""  # What the scheme has before it, and the field leaves out.

    def in_copy(self, scheme: Scheme) -> str:
        """The number as this copy has it: a list of map areas may leave out their G too."""
        is_bare = self.source == "lcc" and self.prefix and scheme.exact(self.text)
        return self.text if is_bare else self.prefix + self.text


def class_numbers(field: Field, definition: FieldDefinition) -> list[ClassNumber]:
    place = _place_of(definition)
    if place is None:
        return []
    source = _source(field, place)
    subfields = field.subfields[:_MOST]
    numbers, table = [], ""
    for subfield, after in zip(subfields, [*subfields[1:], None], strict=False):
        if subfield.code == "z" and source == "ddc":
            table = _text(subfield)
        elif subfield.code in place.get("in", "a"):
            text = _text(subfield) + _continuation(source, place, subfield, after)
            is_lent = source == "nlm" and re.match(rf"(?!Z?{NLM_CLASS}(?![A-Z]))[A-Z]+ ?\d", text)
            prefix = table_prefix(table) or place.get("prefix", "") * (source == "lcc")
            numbers.append(ClassNumber(subfield, "lcc" if is_lent else source, text, prefix))
        # A table's name holds for the next number, and for the end of its span.
        if subfield.code != "z" and not (subfield.code == "a" and after and after.code in "bc"):
            table = ""
    return numbers


def holds_class_numbers(definition: FieldDefinition) -> bool:
    return _place_of(definition) is not None


def copy_of(source: str, definition: FieldDefinition) -> Scheme | None:
    """The library's own copy of a scheme."""
    return copy_for(source, definition.format.profile.schemes)


def _source(field: Field, place: dict[str, str]) -> str:
    if "scheme" in place:
        return place["scheme"]  # Here $2 is its edition.
    if named := field.value("2").strip():
        return named[:_LONGEST]
    for key, indicator in zip(("ind1", "ind2"), field.head.indicators, strict=False):
        by_value = dict(each.split("=") for each in place.get(key, "").split())
        if source := by_value.get(indicator.replace(" ", "#")):
            return source
    return ""


def _continuation(
    source: str, place: dict[str, str], subfield: Subfield, after: Subfield | None
) -> str:
    if after is None or after.code in place.get("in", "a"):
        return ""
    if family_of(source) == "bisacsh" and after.code == "x" and len(subfield.value) == 3:
        return _text(after)
    # An LC schedule may give a meaning to the Cutter of the item number.
    if source in LIKE_LC and after.code in "bi" and re.match(r"\.?[A-Z]\d", after.value):
        return _text(after) if after.value.startswith(".") else f" {_text(after)}"
    return ""


def _text(subfield: Subfield) -> str:
    return readable(subfield.value[:_LONGEST]).strip()


def _place_of(definition: FieldDefinition) -> dict[str, str] | None:
    places = _places(definition.format.name)
    return places.get(definition.tag, places.get(definition.tag[:2] + "X"))


@cache
def _places(format_name: str) -> dict[str, dict[str, str]]:
    entry = read_entries("class-fields.txt").get(format_name)
    return {each.key: each.attributes for each in parse_entry(entry).children} if entry else {}
