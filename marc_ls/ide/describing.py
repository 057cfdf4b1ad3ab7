"""The parts of a definition, told for a cataloguer. Hover and `explain` both show these."""

from collections.abc import Iterable
from itertools import groupby

from marc_ls.forms.form import Part
from marc_ls.ide.context import typed
from marc_ls.ide.page import Page
from marc_ls.standard.code_lists import code_list, look_up
from marc_ls.standard.formats import BIBLIOGRAPHIC
from marc_ls.standard.model import (
    Code,
    FieldDefinition,
    Layout,
    Position,
    Status,
    SubfieldDefinition,
)
from marc_ls.standard.wording import ORDINALS

_REQUIREMENTS = {"M": "mandatory", "A": "mandatory if applicable", "O": "optional"}
_LINK = "Library of Congress documentation"


def introduce_field(page: Page, definition: FieldDefinition, prefix: str = "") -> None:
    name = definition.format.name
    if definition.status is Status.UNDEFINED:
        page.title(definition.tag, f"not a field of the {name} format")
        return
    traits = [_repeats(definition.repeatable)] * (definition.status is not Status.LOCAL)
    traits += ["local practice, not checked"] * (definition.status is Status.LOCAL)
    traits += [f"{name} format"] * (name != BIBLIOGRAPHIC)
    page.title(f"{prefix}{definition.tag} {definition.name}", ", ".join(traits))
    if definition.status is Status.OBSOLETE:
        page.paragraph(_obsolete(definition.use))
    page.paragraph(definition.about)


def detail_field(page: Page, definition: FieldDefinition) -> None:
    for index, indicator in enumerate(definition.indicators):
        if indicator.is_undefined:
            page.paragraph(f"{ORDINALS[index].title()} indicator: undefined, so blank")
        else:
            page.listing(
                f"{ORDINALS[index].title()} indicator: {indicator.name}",
                _meanings(indicator.current),
            )
    subfields = [each for each in definition.subfields.values() if not each.obsolete]
    page.listing("Subfields:", [(f"${each.code}", subfield_name(each)) for each in subfields])
    page.paragraph(_levels(definition.levels))
    if definition.example:
        page.sample([f"={definition.tag}  {definition.example}"])
    page.link(_LINK, definition.url)


def subfield_name(subfield: SubfieldDefinition) -> str:
    return f"{subfield.name} ({'R' if subfield.repeatable else 'NR'})"


def describe_indicator(
    page: Page, definition: FieldDefinition, index: int, value: str | None
) -> None:
    indicator = definition.indicators[index]
    page.title(f"{definition.tag} {ORDINALS[index]} indicator: {indicator.name}")
    if value is not None and indicator.values:
        page.value("Here", typed(value), meaning_of(indicator.values.get(value)))
        _explain_codes(page, indicator.values, [value])
    page.paragraph(indicator.about or "It is always blank." * indicator.is_undefined)
    if not indicator.is_undefined:
        page.listing("", _meanings(indicator.current), value and typed(value))
    page.link(_LINK, definition.url)


def introduce_subfield(
    page: Page, definition: FieldDefinition, subfield: SubfieldDefinition
) -> None:
    page.title(f"{definition.tag} ${subfield.code} {subfield.name}", _repeats(subfield.repeatable))
    if subfield.obsolete:
        page.paragraph(_obsolete(subfield.use))
    page.paragraph(subfield.about)


def detail_subfield(page: Page, definition: FieldDefinition, subfield: SubfieldDefinition) -> None:
    page.listing("", _meanings(subfield.values.values()))
    page.paragraph(_levels(subfield.levels))
    page.link(_LINK, definition.url)


def describe_position(
    page: Page,
    definition: FieldDefinition,
    material: str,
    position: Position,
    data: str | None,
    parts: Iterable[Part] = (),
) -> None:
    page.title(f"{definition.tag}/{position.label} {position.name}", material)
    value = data[position.start : position.end] if data else ""
    if value:
        page.value("Here", typed(value), decode(position, value))
        _explain_codes(page, position.codes, _codes_in(position, value))
    page.listing("", parts)
    page.paragraph(position.about)
    if position.lists:
        page.paragraph(f"Takes a MARC {code_list(position.lists[0]).title} code.")
    if not position.is_undefined:
        current = [code for code in position.codes.values() if not code.obsolete]
        page.listing("", _meanings(current), typed(value.rstrip() or value[:1]))
    page.link(_LINK, definition.url)


def tabulate_positions(page: Page, layout: Layout, data: str | None) -> None:
    positions = [each for each in layout.positions if data is None or each.start < len(data)]
    if data is None:
        page.listing(layout.name, [(each.label, each.name) for each in positions])
        return
    rows = []
    for position in positions:
        value = data[position.start : position.end]
        if value.strip(" |") or not position.is_undefined:
            rows.append((position.label, position.name, typed(value), decode(position, value)))
    page.table(("Pos.", layout.name or "Element", "Value", "Meaning"), rows, code_column=2)


def decode(position: Position, value: str) -> str:
    """What a position's value means, or nothing for a number or a date."""
    if position.lists and value not in position.codes:
        return meaning_of(look_up(position.lists, value.rstrip()))
    if value in position.codes or (position.is_enumerated and not position.each):
        return (
            ""
            if position.matches_pattern(value) and value not in position.codes
            else meaning_of(position.codes.get(value))
        )
    codes = _codes_in(position, value) if position.each else []
    return "; ".join(meaning_of(position.codes.get(code)) for code in codes)


def _codes_in(position: Position, value: str) -> list[str]:
    return list(dict.fromkeys(value.replace(" ", "") or " ")) if position.each else [value]


def _explain_codes(page: Page, defined: dict[str, Code], codes: list[str]) -> None:
    for code in codes:
        if code in defined:
            page.paragraph(defined[code].attributes.get("about", ""))


def meaning_of(code: Code | None) -> str:
    if code is None:
        return "Not a defined value"
    return f"{code.name}. {_obsolete(code.use)}" if code.obsolete else code.name


def _meanings(codes: Iterable[Code]) -> list[tuple[str, str]]:
    """A run of digits with one meaning, such as the nonfiling counts, takes one line."""
    meanings = []
    for name, group in groupby(codes, key=lambda code: code.name):
        values = [typed(code.code) for code in group]
        is_run = len(values) > 3 and "".join(values).isdigit()
        meanings += (
            [(f"{values[0]}-{values[-1]}", name)] if is_run else [(value, name) for value in values]
        )
    return meanings


def _repeats(repeatable: bool) -> str:
    return "repeatable" if repeatable else "not repeatable"


def _obsolete(use: str) -> str:
    return f"Obsolete: use {'blank' if use == '#' else use}." if use else "Obsolete."


def _levels(levels: dict[str, str]) -> str:
    return " ".join(
        f"{level.title()} level: {_REQUIREMENTS[code]}." for level, code in levels.items()
    )
