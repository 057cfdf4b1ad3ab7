"""Completing an indicator, with its meaning. At the end of a line each choice leads to the next."""

from marc_ls.ide.choices import Choice, Replacement
from marc_ls.ide.context import typed
from marc_ls.standard.model import Code, FieldDefinition
from marc_ls.standard.wording import ORDINALS
from marc_ls.syntax.field import Field


def indicator_choices(
    field: Field, definition: FieldDefinition, column: int, can_lead_on: bool
) -> list[Choice]:
    head = field.head
    index = column - head.indicators_start
    indicator = definition.indicators[index]
    is_last = column == len(field.text)
    rest = field_opening(definition, index + 1, True) if is_last and can_lead_on else ""
    # Where the indicators were left out, a letter here is the start of the data.
    is_taken = len(head.indicators) == 2 and not field.text[column : column + 1].isalpha()
    return [
        Choice(
            "value",
            typed(code.code),
            code.name,
            Replacement(column, column + (is_taken and not is_last), typed(code.code) + rest),
            about=code.attributes.get("about") or indicator.about,
            leads_on=is_last and can_lead_on,
        )
        for code in _usual_first(definition, index)
    ]


def field_opening(definition: FieldDefinition, index: int, stops_at_choice: bool) -> str:
    """The usual indicators from this one on, and the first subfield code."""
    if index == 2:
        return f"${definition.usual[0]}"
    codes = _usual_first(definition, index)
    if stops_at_choice and len(codes) > 1:
        return ""
    value = typed(codes[0].code if codes else " ")
    return value + field_opening(definition, index + 1, stops_at_choice)


def usual_meanings(definition: FieldDefinition) -> list[str]:
    """What the usual indicators say, where there was a choice."""
    return [
        f"{ORDINALS[index].title()} indicator {typed(codes[0].code)}: {codes[0].name}."
        for index in (0, 1)
        if len(codes := _usual_first(definition, index)) > 1
    ]


def _usual_first(definition: FieldDefinition, index: int) -> list[Code]:
    """The example's value is the usual one, unless it counts the letters of an article."""
    if not definition.indicators:
        return []
    indicator = definition.indicators[index]
    usual = "0" if indicator.nonfiling else definition.example[index : index + 1]
    return sorted(indicator.current, key=lambda code: typed(code.code) != usual)
