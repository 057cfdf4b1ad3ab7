"""What the format says about a field. Blanks are spaces here, however the files spell them."""

import re
from collections.abc import Iterable
from enum import Enum
from operator import itemgetter
from typing import NamedTuple, Protocol

from marc_ls.standard.profile import Profile

FILL = "|"
_MOST_REMEMBERED = 2_000


class Status(Enum):
    CURRENT = "current"
    OBSOLETE = "obsolete"
    LOCAL = "local"  # Local practice that nobody has described to us.
    UNDEFINED = "undefined"


class Code(NamedTuple):
    """An indicator value, a fixed-field code or an entry of a code list."""

    code: str
    name: str
    obsolete: bool
    use: str
    attributes: dict[str, str]


class IndicatorDefinition(NamedTuple):
    name: str
    about: str
    values: dict[str, Code]
    nonfiling: bool = False

    @property
    def current(self) -> list[Code]:
        return [code for code in self.values.values() if not code.obsolete]

    @property
    def is_undefined(self) -> bool:
        return self.name == "Undefined"


class SubfieldDefinition(NamedTuple):
    code: str
    name: str
    about: str
    repeatable: bool
    obsolete: bool
    use: str
    required: str  # The codes of which the field needs one, or nothing.
    lists: tuple[str, ...]
    holds: str  # The name of its form.
    values: dict[str, Code]
    isbd_marks: str  # One of these ends the subfield before it.
    levels: dict[str, str]


class Position(NamedTuple):
    start: int
    end: int
    name: str
    about: str
    codes: dict[str, Code]
    usual: frozenset[str]  # Values known to be right without looking further.
    former_use: dict[int, str]  # By offset, what an undefined position once meant.
    lists: tuple[str, ...]
    holds: str
    source: int | None  # The position whose code says how this one is to be read.
    pattern: str
    each: bool
    computed: bool
    label: str  # Such as 18-21.

    @property
    def is_undefined(self) -> bool:
        return self.name == "Undefined"

    @property
    def is_enumerated(self) -> bool:
        """Whether its codes and its pattern say everything that it may hold."""
        is_open = self.computed or self.lists or self.holds
        return not is_open and bool(self.codes or self.pattern)

    def pieces(self, value: str) -> list[tuple[int, str]]:
        """The codes in a value, each with its place in the field."""
        return list(enumerate(value, self.start)) if self.each else [(self.start, value)]

    def matches_pattern(self, value: str) -> bool:
        return bool(self.pattern and re.fullmatch(self.pattern, value))


class Layout:
    """The positions of a fixed field, for one type of material."""

    def __init__(
        self, name: str, positions: list[Position], shortest: int, length: int, is_complete: bool
    ) -> None:
        self.name = name
        self.positions = sorted(positions, key=lambda position: position.start)
        self.shortest = shortest
        self.length = length
        self.is_complete = is_complete  # False where the type of material is not known.
        self.listed = [each for each in self.positions if each.lists]
        self._enumerated = [
            (slice(each.start, each.end), each.usual, each)
            for each in self.positions
            if each.is_enumerated
        ]
        # Dates and lengths make each field unique, but the codes between them seldom differ.
        self._codes_in = itemgetter(slice(0), *_runs(span for span, _, _ in self._enumerated))
        self._unusual: dict[object, list[tuple[Position, int, str]]] = {}

    def unusual(self, data: str) -> list[tuple[Position, int, str]]:
        """Each code that is not current in its position, with its place in the field."""
        # Optional positions that are all blank are only padding.
        if self.shortest < self.length:
            data = data[: self.shortest] + data[self.shortest :].rstrip(" ")
        codes = self._codes_in(data)
        unusual = self._unusual.get(codes)
        if unusual is None:
            if len(self._unusual) > _MOST_REMEMBERED:
                self._unusual.clear()
            unusual = self._unusual[codes] = self._find_unusual(data)
        return unusual

    def _find_unusual(self, data: str) -> list[tuple[Position, int, str]]:
        unusual = []
        for span, usual, position in self._enumerated:
            if (value := data[span]) not in usual and value:
                for offset, piece in position.pieces(value):
                    code = position.codes.get(piece)
                    if code.obsolete if code else not position.matches_pattern(piece):
                        unusual.append((position, offset, piece))
        return unusual

    def at(self, offset: int) -> Position | None:
        return next((each for each in self.positions if each.start <= offset < each.end), None)


def _runs(spans: Iterable[slice]) -> list[slice]:
    runs: list[slice] = []
    for span in spans:
        start = runs.pop().start if runs and runs[-1].stop == span.start else span.start
        runs.append(slice(start, span.stop))
    return runs


class Definitions(Protocol):
    """What a field's definition can ask of the format that it belongs to."""

    name: str
    profile: Profile

    def field(self, tag: str) -> "FieldDefinition": ...

    def layout(self, tag: str, data: str, leader: str) -> Layout | None: ...

    def layouts(self, tag: str) -> list[Layout]: ...

    def tags_in(self, tag_set: str) -> frozenset[str]: ...


class FieldDefinition:
    __slots__ = (
        "about",
        "example",
        "format",
        "forms",
        "holds",
        "indicators",
        "is_described",
        "levels",
        "name",
        "repeatable",
        "status",
        "subfields",
        "tag",
        "url",
        "use",
        "usual",
    )

    def __init__(self, marc_format: Definitions, tag: str, name: str, status: Status) -> None:
        self.format = marc_format
        self.tag = tag
        self.name = name
        self.status = status
        self.repeatable = True
        self.about = self.example = self.use = self.url = ""
        self.usual = "a"
        self.levels: dict[str, str] = {}
        self.is_described = False  # Whether its indicators and subfields are known.
        self.indicators: tuple[IndicatorDefinition, ...] = ()
        self.subfields: dict[str, SubfieldDefinition] = {}
        self.holds = ""  # The form of a control field.
        self.forms: dict[str, str] = {}  # By subfield code.

    def __repr__(self) -> str:
        return f"FieldDefinition({self.format.name} {self.tag})"

    def knows(self, codes: str) -> bool:
        return self.subfields.keys() >= set(codes.replace("9", ""))

    def is_in(self, tag_set: str) -> bool:
        return self.tag in self.format.tags_in(tag_set)

    def codes_holding(self, form: str) -> str:
        return "".join([code for code, held in self.forms.items() if held == form])

    def forms_under(self, indicators: str) -> dict[str, str]:
        """An indicator's value may say what $a holds."""
        for index in (0, 1):
            value = self.indicator_value(index, indicators)
            if value and "holds" in value.attributes:
                return self.forms | {"a": value.attributes["holds"]}
        return self.forms

    def indicator_value(self, index: int, indicators: str) -> Code | None:
        if not (indicators and self.indicators):
            return None
        return self.indicators[index].values.get(indicators[index])
