"""A call number taken apart, and as a catalogue shows it."""

from marc_ls.forms.form import Part
from marc_ls.ide.page import Page
from marc_ls.ide.values import parts_at
from marc_ls.standard.code_lists import look_up
from marc_ls.standard.model import FieldDefinition
from marc_ls.syntax.field import Field, Subfield
from marc_ls.syntax.mnemonics import readable

_LONGEST = 200


def describe_call_number(
    page: Page, field: Field, definition: FieldDefinition, at: Subfield | None
) -> None:
    """The number that the subfield is part of, or else the field's first."""
    if not definition.is_in("call-number"):
        return
    numbers = _numbers(field, definition.tag)
    if not numbers:
        return
    start = max((each for each in numbers if at and each <= at.start), default=min(numbers))
    page.listing(
        "", [*_parts(field, definition, numbers[start], start), *_scheme(field, definition)]
    )
    page.value("Displays as", display_form(field, definition.tag))


def _numbers(field: Field, tag: str) -> dict[int, str]:
    """Each $a with its item number, by the column where it starts."""
    numbers: dict[int, str] = {}
    for subfield in field.each("abx")[:20]:
        value = readable(subfield.value[:_LONGEST]).strip()
        if subfield.code == "a" and value:
            numbers[subfield.start] = value
        elif numbers:
            is_attached = subfield.code == "x" or (value.startswith(".") and tag != "060")
            numbers[max(numbers)] += value if is_attached else f" {value}"
    return numbers


def _parts(field: Field, definition: FieldDefinition, number: str, start: int) -> list[Part]:
    """`number` is the $a that starts at this column, with its item number."""
    subfields = field.subfields
    index = next(index for index, each in enumerate(subfields) if each.start == start)
    is_dewey = definition.is_in("dewey-number")
    if is_dewey and index and subfields[index - 1].code == "z":
        return [Part(number, f"From table {subfields[index - 1].value[:9]}")]
    if not (is_dewey or definition.tag == "052"):
        return parts_at(field, definition, start + 2, number)
    # Here $b is not the rest of the number, but a thing of its own.
    parts = parts_at(field, definition, start + 2)
    for item in field.each("b")[:20]:
        parts += (
            [Part(item.value, "Item number")]
            if is_dewey
            else parts_at(field, definition, item.value_start)
        )
    return parts


def _scheme(field: Field, definition: FieldDefinition) -> list[Part]:
    source = field.first("2")
    if not source or not (name := source.value.strip()) or "2" not in definition.subfields:
        return []
    if definition.tag == "080":
        return [Part(name, "Edition of UDC")]
    code = look_up(definition.subfields["2"].lists, name)
    if code and code.name:
        return [Part(name, f"Scheme: {code.name}")]
    return parts_at(field, definition, source.value_start)


def display_form(field: Field, tag: str) -> str:
    """With the constants that the standard leaves to the catalogue."""
    first, *others = list(_numbers(field, tag).values()) or [""]
    indicator = field.head.indicators[:1]
    if tag in ("060", "061"):
        return f"[DNLM: {' / '.join([first, *others])}]"
    if tag == "074":
        return f"GPO Item No.: {first}"
    if tag == "086" and indicator == "0":
        return f"Supt. of Docs. no.: {first}"
    if tag == "050" and indicator == "1":
        first = f"[{first}]"
    edition = [field.value("2")[:_LONGEST]] if tag in ("082", "083") else []
    return " ".join([first, *(f"[{other.strip('[]')}]" for other in others), *edition]).strip()
