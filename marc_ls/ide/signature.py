"""A field's subfields in a row, with the one being typed marked."""

from typing import NamedTuple

from marc_ls.ide.context import Context
from marc_ls.ide.describing import subfield_name


class Parameter(NamedTuple):
    label: str
    about: str


class Signature(NamedTuple):
    # The tag is the first, and is marked where no subfield is: the protocol cannot mark nothing.
    parameters: list[Parameter]
    current: int


def signature(context: Context, line: int, column: int) -> Signature | None:
    field, definition = context.field_at(line)
    subfields = [
        each
        for each in definition.subfields.values()
        if not each.obsolete or each.code in field.codes
    ]
    if not field.tag or not subfields or column < field.head.indicators_start:
        return None
    code = next((each.code for each in reversed(field.subfields) if each.start < column), None)
    current = next((index for index, each in enumerate(subfields, 1) if each.code == code), 0)
    parameters = [
        Parameter(f"${each.code} {subfield_name(each)}", each.about) for each in subfields
    ]
    return Signature([Parameter(definition.tag, definition.name), *parameters], current)
