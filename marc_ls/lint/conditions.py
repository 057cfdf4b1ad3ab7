"""What an agreement says of a record, such as `008/23 is o, q`. See docs/definitions.md."""

import re
from collections.abc import Callable
from typing import NamedTuple

from marc_ls.standard.formats import Format
from marc_ls.standard.model import FILL
from marc_ls.syntax.field import Field
from marc_ls.syntax.patterns import pattern
from marc_ls.syntax.places import Place, parse_place
from marc_ls.syntax.record import Record


class Found(NamedTuple):
    text: str
    place: Place
    field: Field
    start: int
    end: int


class Condition(NamedTuple):
    format: Format
    places: list[Place]
    verb: str
    accepts: Callable[[str], object] | None

    def holds(self, own: Field, record: Record) -> bool | None:
        """None where the record does not say, or may only seem not to."""
        if not record.leader and any(place.tag != own.tag for place in self.places):
            return None
        if self.verb == "repeats":
            return any(record.tags.count(place.tag) > 1 for place in self.places)
        found = self.find(own, record)
        if self.accepts:
            return any(self.accepts(each.text) for each in found) if found else None
        return bool(found) or (None if record.has_unreadable_tag else False)

    def find(self, own: Field, record: Record) -> list[Found]:
        """The tag of the field that is being checked means that field alone."""
        return [
            found
            for place in self.places
            if place.tag in record.present
            for field in ([own] if place.tag == own.tag else record.each(place.tag))
            for found in self._find_in(place, field, record)
        ]

    def _find_in(self, place: Place, field: Field, record: Record) -> list[Found]:
        head = field.head
        if place.code:
            return [
                Found(s.value, place, field, s.value_start, s.end) for s in field.each(place.code)
            ]
        if place.indicator is not None:
            text = head.indicators[place.indicator : place.indicator + 1]
            start = head.indicators_start + place.indicator
        elif span := place.positions:
            text = self._coded(field, span, record)
            start = head.data_start + span.start
        else:
            return [
                Found(field.text[head.data_start :], place, field, head.tag_start, head.tag_end)
            ]
        return [Found(text, place, field, start, start + len(text))] if text else []

    def _coded(self, field: Field, span: range, record: Record) -> str:
        """Nothing where the positions are filled, or the field's length makes them doubtful."""
        data = field.fixed_data
        text = data[span.start : span.stop]
        layout = self.format.layout(field.tag, data, record.leader)
        is_trusted = layout and layout.shortest <= len(data) <= layout.length
        return text if is_trusted and text.strip(FILL) else ""


def read_condition(text: str, marc_format: Format) -> Condition:
    """Places alone mean the same as after `has`."""
    match = re.fullmatch(r"(?:(has|repeats) )?(.+?)(?: (is|matches) (.+))?", text)
    assert match
    places = [place for name in match[2].split(", ") for place in _places(name, marc_format)]
    verb, operand = match[3] or match[1] or "has", match[4]
    accepts: Callable[[str], object] | None = None
    if verb == "is":
        accepts = frozenset(operand.replace("#", " ").split(", ")).__contains__
    elif verb == "matches":
        wanted = pattern(operand)
        accepts = lambda value: wanted.search(value)  # noqa: E731 - compiled when first used.
    return Condition(marc_format, places, verb, accepts)


def _places(name: str, marc_format: Format) -> list[Place]:
    """A set of tags stands for each of them, as in `imprint$c`."""
    start = re.split("[$^/]", name)[0]
    tags = sorted(marc_format.tags_in(start)) if len(start) > 3 else [start]
    return [parse_place(tag + name.removeprefix(start)) for tag in tags]
