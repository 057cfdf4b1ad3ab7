"""The leader, 006, 007 and 008 as a form: each element by name, with its value and its options."""

from typing import NamedTuple

from marc_ls.ide.choices import Replacement, matching
from marc_ls.ide.context import Context, typed
from marc_ls.ide.describing import decode
from marc_ls.ide.hints import coded_positions
from marc_ls.standard.code_lists import code_list
from marc_ls.standard.model import FILL, Layout, Position
from marc_ls.standard.wording import short_name
from marc_ls.syntax.field import Field
from marc_ls.syntax.head import LEADER


class Option(NamedTuple):
    code: str
    meaning: str
    value: str  # What the whole element becomes.
    chosen: bool


class Element(NamedTuple):
    place: str  # Such as 008/35-37.
    label: str
    name: str
    about: str
    width: int
    value: str
    meaning: str
    several: bool  # Whether it holds several codes, so that an option adds or removes one.
    options: list[Option]


class FixedField(NamedTuple):
    tag: str
    line: int
    title: str
    problem: str  # Why it has no elements, or nothing.
    elements: list[Element]


def fixed_fields(context: Context) -> list[FixedField]:
    found = []
    for field in context.record.fields:
        if layout := context.layout_of(field):
            problem = _problem(field, layout)
            positions = [] if problem else coded_positions(layout)
            title = "Leader" if field.tag == LEADER else f"{field.tag} {layout.name}".strip()
            elements = [_element(field, each) for each in positions]
            found.append(FixedField(field.tag, field.line, title, problem, elements))
    return found


def set_element(context: Context, line: int, place: str, value: str) -> Replacement:
    """The edit that gives an element this value, padded. Raises ValueError with the reason."""
    field = context.record.field(line)
    layout = context.layout_of(field)
    positions = layout.positions if layout and not _problem(field, layout) else []
    position = next((each for each in positions if _place(field, each) == place), None)
    if layout is None or position is None:
        raise ValueError(f"This line has no {place} to set. Look at the record, and try again.")
    width = position.end - position.start
    if len(value) > width or not (value.isascii() and value.isprintable()) or "$" in value:
        raise ValueError(
            f"{place} {position.name} holds up to {width} plain letters or digits, not '{value}'."
        )
    value = value.replace("\\", " ").replace("#", " ")
    text = value.ljust(width, FILL if value == FILL else " ")
    # A 007 may stop early, and the positions on the way to this one are then not coded.
    size = len(field.fixed_data)
    start = min(position.start, size)
    text = FILL * (position.start - start) + text
    has_spaces = field.tag == LEADER and "\\" not in field.text
    offset = field.head.data_start
    return Replacement(
        offset + start, offset + min(position.end, size), text if has_spaces else typed(text)
    )


def right_lengths(context: Context, text: str) -> range:
    """The lengths that are right for the data of a line with this text, if it is a fixed field."""
    field = Field(text)
    layout = context.layout_of(field)
    if layout is None:
        return range(0)
    # While a 007's category is being retyped, any category's length is right.
    is_open = field.tag == "007" and not layout.is_complete
    layouts = context.format.layouts(field.tag) if is_open else [layout]
    return range(min(each.shortest for each in layouts), max(each.length for each in layouts) + 1)


def _problem(field: Field, layout: Layout) -> str:
    """In a field of the wrong length, there is no telling which code is which element's."""
    size = len(field.fixed_data)
    if size == layout.length or (field.tag == "007" and size < layout.length):
        return ""
    return f"It has {size} characters and needs {layout.length}. Mend that in the text first."


def _element(field: Field, position: Position) -> Element:
    value = field.fixed_data[position.start : position.end]
    return Element(
        _place(field, position),
        short_name(position),
        position.name,
        position.about,
        position.end - position.start,
        typed(value),
        decode(position, value) if value else "",
        position.each,
        _options(position, value),
    )


def _options(position: Position, value: str) -> list[Option]:
    listed = (code for name in position.lists for code in code_list(name).codes.values())
    by_name = sorted(listed, key=lambda code: code.name)
    width = position.end - position.start
    options = []
    for code in matching([*by_name, *position.codes.values()], "", position.lists):
        if position.each and code.code not in (" ", FILL):
            chosen = code.code in value
            kept = "".join(each for each in value if each not in (" ", FILL, code.code))
            result = (kept if chosen else kept + code.code).ljust(width)
        else:
            result = code.code * width if position.each else code.code.ljust(width)
            chosen = result == value
        if len(result) == width:
            options.append(Option(typed(code.code), code.name, typed(result), chosen))
    return options


def _place(field: Field, position: Position) -> str:
    return f"{field.tag}/{position.label}"
