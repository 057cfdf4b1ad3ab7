"""The rows of `data/agreements/`, applied to a record in one pass. See docs/definitions.md."""

from collections.abc import Callable, Hashable, Iterator
from functools import cache, lru_cache, reduce
from operator import or_
from typing import NamedTuple

from marc_ls.lint.conditions import Condition, Found, read_condition
from marc_ls.lint.facts import Facts
from marc_ls.lint.finding import RANK, Fault, Fix
from marc_ls.lint.rule import REGISTRY, Rule
from marc_ls.lint.spans import set_indicator, set_position
from marc_ls.standard.agreement_rows import Row, rows_for
from marc_ls.standard.formats import Format
from marc_ls.standard.model import Layout
from marc_ls.syntax.field import Field
from marc_ls.syntax.head import Kind
from marc_ls.syntax.record import Record

_MOST_REMEMBERED = 4_000
_LONGEST_REMEMBERED = 500
# Facts of a whole record.
_HAS_LINES, _HAS_LEADER, _IS_READABLE = "has lines", "has a leader", "has no unreadable tag"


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
            self._tables[material] = _Table(wanted, self._format, general)
        return self._tables[material].check(record)


class _Table:
    """The agreements of one type of material."""

    def __init__(self, rows: list[Row], marc_format: Format, general: Layout | None) -> None:
        self._facts = facts = Facts(marc_format)
        read = cache(lambda text: read_condition(text, marc_format, general))
        self._agreements = [
            _Agreement(row, tag, read, facts)
            for row in rows
            for tag in dict.fromkeys(spot.place.tag for spot in read(row.at).spots)
        ]
        self._at: dict[str, list[_Agreement]] = {tag: [] for tag in facts.by_tag}
        for agreement in self._agreements:
            self._at[agreement.tag].append(agreement)
        self._whole = facts.bit(_HAS_LEADER) | facts.bit(_IS_READABLE)
        self._gists = {tag: watched.gist() for tag, watched in facts.by_tag.items()}
        self._by_line: dict[str, int] = {}
        self._by_gist: dict[Hashable, int] = {}
        self._any_opened = _union(each.opened for each in self._agreements)
        self._opened_by = lru_cache(_MOST_REMEMBERED)(self._find_opened_by)
        self._open = lru_cache(_MOST_REMEMBERED)(self._find_open)
        self._broken = lru_cache(_MOST_REMEMBERED)(self._find_broken)

    def check(self, record: Record) -> list[tuple[int, Rule, Fault]]:
        for remembered in (self._by_line, self._by_gist):
            if len(remembered) > _MOST_REMEMBERED:
                remembered.clear()
        facts = self._whole if record.leader else 0
        gists, known = self._gists, self._by_line
        for tag, line in zip(record.tags, record.lines, strict=True):
            if tag in gists:
                facts |= known.get(line) or self._facts_of(tag, line, record)
        if "" in record.present and record.has_unreadable_tag:
            facts &= ~self._facts.bit(_IS_READABLE)
        broken = self._broken(facts)
        return list(self._faults(broken, record)) if broken else []

    def _facts_of(self, tag: str, line: str, record: Record) -> int:
        gist = self._gists[tag](line)
        facts = self._by_gist.get(gist)
        if facts is None:
            field = Field(line)
            facts = self._facts.of(field, record.leader)
            if field.head.kind is not Kind.PASTED:
                facts |= self._opened_by(tag, facts)
        if len(line) <= _LONGEST_REMEMBERED:
            self._by_line[line] = self._by_gist[gist] = facts
        return facts

    def _find_opened_by(self, tag: str, facts: int) -> int:
        """The agreements that a field with these facts breaks, unless the rest excuses it."""
        facts |= self._whole
        opened = _union(each.opened for each in self._at[tag] if each.of_field.are_met(facts))
        return opened | self._facts.bit(_HAS_LINES)

    def _find_open(self, opened: int) -> list["_Agreement"]:
        return [each for each in self._agreements if opened & each.opened]

    def _find_broken(self, facts: int) -> list["_Agreement"]:
        candidates = self._open(facts & self._any_opened)
        return [each for each in candidates if each.of_record.are_met(facts)]

    def _faults(
        self, broken: list["_Agreement"], record: Record
    ) -> Iterator[tuple[int, Rule, Fault]]:
        """One wrong value may contradict several others, and is reported once."""
        blamed: set[tuple[int, int]] = set()
        for agreement in broken:
            for field in record.each(agreement.tag):
                facts = self._by_line.get(field.text) or self._facts_of(
                    field.tag, field.text, record
                )
                if facts & agreement.opened and (ends := agreement.ends(field, record)):
                    values = {(end.field.line, end.start) for end in ends if not end.place.is_field}
                    if blamed.isdisjoint(values):
                        yield field.line, agreement.rule, agreement.fault(ends)
                    blamed |= values


