"""The engine's one fast path: the rules about fields, applied by plan to many records at once.

Lines that need the same work get it one after another, since code runs faster when it has just run.
"""

from collections import defaultdict
from itertools import accumulate, chain, count, pairwise
from typing import Any

from marc_ls.lint.finding import Fault
from marc_ls.lint.plans import Plan, Planner, Routine, Step, Wait
from marc_ls.lint.rule import MOST_FAULTS, Rule
from marc_ls.syntax.field import Field
from marc_ls.syntax.record import Record
from marc_ls.syntax.shapes import shapes_of
from marc_ls.syntax.splitting import split_lines

Located = tuple[int, Rule, Fault]
# A line by its record and number, with its plan and the list that takes its record's faults.
_Place = tuple[Record, int, Plan, list[Located]]


def check_fields(planner: Planner, texts: list[str]) -> list[tuple[Record, list[Located]]]:
    """Each record, with the faults of its lines."""
    lines_by_record = list(map(split_lines, texts))
    plans = _plans_of(planner, list(chain.from_iterable(lines_by_record)))
    tags = [plan.tag for plan in plans]
    spans = pairwise(accumulate(map(len, lines_by_record), initial=0))
    checked = []
    waiting: dict[Wait, list[_Place]] = defaultdict(list)
    for text, lines, (start, end) in zip(texts, lines_by_record, spans, strict=True):
        record = Record(text, lines, tags[start:end])
        faults: list[Located] = []
        checked.append((record, faults))
        for number, plan in enumerate(plans[start:end]):
            if plan.is_quiet:
                continue
            for rule, fault in plan.faults:
                faults.append((number, rule, fault))
            for wait in plan.waits:
                waiting[wait].append((record, number, plan, faults))
    for wait, places in waiting.items():
        _check_in_records(wait, places)
    return checked


def _check_in_records(wait: Wait, places: list[_Place]) -> None:
    occasion = wait.occasion
    for record, number, plan, faults in places:
        if occasion is None or occasion(record.lines[number], plan.definition, record):
            field = record.field(number, plan.model)
            for rule in wait.rules:
                for fault in rule.check(field, plan.definition, record):
                    faults.append((number, rule, fault))


def _plans_of(planner: Planner, lines: list[str]) -> list[Plan]:
    """With all that can be said of each line alone. Nearly half are repeats, and are seen once."""
    firsts: dict[str, int] = {}
    first_of_each = list(map(firsts.setdefault, lines, count()))
    known = planner.by_shape
    plans: list[Any] = [None] * len(lines)
    by_routine: dict[Routine, list[str]] = defaultdict(list)
    for line, first, shape in zip(firsts, firsts.values(), shapes_of(firsts), strict=True):
        plan = plans[first] = known.get(shape) or planner.plan_for(line, shape)
        if plan.routine:
            by_routine[plan.routine].append(line)
    for routine, alike in by_routine.items():
        for step in routine.steps:
            for line in filter(step.shows_sign, alike):
                first = firsts[line]
                plans[first] = _take(step, line, plans[first])
    return [plans[first] for first in first_of_each]


def _take(step: Step, line: str, plan: Plan) -> Plan:
    _, rules, waits = step
    faults = plan.faults
    if rules:
        field = Field(line, 0, plan.model)
        for rule in rules:
            for fault in rule.check(field, plan.definition):
                faults += ((rule, fault),)
                if len(faults) > MOST_FAULTS:
                    break
    if faults is plan.faults and not waits:
        return plan
    return Plan(plan.model, plan.definition, faults, plan.waits + waits)
