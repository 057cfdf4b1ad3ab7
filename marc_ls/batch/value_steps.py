"""The steps that change text: replace, prefix and set."""

import re
from collections.abc import Callable, Iterator

from marc_ls.batch.arguments import composed, fixed_text, pattern_from, place_from
from marc_ls.batch.draft import Draft
from marc_ls.batch.errors import ArgumentError
from marc_ls.batch.field_steps import with_field
from marc_ls.batch.operation import Done, Operation, Picks, for_each_field
from marc_ls.batch.spelling import Replacement, Spelling
from marc_ls.batch.values import subfields_at
from marc_ls.syntax.field import Field
from marc_ls.syntax.head import LEADER, Kind, is_control_tag
from marc_ls.syntax.places import Place

# What to replace in one value.
Finder = Callable[[str], list[Replacement]]


def replace(where: str, old: str, new: str) -> Operation:
    place = place_from(where)
    if not old:
        raise ArgumentError("The text to replace is empty: to put text before a value, use prefix.")
    old, new = (_as_data(place, each) for each in (old, new))
    if place.width and len(old) != len(new):
        raise ArgumentError(f'{place} has a fixed length, so "{new}" must be as long as "{old}".')
    olds = re.compile(re.escape(old))
    # An old text that is part of the new has been replaced already.
    offsets = [n for n in range(len(new)) if new.startswith(old, n)]

    def find(value: str) -> list[Replacement]:
        return [
            Replacement(*match.span(), new)
            for match in olds.finditer(value)
            if not any(
                n <= match.start() and value.startswith(new, match.start() - n) for n in offsets
            )
        ]

    def change(draft: Draft, field: Field) -> str | None:
        line = rewritten(draft, field, place, find)
        # Three spaces made two are still a double space.
        while line and line != field.text and len(new) < len(old) and new and new in old:
            field = Field(line)
            line = rewritten(draft, field, place, find)
        return line

    return for_each_field(place, change)


def replace_regex(where: str, old: str, new: str) -> Operation:
    place, compiled = place_from(where), pattern_from(old, new)

    def find(value: str) -> list[Replacement]:
        # `.*` matches again at the end of what it has taken, and would double the new text.
        matches = list(compiled.finditer(value))
        if len(matches) > 1 and matches[-2].end() == matches[-1].start() == len(value):
            matches.pop()
        return [Replacement(*match.span(), match.expand(new)) for match in matches]

    return for_each_field(place, lambda draft, field: rewritten(draft, field, place, find))


def prefix(where: str, text: str) -> Operation:
    place = _place_of_one_value(where)
    if place.width or place.tag == LEADER:
        raise ArgumentError(f"{place} has a fixed length, so nothing fits before it: use set.")
    if not text:
        raise ArgumentError(f"The text to put before {place} is empty.")
    text = _as_data(place, text)

    def find(value: str) -> list[Replacement]:
        return [] if not value or value.startswith(text) else [Replacement(0, 0, text)]

    return for_each_field(place, lambda draft, field: rewritten(draft, field, place, find))


def set_value(where: str, text: str) -> Operation:
    place = _place_of_one_value(where)
    text = _as_data(place, text)
    # cmd.exe drops a caret, and every field would get a subfield in place of an indicator.
    if re.fullmatch("...[12]", where) and len(text) == 1:
        raise ArgumentError(
            f'"{where}" may have lost its caret: write "{place.tag}^{place.code}" in double '
            f'quotes for the indicator, or "{place}" for the subfield.'
        )
    if not text and not place.width:
        raise ArgumentError(f"The text for {place} is empty: to remove it, use delete.")
    if place.width and len(text) > place.width:
        raise ArgumentError(f'"{text}" does not fit in {place}, which is {place.width} long.')
    if place == Place(LEADER) and len(text) != 24:
        raise ArgumentError("A leader is 24 long: to set part of it, name a place such as LDR/06.")
    if place.indicator is not None and not re.fullmatch("[0-9A-Za-z ]?", text):
        raise ArgumentError(f'"{text}" is not an indicator: write a digit, or \\ for a blank.')
    in_fields = for_each_field(place, lambda draft, field: with_value(draft, field, place, text))

    def apply(draft: Draft, picks: Picks) -> Done:
        if place.is_field and place.tag not in (LEADER, *draft.record.present) and picks(None):
            line = f"={place.tag}  {Spelling(draft.is_marc8, is_fixed=True).write(text)}"
            return with_field(draft, [line])
        return in_fields.apply(draft, picks)

    return Operation(apply, place)


def with_value(draft: Draft, field: Field, place: Place, text: str) -> str | None:
    """The line with this text at the place. A field that lacks the subfield gets it."""
    if place.code and field.codes and place.code not in field.codes:
        is_wrapped = len(draft.lines_of(field)) > 1
        added = f"${place.code}{draft.spelling(field, place).write(text)}"
        return field.text if is_wrapped else field.text + added
    return rewritten(draft, field, place, lambda value: [Replacement(0, len(value), text)])


def rewritten(draft: Draft, field: Field, place: Place, find: Finder) -> str | None:
    """The field's line after the replacements. An emptied subfield goes, as does a field."""
    spelling, line = draft.spelling(field, place), field.text
    for opening, start, end in reversed(list(_spans(field, place))):
        value = spelling.read(line[start:end])
        if not (replacements := _replacements(value, place, find)):
            continue
        written = spelling.replace(line[start:end], replacements)
        if field.tag == LEADER and "\\" not in line:
            written = written.replace("\\", " ")
        line = line[: start if written else opening] + written + line[end:]
    is_emptied = len(line) == field.head.data_start < len(field.text)
    return (field.text if field.tag == LEADER else None) if is_emptied else line


def _spans(field: Field, place: Place) -> Iterator[tuple[int, int, int]]:
    """Of each value: where its code starts, where it starts itself, and where it ends."""
    head = field.head
    if head.kind is Kind.CONTROL:
        if place.is_field or place.positions:
            yield head.data_start, head.data_start, len(field.text)
    elif place.indicator is None:
        for each in subfields_at(field, place):
            yield each.start, each.value_start, each.end
    elif head.indicators:
        start = head.indicators_start + place.indicator
        yield start, start, start + 1


def _replacements(value: str, place: Place, find: Finder) -> list[Replacement]:
    """Those that change something. A place of fixed length keeps it."""
    if not place.width:
        return [each for each in find(value) if value[each.start : each.end] != each.text]
    span = place.positions or range(1)
    old = new = value[span.start : span.stop].replace("#", " ")
    for start, end, text in reversed(find(old)):
        new = new[:start] + text + new[end:]
    new = new.ljust(place.width)
    is_wanted = len(old) == len(new) == place.width and new != old
    return [Replacement(span.start, span.stop, new)] if is_wanted else []


def _place_of_one_value(where: str) -> Place:
    place = place_from(where)
    if place.is_field and not is_control_tag(place.tag):
        raise ArgumentError(f'{place} is a whole field: name a subfield, such as "{place}$a".')
    return place


def _as_data(place: Place, text: str) -> str:
    if re.search("[\r\n]", text):
        raise ArgumentError(f"The text for {place} has a line break, which no field can hold.")
    is_fixed = place.width or is_control_tag(place.tag)
    return composed(fixed_text(place, text) if is_fixed else text)
