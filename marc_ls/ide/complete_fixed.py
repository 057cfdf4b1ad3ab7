"""Completing a code of a fixed field. The code overwrites, so later positions never move."""

from marc_ls.ide.choices import Choice, Replacement, matching
from marc_ls.ide.context import typed
from marc_ls.lint.rules.fixed_fields import wrong_codes
from marc_ls.standard.code_lists import code_list
from marc_ls.standard.model import FILL, Layout
from marc_ls.syntax.field import Field
from marc_ls.syntax.head import LEADER


def fixed_choices(field: Field, layout: Layout, column: int) -> list[Choice]:
    data, offset = field.fixed_data, column - field.head.data_start
    surplus = _surplus(field, layout)
    position = layout.at(offset - surplus)
    if position is None or position.computed:
        return []
    start = offset - surplus if position.each else position.start
    width = 1 if position.each else position.end - position.start
    end, search_start = min(start + width + surplus, len(data)), offset - surplus
    gap = layout.length - len(data)
    if 0 < gap <= start + width - offset and _was_deleted(layout, data, start, width):
        end, search_start = start + width - gap, start
    codes = [
        *(code for name in position.lists for code in code_list(name).codes.values()),
        *position.codes.values(),
    ]
    found = matching(codes, data[search_start:offset], position.lists)
    if search_start == offset > start:
        # Where keys overwrite, what was typed is the part of the code before the cursor.
        found.sort(key=lambda code: not code.code.startswith(data[start:offset]))
    choices = []
    for code in found:
        value = code.code.ljust(width)
        edit = Replacement(
            field.head.data_start + start,
            field.head.data_start + end,
            value if field.tag == LEADER else typed(value),
        )
        choices.append(
            Choice(
                "value",
                typed(code.code),
                code.name,
                edit,
                about=code.attributes.get("about")
                or f"{field.tag}/{position.label} {position.name}",
            )
        )
    return choices


def _surplus(field: Field, layout: Layout) -> int:
    """How far typing has pushed the rest along. What was typed is a search, and goes too."""
    data, extra = field.fixed_data, field.text[field.head.data_start + layout.length :]
    if not extra or (field.tag == "007" and not layout.is_complete):
        return 0
    has_trailing_spaces = not extra.strip(" ") and not wrong_codes(layout, data[: layout.length])
    return 0 if has_trailing_spaces else len(extra)


def _was_deleted(layout: Layout, data: str, start: int, width: int) -> bool:
    """Whether all that the field lacks is part of this code, so that the new one fills the gap."""
    if layout.shortest != layout.length:
        return False
    restored = data[:start] + FILL * width + data[start + width - layout.length + len(data) :]
    later = [wrong for wrong in wrong_codes(layout, restored) if wrong[1] >= start + width]
    return not later and (bool(wrong_codes(layout, data)) or data[-1:] != data[-2:-1])
