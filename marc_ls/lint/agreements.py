"""The rows of `data/agreements/`, applied to a record in one pass. See docs/definitions.md."""

from collections.abc import Callable, Iterator
from functools import cache, lru_cache, partial

from marc_ls.lint.agreement import HAS_LEADER, IS_READABLE, Agreement, union
from marc_ls.lint.conditions import read_condition
from marc_ls.lint.facts import Facts, Reader
from marc_ls.lint.finding import RANK, Fault
from marc_ls.lint.rule import REGISTRY, Rule
from marc_ls.standard.agreement_rows import Row, rows_for
from marc_ls.standard.formats import Format
from marc_ls.syntax.field import Field
from marc_ls.syntax.head import LEADER, Kind
from marc_ls.syntax.record import Record

_MOST_REMEMBERED = 10_000
_MOST_LINES_OF_A_SHAPE = 16
_LONGEST_REMEMBERED = 2_000


class Agreements:
    """Those of one format, for the rules that run."""

    def __init__(self, marc_format: Format, runs: Callable[[Rule], bool]) -> None:
        self._format = marc_format
        self._runs = runs
        self._tables: dict[str, _Table] = {}

    def check(self, record: Record) -> list[tuple[int, Rule, Fault]]:
        general = self._format.layout("008", "", record.leader)
        material = general.name if general else ""
        if material not in self._tables:
            rows = rows_for(self._format.name, material)
            wanted = [row for row in rows if self._runs(REGISTRY[row.rule])]
            # A finding is never hidden by a milder one, nor by one that had to be asked for.
            wanted.sort(key=lambda row: _weight(REGISTRY[row.rule]))
            self._tables[material] = _Table(wanted, self._format, record.leader)
        return self._tables[material].check(record)


class _Table:
    """The agreements of one type of material."""

    def __init__(self, rows: list[Row], marc_format: Format, leader: str) -> None:
        self._facts = facts = Facts(marc_format, leader)
        general = marc_format.layout("008", "", leader)
        read = cache(lambda text: read_condition(text, marc_format, general))
        self._agreements = [
            Agreement(row, tag, read, facts)
            for row in rows
            for tag in dict.fromkeys(spot.place.tag for spot in read(row.at).spots)
        ]
        self._at: dict[str, list[Agreement]] = {tag: [] for tag in facts.by_tag}
        for agreement in self._agreements:
            self._at[agreement.tag].append(agreement)
        self._whole = facts.bit(HAS_LEADER) | facts.bit(IS_READABLE)
        self._by_model: dict[Field, int | Reader] = {}
        self._any_opened = union(each.opened for each in self._agreements)
        self._with_opened = {
            tag: lru_cache(_MOST_REMEMBERED)(partial(self._add_opened, tag)) for tag in self._at
        }
        self._open = lru_cache(_MOST_REMEMBERED)(self._find_open)
        self._broken = lru_cache(_MOST_REMEMBERED)(self._find_broken)

    def check(self, record: Record) -> list[tuple[int, Rule, Fault]]:
        facts, by_model = self._whole if record.leader else 0, self._by_model
        for model, line in zip(record.models, record.lines, strict=True):
            if (known := by_model.get(model)) is None:
                known = self._learn(model)
            if known:
                facts |= known if isinstance(known, int) else known(line)
        if record.has_unreadable_tag:
            facts &= ~self._facts.bit(IS_READABLE)
        broken = self._broken(facts)
        return list(self._faults(broken, record)) if broken else []

    def _learn(self, model: Field) -> int | Reader:
        """The facts of every line of this shape, or what finds them in one."""
        known = self._facts_of_shape(model) if model.tag in self._at else 0
        if len(self._by_model) > _MOST_REMEMBERED:
            self._by_model.clear()
        if len(model.text) <= _LONGEST_REMEMBERED:
            self._by_model[model] = known
        return known

    def _facts_of_shape(self, model: Field) -> int | Reader:
        if model.head.kind is Kind.PASTED:
            return self._facts.by_tag[model.tag].whole.present
        facts, with_opened = self._facts.of_shape(model), self._with_opened[model.tag]
        if read := self._facts.reader_of_values(model):
            is_unique = model.tag in (LEADER, "008")
            remembering = lru_cache(0 if is_unique else _MOST_LINES_OF_A_SHAPE)
            return remembering(lambda line: with_opened(facts | read(line)))
        return with_opened(facts)

    def _add_opened(self, tag: str, facts: int) -> int:
        """With the agreements that a field with these facts breaks, unless the rest excuses it."""
        candidates = (each for each in self._at[tag] if each.of_field.are_met(facts | self._whole))
        return facts | union(each.opened for each in candidates)

    def _find_open(self, opened: int) -> list[Agreement]:
        return [each for each in self._agreements if opened & each.opened]

    def _find_broken(self, facts: int) -> list[Agreement]:
        candidates = self._open(facts & self._any_opened)
        return [each for each in candidates if each.of_record.are_met(facts)]

    def _faults(self, broken: list[Agreement], record: Record) -> Iterator[tuple[int, Rule, Fault]]:
        """One wrong value may contradict several others, and is reported once."""
        blamed: set[tuple[int, int]] = set()
        models = record.models
        for agreement in broken:
            for field in record.each(agreement.tag):
                model = models[field.line]
                known = self._by_model.get(model) or self._learn(model)
                facts = known if isinstance(known, int) else known(field.text)
                if facts & agreement.opened and (ends := agreement.ends(field, record)):
                    values = {(end.field.line, end.start) for end in ends if not end.place.is_field}
                    if blamed.isdisjoint(values):
                        yield field.line, agreement.rule, agreement.fault(ends)
                    blamed |= values


def _weight(rule: Rule) -> tuple[bool, int]:
    return not rule.is_default, RANK[rule.severity]
