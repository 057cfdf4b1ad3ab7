"""The engine's one fast path: the checks of fields, applied by plan to many records at once."""

from itertools import accumulate, chain, pairwise

from marc_ls.lint.finding import Fault
from marc_ls.lint.plans import Plan, Planner, Verdict
from marc_ls.lint.rule import MOST_FAULTS, Reads, Rule
from marc_ls.lint.values import placed
from marc_ls.syntax.field import Field
from marc_ls.syntax.record import Record
from marc_ls.syntax.shapes import shapes_of
from marc_ls.syntax.splitting import split_lines

Located = tuple[int, Rule, Fault]


def check_fields(planner: Planner, texts: list[str]) -> list[tuple[Record, list[Located]]]:
    """Each record, with the faults of its lines."""
    lines_by_record = list(map(split_lines, texts))
    verdicts = _verdicts_on(planner, list(chain.from_iterable(lines_by_record)))
    tags = [verdict.tag for verdict in verdicts]
    spans = pairwise(accumulate(map(len, lines_by_record), initial=0))
    checked = []
    for text, lines, (start, end) in zip(texts, lines_by_record, spans, strict=True):
        record = Record(text, lines, tags[start:end])
        faults: list[Located] = []
        checked.append((record, faults))
        for number, verdict in enumerate(verdicts[start:end]):
            if verdict.faults:
                faults += [(number, rule, fault) for rule, fault in verdict.faults]
            if verdict.in_context:
                field = record.field(number, verdict.model)
                for rule in verdict.in_context:
                    for fault in rule.check(field, verdict.definition, record):
                        faults.append((number, rule, fault))
    return checked


def _verdicts_on(planner: Planner, lines: list[str]) -> list[Verdict]:
    """Nearly half of the lines are repeats, and are read once."""
    distinct = dict.fromkeys(lines)
    known = planner.by_shape
    verdicts = {}
    for line, shape in zip(distinct, shapes_of(distinct), strict=True):
        plan = known.get(shape) or planner.plan_for(line, shape)
        verdicts[line] = (
            _read(line, plan) if plan.slots or plan.rules or plan.searches else plan.usual
        )
    return list(map(verdicts.__getitem__, lines))


def _read(line: str, plan: Plan) -> Verdict:
    usual, slots, rules, searches = plan
    in_context = usual.in_context
    for search, rule in searches:
        if search(line):
            if rule.reads is Reads.CONTEXT:
                in_context += (rule,)
            else:
                rules = [*rules, rule]
    faults: list[tuple[Rule, Fault]] = []
    for slot in slots:
        if flaws := slot.flaws_in(line):
            faults += placed(flaws, slot, Field(line, 0, usual.model), usual.definition)
    if rules:
        field = Field(line, 0, usual.model)
        for rule in rules:
            for fault in rule.check(field, usual.definition):
                faults.append((rule, fault))
                if len(faults) > MOST_FAULTS:
                    break
    if not faults and in_context is usual.in_context:
        return usual
    return usual._replace(faults=(*usual.faults, *faults), in_context=in_context)
