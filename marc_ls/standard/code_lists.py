"""Languages, countries, relators, source codes and the other lists that values come from."""

import os
from collections.abc import Iterable
from functools import cache, lru_cache
from typing import NamedTuple

from marc_ls.standard.building import build_codes
from marc_ls.standard.model import Code, FieldDefinition, SubfieldDefinition
from marc_ls.standard.outline import DATA, parse_entry, read_entries
from marc_ls.syntax.field import Field

# The sources that RDA's types may be cited from, each with the list of its terms.
RDA_SOURCES = {
    "rdacontent": "rdacontent",
    "rdaco": "rdacontent",
    "rdamedia": "rdamedia",
    "rdamt": "rdamedia",
    "rdacarrier": "rdacarrier",
    "rdact": "rdacarrier",
}


class CodeList(NamedTuple):
    title: str
    is_complete: bool  # Recent and whole enough that a code it lacks is probably wrong.
    codes: dict[str, Code]
    accepts: tuple[str, ...]  # Other lists whose codes may be used in its place.


@cache
def code_list(name: str) -> CodeList:
    """A list that we do not hold is empty and incomplete."""
    if not os.path.exists(os.path.join(DATA, "codes", f"{name}.txt")):
        return CodeList(name.replace("-", " "), False, {}, ())
    node = parse_entry(read_entries("codes", f"{name}.txt")[name])
    accepts = tuple(node.attributes.get("accepts", "").split())
    return CodeList(node.name, "complete" in node.attributes, build_codes(node), accepts)


@lru_cache(maxsize=4096)
def look_up(names: tuple[str, ...], value: str) -> Code | None:
    """The value's entry in these lists or in those they accept. A source may end in /edition."""
    accepted = (other for name in names for other in code_list(name).accepts)
    for name in (*names, *accepted):
        codes = code_list(name).codes
        if code := codes.get(value) or ("/" in value and codes.get(value.partition("/")[0])):
            return code
    return None


def lists_of(field: Field, definition: FieldDefinition, code: str) -> tuple[str, ...]:
    """The MARC lists that a subfield draws on here: none where $2 names some other list."""
    source = field.value("2") if "2" in field.codes else None
    return lists_for(definition, code, field.head.indicators, source)


def lists_for(
    definition: FieldDefinition, code: str, indicators: str, source: str | None
) -> tuple[str, ...]:
    subfield = definition.subfields.get(code)
    if subfield is None or (
        code not in "24" and _names_its_own_list(definition, subfield, indicators, source)
    ):
        return ()
    return subfield.lists


def _names_its_own_list(
    definition: FieldDefinition, subfield: SubfieldDefinition, indicators: str, source: str | None
) -> bool:
    if subfield.holds == "rda-code":
        cited = (source or "").partition("/")[0].strip()
        return bool(cited) and RDA_SOURCES.get(cited) not in subfield.lists
    if source is not None and definition.is_in("own-code-list"):
        return True
    values = (definition.indicator_value(index, indicators) for index in (0, 1))
    return any(value and value.attributes.get("source") == "" for value in values)


@cache
def codes_by_term(name: str) -> dict[str, list[Code]]:
    terms: dict[str, list[Code]] = {}
    for code in code_list(name).codes.values():
        for term in filter(None, (code.name, code.attributes.get("also"))):
            terms.setdefault(term, []).append(code)
    return terms


def nearest(word: str, candidates: Iterable[str], cutoff: float = 0.7) -> str | None:
    import difflib  # Only a fault needs it, and start-up is counted in milliseconds.

    return next(iter(difflib.get_close_matches(word, candidates, 1, cutoff)), None)
