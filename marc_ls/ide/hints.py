"""Labels shown in the text: the positions of fixed fields, and the names of fields."""

from collections.abc import Iterator
from typing import NamedTuple

from marc_ls.ide.context import Context
from marc_ls.ide.describing import decode
from marc_ls.standard.model import Layout, Position
from marc_ls.standard.wording import short_name

_BLANK = "\N{OPEN BOX}"


class Hint(NamedTuple):
    line: int
    column: int
    label: str
    tooltip: str


def position_hints(context: Context, line: int) -> Iterator[Hint]:
    field = context.record.field(line)
    layout, data = context.layout_of(field), field.fixed_data
    for position in coded_positions(layout) if layout else ():
        if position.start < len(data):
            column = field.head.data_start + position.start
            meaning = decode(position, data[position.start : position.end])
            tooltip = f"{field.tag}/{position.label} {position.name}"
            # A leader's blanks are written as spaces, which would look like a gap between labels.
            blank = _BLANK if field.text[column] == " " else ""
            label = f"{short_name(position)}:{blank}"
            yield Hint(line, column, label, f"{tooltip}: {meaning}" if meaning else tooltip)


def coded_positions(layout: Layout) -> list[Position]:
    """Those that a cataloguer chooses a value for."""
    return [
        each
        for each in layout.positions
        if not (each.is_undefined or each.computed or list(each.codes) == ["2"])
    ]


def name_hints(context: Context, line: int) -> Iterator[Hint]:
    field, definition = context.field_at(line)
    if field.tag and definition.name:
        yield Hint(line, field.head.tag_end, definition.name, definition.about)


def position_name_at(context: Context, line: int, column: int) -> str | None:
    field = context.record.field(line)
    layout = context.layout_of(field)
    position = layout and layout.at(column - field.head.data_start)
    return f"{field.tag}/{position.label} {position.name}" if position else None
