"""The errors that records have after an edit, and did not have before it."""

from collections import Counter
from typing import NamedTuple

from marc_ls.batch.causes import Causes
from marc_ls.batch.draft import Draft
from marc_ls.lint.engine import Checker
from marc_ls.lint.finding import Finding
from marc_ls.standard.wording import counted
from marc_ls.syntax.head import LEADER

_RECORDS_AT_ONCE = 100
_MOST_CAUSES = 10


class _Changed(NamedTuple):
    number: int
    old: Draft
    new: Draft


class NewErrors:
    """Of one file's records."""

    def __init__(self) -> None:
        self._causes = Causes()
        self._waiting: list[_Changed] = []
        self._checker: Checker | None = None

    def add(self, number: int, old: Draft, new: Draft) -> None:
        if len(self._waiting) == _RECORDS_AT_ONCE:
            self._check_waiting()
        self._waiting.append(_Changed(number, old, new))

    def take_back(self) -> None:
        self._waiting.pop()

    def warnings(self) -> list[str]:
        self._check_waiting()
        causes = self._causes.commonest()
        lines = [
            f"The edit caused {counted(each.findings, 'new error')}, "
            f"first in record {each.example.record}: {each.sentence} [{each.rule}]"
            for each in causes[:_MOST_CAUSES]
        ]
        if rest := sum(each.findings for each in causes[_MOST_CAUSES:]):
            lines.append(f"The edit caused {counted(rest, 'new error')} of other kinds.")
        return lines

    def _check_waiting(self) -> None:
        waiting, self._waiting = self._waiting, []
        if not waiting:
            return
        full, has_leaders, _ = waiting[0].old.origin
        # A baseline knows records by their numbers, which an edit may change.
        self._checker = checker = self._checker or Checker(
            full.settings._replace(min_severity="error", baseline=None)
        )
        after = checker.check_all([each.new.text for each in waiting], has_leaders)
        faulty = [pair for pair in zip(waiting, after, strict=True) if pair[1].findings]
        before = checker.check_all([each.old.text for each, _ in faulty], has_leaders)
        for (changed, now), then in zip(faulty, before, strict=True):
            if new := _beyond(then.findings, now.findings):
                self._causes.add(changed.new.text, new, changed.number)


def _beyond(old: list[Finding], new: list[Finding]) -> list[Finding]:
    """An error that an edit has only reworded, as by changing its value, is not new."""
    known = Counter(map(_kind, old))
    # Those with a message that is not known are the last to be excused.
    messages = {each.message for each in old}
    beyond = []
    for finding in sorted(new, key=lambda each: each.message not in messages):
        known[_kind(finding)] -= 1
        if known[_kind(finding)] < 0:
            beyond.append(finding)
    return beyond


def _kind(finding: Finding) -> tuple[str, str | None]:
    """Faults of a whole record all sit on its leader, and differ only in their messages."""
    return finding.rule, finding.message if finding.tag == LEADER else finding.tag
