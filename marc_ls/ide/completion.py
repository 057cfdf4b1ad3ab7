"""What may be typed at the cursor."""

import re
import string
from datetime import date

from marc_ls.ide.choices import Choice, Replacement
from marc_ls.ide.complete_fixed import fixed_choices
from marc_ls.ide.complete_indicators import indicator_choices
from marc_ls.ide.complete_tags import tag_choices
from marc_ls.ide.complete_values import value_choices
from marc_ls.ide.context import Context
from marc_ls.ide.describing import subfield_name
from marc_ls.ide.hover import name_of, sample_of
from marc_ls.standard.model import FieldDefinition
from marc_ls.syntax.field import Field
from marc_ls.syntax.head import LEADER, Kind
from marc_ls.syntax.mnemonics import ESCAPES, mnemonics

# Each key that opens a list, or that ends one: an editor keeps a list open until it asks again,
# and an item of a stale list would replace whatever has been typed since.
TRIGGERS = "=${} \\" + string.digits + string.ascii_lowercase
_TAG_SO_FAR = re.compile(rf"=?(?:\d{{0,3}}|(?!{LEADER} )[A-Za-z]+(?: [A-Za-z]+)* ?)")


def complete(
    context: Context,
    line: int,
    column: int,
    today: date,
    is_just_typed: bool = False,
    can_lead_on: bool = False,
) -> list[Choice]:
    """
    `is_just_typed` says that the character before the cursor asked for this, and not the user.
    `can_lead_on` says that the editor opens the next list after a choice that leads on.
    """
    field, definition = context.field_at(line)
    head = field.head
    if column < 60 and _TAG_SO_FAR.fullmatch(field.text[:column]):
        is_prose = is_just_typed and not field.text.startswith("=")
        return [] if is_prose else tag_choices(context, line, column, today, can_lead_on)
    if layout := context.layout_of(field):
        return [] if is_just_typed else fixed_choices(field, layout, column)
    if head.kind is not Kind.DATA or column < head.indicators_start:
        return []
    if column <= head.data_start:
        is_typing_on = column == len(field.text) and column < head.indicators_start + 2
        if is_just_typed and not is_typing_on:
            return []
        return _before_the_data(field, definition, column, can_lead_on)
    if opening := re.search(r"\{[0-9A-Za-z]*$", field.text[max(0, column - 13) : column]):
        return _mnemonic_choices(field.text, column - len(opening[0]), column)
    subfield = next(each for each in reversed(field.subfields) if each.start < column)
    if column > subfield.start + 1:
        return value_choices(field, definition, subfield, column)
    # A new $ may stand before text, whose first letter must not be taken for a code.
    is_word = subfield.value[:1].islower() or (subfield.code + subfield.value[:1]).isdigit()
    has_code = subfield.code in definition.subfields and not (is_just_typed or is_word)
    used = "".join(each.code for each in field.subfields if each is not subfield)
    return _code_choices(definition, used, subfield.start, column + has_code, can_lead_on)


def _before_the_data(
    field: Field, definition: FieldDefinition, column: int, can_lead_on: bool
) -> list[Choice]:
    start = field.head.indicators_start
    index, count = column - start, field.head.data_start - start
    if index == 2 and (count > 2 or not field.codes):
        return _code_choices(definition, field.codes, column, column, can_lead_on)
    if index > 1 or not definition.indicators:
        return []
    return indicator_choices(field, definition, column, can_lead_on)


def _code_choices(
    definition: FieldDefinition, used: str, start: int, end: int, can_lead_on: bool
) -> list[Choice]:
    """The usual codes that the field still lacks come first."""
    lacking = set(definition.usual) - set(used)
    subfields = sorted(definition.subfields.items(), key=lambda pair: pair[0] not in lacking)
    return [
        Choice(
            "subfield",
            f"${code}",
            subfield_name(each),
            Replacement(start, end, f"${code}"),
            about=each.about,
            leads_on=can_lead_on,
        )
        for code, each in subfields
        if not each.obsolete and (each.repeatable or code not in used)
    ]


def _mnemonic_choices(text: str, start: int, column: int) -> list[Choice]:
    closing = re.match(r"[0-9A-Za-z]*\}", text[column : column + 13])
    end = column + (closing.end() if closing else 0)
    typed_so_far = text[start + 1 : column].lower()
    # The other names stand for plain ASCII, often with a loss: {szlig} is "ss".
    useful = [
        each
        for each in mnemonics().values()
        if each.name in ESCAPES or not (each.text.isascii() or each.is_byte)
    ]
    found = [each for each in useful if each.name.lower().startswith(typed_so_far)]
    found += [each for each in useful if each not in found and typed_so_far in name_of(each)]
    return [
        Choice(
            "value",
            f"{{{each.name}}}",
            f"{sample_of(each)} {name_of(each)}",
            Replacement(start, end, f"{{{each.name}}}"),
        )
        for each in sorted(found, key=lambda each: each.name not in ESCAPES)
    ]
