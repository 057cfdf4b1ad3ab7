"""Apply the rules to records."""

from collections.abc import Iterable, Iterator
from functools import cache
from itertools import groupby
from operator import attrgetter
from typing import NamedTuple

from marc_ls.lint.agreements import Agreements
from marc_ls.lint.fast_path import Located, check_fields
from marc_ls.lint.finding import RANK, Fault, Finding
from marc_ls.lint.identity import beyond_baseline
from marc_ls.lint.plans import Planner
from marc_ls.lint.rule import Reads, Rule
from marc_ls.lint.rules import RULES
from marc_ls.lint.settings import Settings
from marc_ls.standard.formats import Format, Standard
from marc_ls.syntax.field import Field
from marc_ls.syntax.head import LEADER
from marc_ls.syntax.record import Record
from marc_ls.syntax.splitting import find_leader

# A rule that is off by default never hides one that is on.
_PRECEDENCE = {
    name: (not rule.is_default, RANK[rule.severity], order)
    for order, (name, rule) in enumerate(RULES.items())
}
# Each rule that has fatal faults among milder ones, as it is for those.
_AS_FATAL = {
    name: RULES[name]._replace(severity="error")
    for name in ("control-character", "encoding-mismatch", "garbled-encoding", "leader-entry-map")
}
_PLACE = attrgetter("line", "start", "end", "rule")
_OF_FIELDS = (Reads.HEAD, Reads.SHAPE, Reads.FIELD, Reads.CONTEXT)


class Checked(NamedTuple):
    record: Record
    format: Format
    findings: list[Finding]


class Checker:
    """The one engine behind the command line and the server."""

    def __init__(self, settings: Settings | None = None) -> None:
        self.settings = settings or Settings()
        self.standard = Standard(self.settings.profile)
        rules = [*RULES.values(), *_AS_FATAL.values()]
        self._mildest_wanted = max(
            (RANK[rule.severity] for rule in rules if self.settings.may_want(rule)),
            default=-1,
        )
        self._planner = cache(lambda each: Planner(each, self.field_rules(each)))
        self.agreements = cache(lambda each: Agreements(each, self._runs))
        self.record_rules = cache(self._record_rules)
        severity_of = self.settings.severity_of
        self._severity_of = cache(
            lambda name, tag, is_fatal: severity_of((_AS_FATAL if is_fatal else RULES)[name], tag)
        )

    def check(self, text: str, has_leaders: bool = True) -> Checked:
        """Check one record's text. `has_leaders` is false in a file of fragments."""
        return next(self.check_all([text], has_leaders))

    def check_all(self, texts: list[str], has_leaders: bool = True) -> Iterator[Checked]:
        """The same for each of many records, which is faster than one by one."""
        for marc_format, run in groupby(texts, self.format_of):
            yield from self._check_run(list(run), marc_format, has_leaders)

    def _check_run(self, texts: list[str], marc_format: Format, has_leaders: bool) -> list[Checked]:
        checked = check_fields(self._planner(marc_format), texts)
        agreements = self.agreements(marc_format)
        for record, faults in checked:
            faults += agreements.check(record)
        whole = [each for each in checked if LEADER in each[0].present]
        leaderless = [each for each in checked if has_leaders and LEADER not in each[0].present]
        work = [(rule, whole) for rule in self.record_rules(marc_format)]
        for rule, records in (*work, (RULES["missing-leader"], leaderless)):
            for record, faults in records:
                for fault in rule.check(record, marc_format):
                    faults.append((fault.line, rule, fault))
        return [
            Checked(record, marc_format, self.settle(record, faults) if faults else [])
            for record, faults in checked
        ]

    def field_rules(self, marc_format: Format) -> list[Rule]:
        return [rule for rule in RULES.values() if rule.reads in _OF_FIELDS and self._runs(rule)]

    def _record_rules(self, marc_format: Format) -> list[Rule]:
        leader = Field(f"={LEADER}  "), marc_format.field(LEADER)
        rules = [rule for rule in RULES.values() if rule.reads is Reads.RECORD]
        return [rule for rule in rules if rule.on.takes(*leader) and self._runs(rule)]

    def _runs(self, rule: Rule) -> bool:
        """An ignored rule runs too if it could hide the echo of its finding from the user."""
        is_selected = rule.is_default or self.settings.selects(rule)
        return is_selected and RANK[_AS_FATAL.get(rule.name, rule).severity] <= self._mildest_wanted

    def format_of(self, text: str) -> Format:
        is_regular = (
            text.startswith("=LDR  ") and text[30:31] in "\r\n" and text[6:30].isprintable()
        )
        leader = text[6:30] if is_regular else Field(find_leader(text) or "").fixed_data
        return self.standard.format_for(leader)

    def settle(self, record: Record, faults: list[Located]) -> list[Finding]:
        """One finding for each fault that the user wants to hear of, in the order of the text."""
        faults = [each for each in faults if _holds_in(record, each[2])]
        # By the rules of MARC 21, everything in a UNIMARC record is wrong.
        faults = [each for each in faults if each[1].name == "unimarc"] or faults
        findings = []
        for line, rule, fault in _one_for_each_fault(record, faults):
            name, tag = rule.name, record.tags[line]
            if severity := self._severity_of(name, tag, fault.is_fatal):
                start, end, message, fix, _, related, _, _ = fault
                findings.append(
                    Finding(line, start, end, name, severity, message, tag or None, fix, related)
                )
        findings.sort(key=_PLACE)
        baseline = self.settings.baseline
        return beyond_baseline(baseline, record, findings) if baseline else findings

    def report(self, name: str, record: Record, *facts: object) -> list[Finding]:
        """The findings on a record of a rule that needs facts about the whole file."""
        rule = RULES[name]
        return self.settle(
            record, [(fault.line, rule, fault) for fault in rule.check(record, *facts)]
        )


def in_order(findings: Iterable[Finding]) -> list[Finding]:
    return sorted(findings, key=_PLACE)


def _precedence(located: Located) -> tuple[bool, int, int]:
    _, rule, fault = located
    is_optional, rank, order = _PRECEDENCE[rule.name]
    return is_optional, RANK["error"] if fault.is_fatal else rank, order


def _holds_in(record: Record, fault: Fault) -> bool:
    return not fault.catalogued_in or fault.catalogued_in == record.language


def _one_for_each_fault(record: Record, faults: list[Located]) -> list[Located]:
    """Drop what only echoes a graver finding on the same text.

    This comes before the user's choice of rules, so that ignoring one never uncovers another.
    """
    if len({line for line, _, _ in faults}) == len(faults):
        return faults
    kept = []
    taken: dict[int, bytearray] = {}
    for located in sorted(faults, key=_precedence):
        line, _, (start, end, *_) = located
        field = record.field(line)
        # Faults of the field as a whole all sit on its tag.
        if end > field.head.tag_end:
            if line not in taken:
                taken[line] = bytearray(len(field.text) + 1)
            if taken[line].find(1, start, end) >= 0:
                continue
            taken[line][start:end] = b"\1" * (end - start)
        kept.append(located)
    return kept