class _Terms(NamedTuple):
    """What the facts must be for there to be a finding."""

    needed: int
    barred: int
    one_of: int

    def are_met(self, facts: int) -> bool:
        needed, barred, one_of = self
        return (
            facts & needed == needed and not facts & barred and bool(facts & one_of or not one_of)
        )


class _Agreement:
    """A row, for one of the tags that it is `at`."""

    def __init__(self, row: Row, tag: str, read: Callable[[str], Condition], facts: Facts) -> None:
        self.rule, self.tag, self._row = REGISTRY[row.rule], tag, row
        at = read(row.at)
        self._at = at._replace(spots=tuple(spot for spot in at.spots if spot.place.tag == tag))
        self._when, self._expect = list(map(read, row.when)), list(map(read, row.expect))
        # Searching whole fields, or others for an excuse, is left until all else points to a fault.
        self._last_when = [each for each in self._when if each.searches_fields]
        unless = list(map(read, row.unless))
        self._last_unless = [
            each
            for each in unless
            if each.searches_fields
            or (each.verb in ("repeats", "matches") and not each.is_within(tag))
        ]
        parts = (
            [each for each in (self._at, *self._when) if each not in self._last_when],
            self._expect,
            [each for each in unless if each not in self._last_unless],
        )
        own = [[each for each in part if each.is_within(tag)] for part in parts]
        others = [[each for each in part if not each.is_within(tag)] for part in parts]
        self.opened = facts.bit(self)
        self.of_field = _terms(facts, 0, *own)
        self.of_record = _terms(facts, facts.bit(_HAS_LEADER) * any(others), *others)

    def ends(self, field: Field, record: Record) -> list[Found]:
        """The value that the finding goes on, then any that it contradicts. Or no finding."""
        if not all(condition.holds(field, record) for condition in self._last_when):
            return []
        if any(condition.holds(field, record) for condition in self._last_unless):
            return []
        here = self._at.find_accepted(field, record)[:1]
        there = [found for each in self._expect for found in each.find(field, record)]
        there += [found for each in self._when for found in each.find_accepted(field, record)]
        ends = here and here + there[:1]
        return [] if any(end.is_doubtful for end in ends) else ends

    def fault(self, ends: list[Found]) -> Fault:
        here, there = ends[0], ends[-1]
        words = {"here": here.in_words(self._at.format), "there": there.in_words(self._at.format)}
        related = None if there.field is here.field else there.field.line
        message = self._row.say.format_map(words)
        message = message[0].upper() + message[1:]
        return Fault(here.start, here.end, message, self._fix(here), related=related)

    def _fix(self, found: Found) -> Fix | None:
        place, meant = found.place, self._row.fix.replace("#", " ")
        if not meant:
            return None
        if place.indicator is not None:
            return set_indicator(found.field, place.indicator, meant)
        if place.positions:
            return set_position(found.field, place.positions.start, meant)
        return Fix(f"Change to {meant}", found.start, found.end, meant)


def _terms(facts: Facts, needed: int, *parts: list[Condition]) -> _Terms:
    when, expect, unless = parts
    # A field that seems to be missing may be one whose tag cannot be read.
    false = (facts.answered(each) if each.accepts else facts.bit(_IS_READABLE) for each in expect)
    return _Terms(
        needed | _union(map(facts.met, when)),
        _union(map(facts.met, expect + unless)),
        _union(false),
    )


def _weight(rule: Rule) -> tuple[bool, int]:
    return not rule.is_default, RANK[rule.severity]


def _union(bits: Iterator[int]) -> int:
    return reduce(or_, bits, 0)
