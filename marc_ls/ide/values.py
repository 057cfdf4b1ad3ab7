"""What a value's form has to say to the person at the cursor."""

from marc_ls.forms.form import Part
from marc_ls.forms.slots import slot_at
from marc_ls.standard.model import Code, FieldDefinition
from marc_ls.syntax.field import Field

_LONGEST = 200


def parts_at(field: Field, definition: FieldDefinition, column: int, text: str = "") -> list[Part]:
    """The value at this column taken apart, or `text` as if it stood there."""
    slot = slot_at(field, definition, column)
    text = (text or slot.value_in(field.text).text)[:_LONGEST] if slot else ""
    return slot.form.parts(slot.holding(text, slot.source_in(field.text))) if slot and text else []


def choices_at(field: Field, definition: FieldDefinition, column: int) -> list[Code]:
    """The values that the form offers and that start with what is typed before this column."""
    slot = slot_at(field, definition, column)
    if not (slot and slot.form.choices):
        return []
    typed = field.text[slot.span_in(field)[0] : column][:_LONGEST]
    codes = slot.form.choices(slot.holding(typed, slot.source_in(field.text)))
    fitting = [
        code for code in codes if code.code.lower().startswith(typed.lower()) and not code.obsolete
    ]
    return sorted(fitting, key=lambda code: code.code != typed)
