"""The findings of an open file, kept up to date record by record."""

import logging
from bisect import bisect_left, insort
from collections import Counter
from collections.abc import Iterator

from marc_ls.lint.control_numbers import identity_of
from marc_ls.lint.engine import Checker, in_order
from marc_ls.lint.finding import SEVERITIES, Finding
from marc_ls.server.document import Change, Document, Entry, order_of
from marc_ls.syntax.record import Record

logger = logging.getLogger(__name__)
NEARBY_RECORDS = 10
_RECORDS_AT_ONCE = 12


class Ledger:
    def __init__(self, document: Document, checker: Checker) -> None:
        self.document = document
        self.checker = checker
        self.totals: Counter[str] = Counter()
        # Used as a stack: the records that were touched last are checked first.
        self.unchecked: dict[Entry, None] = dict.fromkeys(reversed(document.entries))
        self._own: dict[Entry, list[Finding]] = {}
        self._identities: dict[Entry, str] = {}
        self._namesakes: dict[str, list[Entry]] = {}
        self._duplicates: dict[Entry, tuple[int, list[Finding]]] = {}  # With the record they name.
        self._by_severity: dict[str, list[Entry]] = {severity: [] for severity in SEVERITIES}

    def apply(self, change: Change) -> "Ledger":
        """This ledger, or a new one where starting afresh is simpler."""
        if len(change.added) == len(self.document.entries) or len(change.removed) > 1000:
            return Ledger(self.document, self.checker)
        for entry in change.removed:
            self._forget(entry)
        self.unchecked.update(dict.fromkeys(reversed(change.added)))
        return self

    def check_next(self) -> None:
        count = min(len(self.unchecked), _RECORDS_AT_ONCE)
        self._check([self.unchecked.popitem()[0] for _ in range(count)])

    def findings(self, entry: Entry) -> list[Finding]:
        """Checks the record now if its turn has not come."""
        if entry in self.unchecked:
            del self.unchecked[entry]
            self._check([entry])
        findings = self._own.get(entry, [])
        if entry in self._duplicates:
            findings = in_order([*findings, *self._as_duplicate(entry)])
        if not self.document.has_leaders and entry is self.document.entries[0]:
            findings = in_order([*findings, *self.checker.report("fragments", Record(entry.text))])
        return findings

    def original_of(self, entry: Entry) -> Entry:
        """The first record with this one's control number."""
        return self._namesakes[self._identities[entry]][0]

    def select(self, limit: int, focus: int) -> list[tuple[Entry, Finding]]:
        """The findings round the focus line, then the gravest, nearest first."""
        document = self.document
        index = document.index_at(focus)
        nearby = document.entries[max(0, index - NEARBY_RECORDS) : index + NEARBY_RECORDS + 1]
        chosen = [(entry, finding) for entry in nearby for finding in self.findings(entry)]
        if len(chosen) > limit:
            chosen.sort(
                key=lambda pair: abs(
                    document.first_line(document.index_of(pair[0])) + pair[1].line - focus
                )
            )
            return chosen[:limit]
        seen = set(nearby)
        if not document.has_leaders and document.entries[0] not in seen:
            seen.add(first := document.entries[0])
            chosen += [(first, finding) for finding in self.findings(first)]
        for severity, entries in self._by_severity.items():
            for entry in _outwards(entries, document.entries[index]):
                if len(chosen) >= limit:
                    return chosen[:limit]
                if entry not in seen:
                    chosen += [
                        (entry, each) for each in self.findings(entry) if each.severity == severity
                    ]
        return chosen[:limit]

    def _check(self, entries: list[Entry]) -> None:
        texts = [entry.text for entry in entries]
        try:
            checked = self.checker.check_all(texts, self.document.has_leaders)
            outcomes = [
                (findings, identity_of(record, marc_format, record.control_number))
                for record, marc_format, findings in checked
            ]
        except Exception:
            if len(entries) > 1:  # One record must not cost the others their findings.
                for entry in entries:
                    self._check([entry])
                return
            logger.exception("A record could not be checked")
            reason = "marc-ls failed on it, see the log"
            outcomes = [(self.checker.report("damaged-record", Record(""), reason), None)]
        for entry, (findings, identity) in zip(entries, outcomes, strict=True):
            self._enter(entry, findings, identity)

    def _enter(self, entry: Entry, findings: list[Finding], identity: str | None) -> None:
        if findings:
            self._own[entry] = findings
            self._count(entry, 1)
        if identity:
            self._identities[entry] = identity
            namesakes = self._namesakes.setdefault(identity, [])
            insort(namesakes, entry, key=order_of)
            if len(namesakes) > 1:
                self._set_duplicate(namesakes[1] if namesakes[0] is entry else entry, True)

    def _forget(self, entry: Entry) -> None:
        self.unchecked.pop(entry, None)
        self._count(entry, -1)
        self._own.pop(entry, None)
        self._duplicates.pop(entry, None)
        if identity := self._identities.pop(entry, None):
            namesakes = self._namesakes[identity]
            namesakes.remove(entry)
            if not namesakes:
                del self._namesakes[identity]
            elif namesakes[0] in self._duplicates:
                self._set_duplicate(namesakes[0], False)

    def _set_duplicate(self, entry: Entry, is_duplicate: bool) -> None:
        self._count(entry, -1)
        self._duplicates.pop(entry, None)
        if is_duplicate:
            self._as_duplicate(entry)
        self._count(entry, 1)

    def _as_duplicate(self, entry: Entry) -> list[Finding]:
        first = self.document.index_of(self.original_of(entry)) + 1
        if self._duplicates.get(entry, (0,))[0] != first:
            self._duplicates[entry] = (
                first,
                self.checker.report("duplicate-control-number", Record(entry.text), first),
            )
        return self._duplicates[entry][1]

    def _count(self, entry: Entry, sign: int) -> None:
        findings = [*self._own.get(entry, ()), *self._duplicates.get(entry, (0, ()))[1]]
        for severity, count in Counter(finding.severity for finding in findings).items():
            self.totals[severity] += sign * count
            entries = self._by_severity[severity]
            place = bisect_left(entries, entry.order, key=order_of)
            if sign > 0:
                entries.insert(place, entry)
            else:
                del entries[
                    place if entries[place : place + 1] == [entry] else entries.index(entry)
                ]


def _outwards(entries: list[Entry], centre: Entry) -> Iterator[Entry]:
    place = bisect_left(entries, centre.order, key=order_of)
    for distance in range(max(place, len(entries) - place)):
        if place + distance < len(entries):
            yield entries[place + distance]
        if distance < place:
            yield entries[place - distance - 1]
