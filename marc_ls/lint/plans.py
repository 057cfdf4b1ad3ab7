"""Working out once, for each shape of line, which rules can fire.

A shape is a line without its values: tag, indicators and subfield codes. Ten thousand records
hold a few thousand. A plan leaves out each rule that the shape rules out, and keeps the others with
the sign that a line must show before they are run.
"""

import re
from functools import cache, lru_cache
from itertools import groupby, islice
from operator import attrgetter
from typing import NamedTuple

from marc_ls.lint.finding import Fault
from marc_ls.lint.rule import MOST_FAULTS, Occasion, Reads, Rule, Test
from marc_ls.lint.rules import RULES
from marc_ls.standard.formats import Format
from marc_ls.standard.model import FieldDefinition
from marc_ls.syntax.field import Field
from marc_ls.syntax.shapes import is_whole_shape

Found = tuple[tuple[Rule, Fault], ...]

_MOST_SHAPES = 10_000
_LONGEST_MODEL = 2_000
_SHAPE, _CONTEXT = Reads.SHAPE, Reads.CONTEXT
_FIELD_RULES = [rule for rule in RULES.values() if rule.reads not in (Reads.RECORD, Reads.FILE)]


class Wait:
    """Rules that have to see a line in its record, and wait for the same occasion."""

    __slots__ = ("occasion", "rules")

    def __init__(self, occasion: Occasion | None, rules: tuple[Rule, ...]) -> None:
        self.occasion = occasion
        self.rules = rules


class Step(NamedTuple):
    """Rules that wait for the same sign."""

    shows_sign: Test | None
    rules: tuple[Rule, ...]
    waits: tuple[Wait, ...]


class Routine:
    """What is done with each line of a shape. Many shapes share one."""

    __slots__ = ("steps", "waits")

    def __init__(self, steps: list[Step], waits: tuple[Wait, ...]) -> None:
        self.steps = steps
        self.waits = waits  # Whatever the line shows.


class Plan:
    """A line that shows a sign gets a copy of its own, with the faults and waits that follow."""

    __slots__ = ("definition", "faults", "is_quiet", "model", "routine", "tag", "waits")

    def __init__(
        self,
        model: Field,
        definition: FieldDefinition,
        faults: Found,
        waits: tuple[Wait, ...],
        routine: Routine | None = None,
    ) -> None:
        self.model = model  # The first field seen with this shape.
        self.tag = model.tag
        self.definition = definition
        self.faults = faults
        self.waits = waits
        self.routine = routine
        self.is_quiet = not (faults or waits)


class Planner:
    """The plans of one format."""

    def __init__(self, marc_format: Format) -> None:
        self.by_shape: dict[str, Plan] = {}
        self._format = marc_format
        self._by_parts: dict[object, Plan] = {}
        self._rules_by_head: dict[object, list[Rule]] = {}

    def plan_for(self, line: str, shape: str) -> Plan:
        """For a new shape, or a line whose shape only the parser can tell."""
        if max(len(self.by_shape), len(self._by_parts)) > _MOST_SHAPES:
            for remembered in (self.by_shape, self._by_parts, self._rules_by_head):
                remembered.clear()
        field = Field(line)
        head = field.head
        definition = self._format.definition_of(field)
        start = (line[: head.data_start], head.defects, definition) if field.tag else line
        parts = (start, field.codes, field.oddities)
        plan = self._by_parts.get(parts)
        if plan is None:
            rules = self._rules_by_head.get(start) or _rules_at(field, definition)
            plan = _plan(field, definition, rules)
            if len(line) > _LONGEST_MODEL:
                return plan
            self._rules_by_head[start], self._by_parts[parts] = rules, plan
        if not head.defects and is_whole_shape(shape):
            self.by_shape[shape] = plan
        return plan


@lru_cache(maxsize=4096)
def _rules_on(definition: FieldDefinition) -> list[Rule]:
    return [rule for rule in _FIELD_RULES if rule.concerns(definition)]


def _rules_at(field: Field, definition: FieldDefinition) -> list[Rule]:
    return [rule for rule in _rules_on(definition) if not rule.head or rule.head(field, definition)]


def _plan(model: Field, definition: FieldDefinition, rules: list[Rule]) -> Plan:
    # A fault of the tag or an indicator is the same, and in the same place, on every such line.
    head_faults: Found = ()
    names = []
    for rule in rules:
        applies = rule.applies
        if applies and not applies(model, definition):
            continue
        if rule.reads is _SHAPE:
            faults = list(islice(rule.check(model, definition), MOST_FAULTS))
            if not faults:
                continue
            if all(_is_in_head(fault, model) for fault in faults):
                head_faults += tuple((rule, fault) for fault in faults)
                continue
        names.append(rule.name)
    # Signs and occasions are written for lines that start in the regular way.
    routine = _routine(tuple(names), None if model.head.defects else definition)
    return Plan(model, definition, head_faults, routine.waits, routine if routine.steps else None)


def _is_in_head(fault: Fault, field: Field) -> bool:
    return max(fault.end, fault.fix.end if fault.fix else 0) <= field.head.data_start


@lru_cache(maxsize=4096)
def _routine(names: tuple[str, ...], signs_for: FieldDefinition | None) -> Routine:
    by_sign: dict[str | Test, list[Rule]] = {}
    for rule in map(RULES.__getitem__, names):
        by_sign.setdefault(rule.sign(signs_for) if signs_for else "", []).append(rule)
    steps = []
    always: tuple[Wait, ...] = ()
    for sign, rules in by_sign.items():
        own = tuple([rule for rule in rules if rule.reads is not _CONTEXT])
        in_context = [rule for rule in rules if rule.reads is _CONTEXT]
        waits = tuple(
            _wait(occasion if signs_for else None, tuple(alike))
            for occasion, alike in groupby(in_context, attrgetter("occasion"))
        )
        if not sign:
            always, waits = waits, ()
        if own or waits:
            steps.append(Step(_test(sign), own, waits))
    return Routine(steps, always)


_wait = cache(Wait)


@cache
def _test(sign: str | Test) -> Test | None:
    if not isinstance(sign, str):
        return sign
    compiled = re.compile(sign)
    return None if not sign else compiled.match if sign.startswith("^") else compiled.search
