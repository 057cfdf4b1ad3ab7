"""The flaws that forms find in a field's values, as faults on its line."""

from collections.abc import Iterator

from marc_ls.forms.form import Flaw, Recode, Reindicate, Retag, Rewrite
from marc_ls.forms.slots import PositionSlot, Slot, SubfieldSlot
from marc_ls.lint.finding import Fault, Fix
from marc_ls.lint.rule import REGISTRY, Rule
from marc_ls.lint.spans import on_indicator, set_code, set_indicator, set_position
from marc_ls.standard.model import FieldDefinition
from marc_ls.standard.wording import LONGEST_QUOTE
from marc_ls.syntax.field import Field


def placed(
    flaws: list[Flaw], slot: Slot, field: Field, definition: FieldDefinition
) -> Iterator[tuple[Rule, Fault]]:
    start, end = slot.span_in(field)
    for flaw in flaws:
        fix = _fix(flaw, slot, field, definition)
        if isinstance(flaw.remedy, Reindicate):
            fault = on_indicator(field, flaw.remedy.which, flaw.message, fix)
        else:
            first, last = flaw.span or (0, end - start)
            fault = Fault(start + first, start + last, flaw.message, fix)
        yield REGISTRY[flaw.rule], fault._replace(catalogued_in=flaw.catalogued_in)


def _fix(flaw: Flaw, slot: Slot, field: Field, definition: FieldDefinition) -> Fix | None:
    start, end = slot.span_in(field)
    match flaw.remedy:
        case Rewrite(text, span, title, safe):
            first, last = span or (0, end - start)
            if isinstance(slot, PositionSlot):
                offset = start + first - field.head.data_start
                return set_position(field, offset, text.ljust(last - first), safe)
            title = title or f"Change to {text[:LONGEST_QUOTE]}"
            return Fix(title, start + first, start + last, text, safe)
        case Recode(code) if isinstance(slot, SubfieldSlot):
            return set_code(field.subfields[slot.number], code)
        case Reindicate(which, value):
            return set_indicator(field, which, value)
        case Retag() as target:
            return _move(field, definition, target)
    return None


def _move(field: Field, definition: FieldDefinition, target: Retag) -> Fix | None:
    kept = [subfield for subfield in field.subfields if subfield.code != "2"]
    codes = "".join(subfield.code for subfield in kept)
    if "6" in codes or codes.count("a") > 1 or not definition.format.field(target.tag).knows(codes):
        return None
    data = "".join(f"${subfield.code}{subfield.value}" for subfield in kept)
    text = f"{target.tag}  {target.indicators}{data}" + f"$2{target.source}" * bool(target.source)
    return Fix(f"Move to {target.tag}", field.head.tag_start, len(field.text), text)
