"""What the thing under the cursor means."""

import unicodedata
from typing import NamedTuple

from marc_ls.ide import describing
from marc_ls.ide.call_numbers import describe_call_number
from marc_ls.ide.class_practice import describe_practice
from marc_ls.ide.context import Context, Span
from marc_ls.ide.other_scripts import (
    has_escaped_script,
    legible,
    without_direction_marks,
)
from marc_ls.ide.outline import words_of
from marc_ls.ide.page import Page
from marc_ls.ide.values import parts_at
from marc_ls.standard.code_lists import code_list, lists_of, look_up
from marc_ls.standard.model import FieldDefinition
from marc_ls.syntax.cursor import Part, Target, target_at
from marc_ls.syntax.field import Field, Subfield
from marc_ls.syntax.linkage import partner_lines
from marc_ls.syntax.marc8 import needs_transcoding
from marc_ls.syntax.mnemonics import Mnemonic, mnemonics
from marc_ls.syntax.record import Record

_LONGEST = 1_000
_MOST_PARTNERS = 5


class Hover(NamedTuple):
    text: str
    span: Span


def hover(context: Context, line: int, column: int, markdown: bool) -> Hover | None:
    field, definition = context.field_at(line)
    target = target_at(field, column)
    if target is None:
        return None
    page = Page(markdown)
    if target.part is Part.MNEMONIC:
        describe_mnemonic(page, mnemonics()[field.text[target.start + 1 : target.end - 1]])
        _decode(page, field, column)
    elif target.part is Part.INDICATOR and definition.indicators:
        describing.describe_indicator(
            page, definition, target.offset, field.head.indicators[target.offset]
        )
        describe_practice(page, definition, f"ind{target.offset + 1}")
    elif target.subfield and definition.subfields:
        _describe_subfield(page, context, field, definition, target.subfield)
    elif target.part is Part.POSITION and context.layout_of(field):
        target = _describe_position(page, context, field, target)
    else:
        _describe_field(page, context, field, definition)
    return Hover(str(page), Span(line, target.start, min(target.end, len(field.text))))


def _describe_field(
    page: Page, context: Context, field: Field, definition: FieldDefinition
) -> None:
    describing.introduce_field(page, definition, "880 for " * (field.tag != definition.tag))
    _show_partners(page, context.record, field)
    if layout := context.layout_of(field):
        describing.tabulate_positions(page, layout, field.fixed_data)
    elif definition.holds:
        page.listing("", parts_at(field, definition, field.head.data_start))
    describe_call_number(page, field, definition, None)
    describe_practice(page, definition)
    describing.detail_field(page, definition)


def _describe_position(page: Page, context: Context, field: Field, target: Target) -> Target:
    layout = context.layout_of(field)
    position = layout and layout.at(target.offset)
    if not layout or not position:
        is_inside = layout and not layout.is_complete
        page.title(
            f"{field.tag}/{target.offset:02}",
            "depends on the type of material" if is_inside else "past the end of the field",
        )
        return target
    definition, start = context.format.field(field.tag), field.head.data_start
    # A column between two positions would count as the end of the first.
    parts = parts_at(field, definition, start + position.end) if position.holds else []
    describing.describe_position(page, definition, layout.name, position, field.fixed_data, parts)
    return target._replace(start=start + position.start, end=start + position.end)


def _describe_subfield(
    page: Page, context: Context, field: Field, definition: FieldDefinition, subfield: Subfield
) -> None:
    each = definition.subfields.get(subfield.code)
    if each is None:
        page.title(
            f"{definition.tag} ${subfield.code}",
            "local use" if subfield.code == "9" else "not defined in this field",
        )
        current = [other for other in definition.subfields.values() if not other.obsolete]
        page.listing("", [(f"${other.code}", describing.subfield_name(other)) for other in current])
        return
    describing.introduce_subfield(page, definition, each)
    _decode(page, field, subfield.end)
    value = subfield.value.strip()[:200]
    parts = [] if definition.is_in("call-number") else parts_at(field, definition, subfield.end)
    lists = lists_of(field, definition, subfield.code)
    if found := look_up(lists, value):
        page.value("Here", value, describing.meaning_of(found))
    elif lists and not parts:
        page.paragraph(f"Takes a {code_list(lists[0]).title} code.")
    page.listing("", [part for part in parts if not found or part != (value, found.name)])
    if subfield.code == "6":
        _show_partners(page, context.record, field)
    if not (subfield.code == "2" and each.lists):
        describe_call_number(page, field, definition, subfield)
    describe_practice(page, definition, f"${subfield.code}")
    describing.detail_subfield(page, definition, each)


def _decode(page: Page, field: Field, column: int) -> None:
    """The subfield at this column as it reads, if that is not how it is written."""
    value = next((each.value for each in field.subfields if each.start < column <= each.end), "")
    if needs_transcoding(value) and not has_escaped_script(text := legible(value[:_LONGEST])):
        page.paragraph(f"Reads as: {without_direction_marks(text)}")
        if has_escaped_script(value):
            page.paragraph("This is MARC-8. The record's code actions convert it to Unicode.")


def _show_partners(page: Page, record: Record, field: Field) -> None:
    for partner in map(record.field, partner_lines(record, field)[:_MOST_PARTNERS]):
        words = without_direction_marks(words_of(partner)[:_LONGEST])
        page.paragraph(f"Paired with {partner.tag}: {words}")


def describe_mnemonic(page: Page, mnemonic: Mnemonic) -> None:
    page.title(f"{{{mnemonic.name}}}", "character mnemonic")
    if mnemonic.text:
        code_points = " ".join(f"U+{ord(character):04X}" for character in mnemonic.text)
        page.value("Stands for", sample_of(mnemonic), f"{name_of(mnemonic)}, {code_points}")
    page.value("In MARC-8", mnemonic.marc8.hex(" ").upper())
    if mnemonic.is_diacritic:
        page.paragraph("A diacritic is written before its letter.")


def sample_of(mnemonic: Mnemonic) -> str:
    return "\u25cc" * mnemonic.is_diacritic + unicodedata.normalize("NFC", mnemonic.text)


def name_of(mnemonic: Mnemonic) -> str:
    text = unicodedata.normalize("NFC", mnemonic.text)
    return " + ".join(
        unicodedata.name(character, "control character").lower() for character in text
    )
