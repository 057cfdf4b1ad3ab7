"""What an agreement says of a record, such as `008/23 is o, q`. See docs/definitions.md."""

from collections.abc import Callable
from functools import cache
from typing import NamedTuple

from marc_ls.standard.formats import Format
from marc_ls.standard.model import FILL, Layout
from marc_ls.standard.wording import ORDINALS, quote, shown
from marc_ls.syntax.field import Field
from marc_ls.syntax.head import LEADER
from marc_ls.syntax.patterns import pattern
from marc_ls.syntax.places import Place, parse_place
from marc_ls.syntax.record import Record

_CONDITION = pattern(r"(?:(has|repeats) )?(.+?)(?: (is|matches) (.+))?")
_NAME = pattern(r"(?:(00[67])([a-z])|([^$^/]+))(.*)")
# With more codes than this out of place, a fixed field has slipped or is of another material.
_MOST_UNUSUAL = 2


class Spot(NamedTuple):
    """A place, perhaps only in the 006 or 007 that starts with a certain letter."""

    place: Place
    category: str = ""


class Found(NamedTuple):
    text: str
    place: Place
    field: Field
    start: int
    end: int
    layout: Layout | None = None

    @property
    def is_doubtful(self) -> bool:
        """Of a code that is a fault in itself, and so no evidence against another field."""
        span = self.place.positions
        if not (span and self.layout):
            return False
        unusual = self.layout.unusual(self.field.fixed_data)
        return len(unusual) > _MOST_UNUSUAL or any(offset in span for _, offset, _ in unusual)

    def in_words(self, marc_format: Format) -> str:
        """Such as: 008/23 is o (Online)."""
        place, field = self.place, self.field
        if place.indicator is not None:
            code = marc_format.field(place.tag).indicator_value(
                place.indicator, field.head.indicators
            )
            told = f"{place.tag} has {ORDINALS[place.indicator]} indicator {shown(self.text)}"
        elif place.positions:
            position = self.layout.at(place.positions.start) if self.layout else None
            code = position.codes.get(self.text.rstrip() or " ") if position else None
            told = f"{str(place).replace(LEADER, 'Leader')} is {shown(self.text.rstrip())}"
        elif place.code:
            return f"{place.tag} ${place.code} says {quote(self.text.rstrip(' ,:;/=+'))}"
        else:
            return f"the record has {'an' if place.tag[0] in '08' else 'a'} {place.tag}"
        return f"{told} ({code.name})" if code and not code.name.startswith("None of") else told


class Condition(NamedTuple):
    format: Format
    spots: tuple[Spot, ...]
    verb: str
    accepts: Callable[[str], object] | None

    @property
    def searches_fields(self) -> bool:
        return bool(self.accepts) and any(spot.place.is_field for spot in self.spots)

    def is_within(self, tag: str) -> bool:
        """Whether a field with this tag settles it alone."""
        return self.verb != "repeats" and all(spot.place.tag == tag for spot in self.spots)

    def holds(self, own: Field, record: Record) -> bool:
        if self.verb == "repeats":
            return any(record.tags.count(spot.place.tag) > 1 for spot in self.spots)
        return bool(self.find_accepted(own, record))

    def find_accepted(self, own: Field, record: Record) -> list[Found]:
        accepts = self.accepts
        return [each for each in self.find(own, record) if not accepts or accepts(each.text)]

    def find(self, own: Field, record: Record) -> list[Found]:
        """A condition that names only the tag of the field being checked means that field."""
        is_own = self.is_within(own.tag)
        return [
            found
            for spot in self.spots
            if spot.place.tag in record.present
            for field in ([own] if is_own else record.each(spot.place.tag))
            for found in self._find_in(spot, field, record)
        ]

    def _find_in(self, spot: Spot, field: Field, record: Record) -> list[Found]:
        head, place, layout = field.head, spot.place, None
        if place.code:
            subfields = (each for each in field.each(place.code) if each.value)
            return [Found(s.value, place, field, s.value_start, s.end) for s in subfields]
        if place.indicator is not None:
            text = head.indicators[place.indicator : place.indicator + 1]
            start = head.indicators_start + place.indicator
        elif span := place.positions:
            data = field.fixed_data
            layout = trusted_layout(self.format, field.tag, data, record.leader)
            text = data[span.start : span.stop] if layout and data.startswith(spot.category) else ""
            start = head.data_start + span.start
        else:
            data = field.text[head.data_start :]
            return [Found(data, place, field, head.tag_start, head.tag_end)]
        found = Found(text, place, field, start, start + len(text), layout)
        return [found] if is_said(text) else []


def trusted_layout(marc_format: Format, tag: str, data: str, leader: str) -> Layout | None:
    """None where a fixed field's length makes its positions doubtful."""
    layout = marc_format.layout(tag, data, leader)
    return layout if layout and layout.shortest <= len(data) <= layout.length else None


def is_said(text: str) -> bool:
    return bool(text.strip(FILL))


def read_condition(text: str, marc_format: Format, general: Layout | None) -> Condition:
    """`general` is the layout of the 008. Places alone mean the same as after `has`."""
    match = _CONDITION.fullmatch(text)
    assert match
    names = match[2].split(", ")
    spots = tuple(spot for name in names for spot in _spots(name, marc_format, general))
    verb = match[3] or match[1] or "has"
    return Condition(marc_format, spots, verb, _test(verb, match[4]) if match[4] else None)


@cache
def _test(verb: str, operand: str) -> Callable[[str], object]:
    if verb == "is":
        return frozenset(operand.replace("#", " ").split(", ")).__contains__
    wanted = pattern(operand)
    return lambda value: wanted.search(value)  # Compiled when first used.


@cache
def _spots(name: str, marc_format: Format, general: Layout | None) -> list[Spot]:
    """A set of tags stands for each, as in `imprint$c`, and 008/form-of-item for its position."""
    match = _NAME.fullmatch(name)
    assert match
    start, category, part = match[1] or match[3], match[2] or "", match[4]
    if start == "008" and part[1:2].isalpha():
        wanted = part[1:].replace("-", " ")
        return [
            Spot(Place(start, positions=range(position.start, position.end)))
            for position in (general.positions if general else [])
            if position.name.lower() == wanted
        ]
    tags = sorted(marc_format.tags_in(start)) if len(start) > 3 else [start]
    return [Spot(parse_place(tag + part), category) for tag in tags]
