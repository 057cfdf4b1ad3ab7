"""Where a fault sits on its line, and the everyday fixes."""

from marc_ls.lint.finding import Fault, Fix
from marc_ls.standard.wording import LONGEST_QUOTE, ORDINALS, shown
from marc_ls.syntax.field import Field, Subfield
from marc_ls.syntax.head import LEADER


def on_tag(field: Field, message: str, fix: Fix | None = None, line: int = 0) -> Fault:
    return Fault(field.head.tag_start, field.head.tag_end, message, fix, line)


def on_indicator(field: Field, index: int, message: str, fix: Fix | None = None) -> Fault:
    column = field.head.indicators_start + index
    return Fault(column, column + 1, message, fix)


def on_code(subfield: Subfield, message: str, fix: Fix | None = None) -> Fault:
    return Fault(subfield.start, subfield.value_start, message, fix)


def on_value(subfield: Subfield, message: str, fix: Fix | None = None) -> Fault:
    start = subfield.value_start if subfield.value else subfield.start
    return Fault(start, subfield.end, message, fix)


def on_position(
    field: Field, offset: int, value: str, message: str, fix: Fix | None = None
) -> Fault:
    start = field.head.data_start + offset
    return Fault(start, start + len(value), message, fix)


def set_indicator(field: Field, index: int, value: str, safe: bool = False) -> Fix:
    column = field.head.indicators_start + index
    title = f"Change the {ORDINALS[index]} indicator to {shown(value)}"
    return Fix(title, column, column + 1, value.replace(" ", "\\"), safe)


def set_value(subfield: Subfield, value: str, safe: bool = False) -> Fix:
    return Fix(
        f"Change to {value[:LONGEST_QUOTE]}", subfield.value_start, subfield.end, value, safe
    )


def set_code(subfield: Subfield, code: str, safe: bool = False) -> Fix:
    return Fix(f"Change to ${code}", subfield.start, subfield.value_start, f"${code}", safe)


def set_position(field: Field, offset: int, value: str, safe: bool = False) -> Fix:
    start = field.head.data_start + offset
    # Most files write the leader's blanks as spaces, and those of other fields as backslashes.
    text = value if field.tag == LEADER else value.replace(" ", "\\")
    return Fix(f"Change to {shown(value.rstrip() or ' ')}", start, start + len(value), text, safe)


def append(field: Field, text: str) -> Fix:
    return Fix(f"Add {text}", len(field.text), len(field.text), text)
