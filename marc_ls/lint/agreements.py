"""The rows of `data/agreements/`, each made into a check under the rule that it names."""

import re
from functools import cache

from marc_ls.lint.conditions import Condition, Found, read_condition
from marc_ls.lint.finding import Fault, Fix
from marc_ls.lint.rule import REGISTRY, Faults, Reads, Rule
from marc_ls.lint.scopes import Scope, has, headed
from marc_ls.lint.spans import set_indicator, set_position
from marc_ls.standard.formats import BIBLIOGRAPHIC, Format
from marc_ls.standard.model import FieldDefinition
from marc_ls.standard.outline import Node, parse_entry, read_entries
from marc_ls.standard.wording import quote, shown
from marc_ls.syntax.field import Field
from marc_ls.syntax.head import Kind, is_control_tag
from marc_ls.syntax.record import Record


def agreement_rules(marc_format: Format) -> list[Rule]:
    return [
        REGISTRY[row.attributes["rule"]]._replace(
            reads=Reads.CONTEXT, on=agreement.scope, check=agreement.check
        )
        for row in _rows()
        if marc_format.name in row.attributes.get("format", BIBLIOGRAPHIC).split()
        for agreement in _agreements(row, marc_format)
    ]


class Agreement:
    def __init__(self, row: Node, at: Condition, marc_format: Format) -> None:
        def conditions(key: str) -> list[Condition]:
            return [read_condition(text, marc_format) for text in _lines(row, key)]

        self._at = at
        [self._place] = at.places
        self._when = conditions("when")
        self._unless = conditions("unless")
        self._expect = conditions("expect")
        [self._message] = _lines(row, "say")
        self._remedy = "".join(_lines(row, "fix")).replace("#", " ")

    @property
    def scope(self) -> Scope:
        place, accepts = self._place, self._at.accepts
        scope = headed(
            lambda field, _: field.tag == place.tag and field.head.kind is not Kind.PASTED
        )
        if accepts and (index := place.indicator) is not None:
            scope &= headed(lambda field, _: accepts(field.head.indicators[index : index + 1]))
        return scope if is_control_tag(place.tag) else scope & has(place.code)

    def check(self, field: Field, definition: FieldDefinition, record: Record) -> Faults:
        for condition in self._when:
            if not condition.holds(field, record):
                return
        outcomes = [condition.holds(field, record) for condition in self._expect]
        if True in outcomes or (outcomes and False not in outcomes):
            return
        if any(condition.holds(field, record) for condition in self._unless):
            return
        accepts = self._at.accepts or bool
        found = next((each for each in self._at.find(field, record) if accepts(each.text)), None)
        if found:
            message = re.sub(r"\{(.+?)\}", lambda m: self._tell(m[1], found, record), self._message)
            related = self._other_end(field, record)
            yield Fault(found.start, found.end, message, self._fix(found), related=related)

    def _tell(self, name: str, found: Found, record: Record) -> str:
        """The value at a place, for a message."""
        named = read_condition(name, self._at.format)
        values = [found] if found.place in named.places else named.find(found.field, record)
        return _in_words(values[0], self._at.format, record) if values else "nothing"

    def _other_end(self, field: Field, record: Record) -> int | None:
        for condition in (*self._expect, *self._when):
            for found in condition.find(field, record):
                if found.field is not field:
                    return found.field.line
        return None

    def _fix(self, found: Found) -> Fix | None:
        place, meant = self._place, self._remedy
        if not meant:
            return None
        if place.indicator is not None:
            return set_indicator(found.field, place.indicator, meant)
        if place.positions:
            return set_position(found.field, place.positions.start, meant)
        return Fix(f"Change to {meant}", found.start, found.end, meant)


def _in_words(found: Found, marc_format: Format, record: Record) -> str:
    """A code with its meaning, or text in quotation marks."""
    place, field, code = found.place, found.field, None
    if place.indicator is not None:
        code = marc_format.field(field.tag).indicator_value(place.indicator, field.head.indicators)
    elif place.positions:
        layout = marc_format.layout(field.tag, field.fixed_data, record.leader)
        position = layout.at(place.positions.start) if layout else None
        code = position.codes.get(found.text) if position else None
    return f"{shown(code.code)} ({code.name})" if code else quote(found.text)


def _agreements(row: Node, marc_format: Format) -> list[Agreement]:
    """One for each place that the row is `at`."""
    [at] = (read_condition(text, marc_format) for text in _lines(row, "at"))
    return [Agreement(row, at._replace(places=[place]), marc_format) for place in at.places]


def _lines(row: Node, key: str) -> list[str]:
    return [line.name for line in row.children if line.key == key]


@cache
def _rows() -> list[Node]:
    return [parse_entry(entry) for entry in read_entries("agreements").values()]
