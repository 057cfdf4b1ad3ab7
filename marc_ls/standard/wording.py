"""How messages name fields, codes and record text."""

from collections.abc import Iterable

from marc_ls.standard.code_lists import code_list
from marc_ls.standard.model import Code, FieldDefinition, Position
from marc_ls.syntax.field import Field
from marc_ls.syntax.head import LEADER

ORDINALS = ("first", "second")
LONGEST_QUOTE = 60
_MOST_CHOICES = 8


def quote(value: str) -> str:
    """Record text for a message: short, with nothing in it that cannot be seen."""
    shown = value[:LONGEST_QUOTE] + ("..." if len(value) > LONGEST_QUOTE else "")
    if not shown.isprintable():
        shown = "".join(c if c.isprintable() else f"<U+{ord(c):04X}>" for c in shown)
    return f'"{shown}"'


def shown(code: str) -> str:
    if not code.strip(" "):
        return "blank"
    return code if code.isascii() and code.isalnum() else quote(code)


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def either(words: Iterable[str]) -> str:
    *others, last = list(words) or ["nothing"]
    return f"{', '.join(others)} or {last}" if others else last


def choices(codes: Iterable[Code]) -> str:
    """The current codes, with their meanings where there are few."""
    current = [code for code in codes if not code.obsolete and "local" not in code.attributes]
    if len(current) > 3 * _MOST_CHOICES:
        return "one of the codes that hover lists"
    is_brief = len(current) <= 4 and all(len(code.name) < 60 for code in current)
    return either(
        f"{shown(code.code)} ({code.name})" if is_brief else shown(code.code) for code in current
    )


def label(field: Field, definition: FieldDefinition) -> str:
    if field.tag == LEADER:
        return "Leader"
    return field.tag if field.tag == definition.tag else f"{field.tag} (for {definition.tag})"


def position_name(field: Field, position: Position) -> str:
    tag = "Leader" if field.tag == LEADER else field.tag
    return f"{tag}/{position.label}" + ("" if position.is_undefined else f" ({position.name})")


def short_name(position: Position) -> str:
    entry = code_list("position-labels").codes.get(position_key(position))
    return entry.name if entry else position.name.split()[0]


def position_key(position: Position) -> str:
    """What lists call a position, whichever field and material it is in."""
    return position.name.lower().replace(" ", "_")
