"""A call number: what it means, its parts, and how a catalogue shows it."""

from marc_ls.forms import class_number
from marc_ls.forms.classed import ClassNumber, class_numbers, copy_of
from marc_ls.forms.form import Part
from marc_ls.ide.classes import describe_class, how_to_get
from marc_ls.ide.page import Page
from marc_ls.ide.values import parts_at
from marc_ls.schemes.shelving import family_of
from marc_ls.standard.code_lists import look_up
from marc_ls.standard.model import FieldDefinition
from marc_ls.syntax.field import Field, Subfield
from marc_ls.syntax.mnemonics import readable

_LONGEST = 200
_OF_THE_NUMBER = "abchix"  # The subfields of a class and of its item number.


def describe_call_number(
    page: Page, field: Field, definition: FieldDefinition, at: Subfield | None
) -> None:
    """The number that the subfield is part of, or else the field's first."""
    numbers = class_numbers(field, definition)
    is_own = any(each.subfield == at for each in numbers)
    if at and not is_own and at.code not in _OF_THE_NUMBER + "2":
        return
    earlier = [
        each for each in numbers if at and at.code != "2" and each.subfield.start <= at.start
    ]
    number = next(iter(earlier[-1:] or numbers), None)
    if at and at.code == "a" and not is_own:
        number = None  # In 852 it is the library.
    scheme = number and copy_of(number.source, definition)
    if number and number.text and scheme:
        describe_class(page, scheme, number.in_copy(scheme))
    if definition.is_in("call-number"):
        _take_apart(page, field, definition, at)
    elif number and number.subfield.code not in definition.forms_under(field.head.indicators):
        page.listing("", parts_of(number.source, number.prefix + number.text))
    if number and number.text and not scheme and at:
        _say_why_no_caption(page, number, definition)


def parts_of(source: str, number: str) -> list[Part]:
    reading = class_number.parts(family_of(source), number)
    return [each for each in reading if isinstance(each, Part) and each.text]


def _say_why_no_caption(page: Page, number: ClassNumber, definition: FieldDefinition) -> None:
    source = family_of(number.source)
    absent = {family_of(code): why for code, why in definition.format.profile.absent_schemes}
    if source in absent:
        page.paragraph(f"There is no caption from {source}. {absent[source]}")
    elif source in class_number.KNOWN_SCHEMES or look_up(("classification",), source):
        page.prose(how_to_get(source))


def _take_apart(page: Page, field: Field, definition: FieldDefinition, at: Subfield | None) -> None:
    if numbers := _numbers(field, definition.tag):
        start = max((each for each in numbers if at and each <= at.start), default=min(numbers))
        parts = _parts(field, definition, numbers[start], start)
        page.listing("", [*parts, *_scheme(field, definition)])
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
    if tag == "086" and (source := field.value("2").strip()):
        scheme = look_up(("classification",), source)
        return f"{scheme.name if scheme and scheme.name else source[:_LONGEST]}: {first}"
    if tag == "050" and indicator == "1":
        first = f"[{first}]"
    edition = [field.value("2")[:_LONGEST]] if tag in ("082", "083") else []
    return " ".join([first, *(f"[{other.strip('[]')}]" for other in others), *edition]).strip()
