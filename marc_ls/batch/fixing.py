"""The step that applies the fixes of findings."""

from collections import Counter
from collections.abc import Callable

from marc_ls.batch.arguments import rule_from
from marc_ls.batch.causes import cause_of
from marc_ls.batch.draft import Draft
from marc_ls.batch.operation import Done, Operation, Picks
from marc_ls.lint.finding import Finding
from marc_ls.lint.fixes import fix_record, is_safe
from marc_ls.lint.settings import ALL

_MOST_ROUNDS = 20


def fix(name: str) -> Operation:
    rule = rule_from(name, [ALL])

    def apply(draft: Draft, picks: Picks) -> Done:
        def is_wanted(current: Draft, finding: Finding) -> bool:
            is_named = is_safe(finding) if rule == ALL else finding.rule == rule
            return is_named and picks(current.record.field(finding.line))

        return _fixed(draft, is_wanted)

    return Operation(apply)


def fix_cause(rule: str, cause: str) -> Operation:
    def has_cause(draft: Draft, finding: Finding) -> bool:
        return finding.rule == rule and cause_of(draft.text, finding) == cause

    return Operation(lambda draft, _: _fixed(draft, has_cause))


def _fixed(draft: Draft, is_wanted: Callable[[Draft, Finding], bool]) -> Done:
    """A fix may move the lines below it, so the findings are picked afresh after each round."""
    checker, has_leaders, can_encode = draft.origin
    current = draft
    for _ in range(_MOST_ROUNDS):
        wanted = [
            each
            for each in current.own_findings
            if each.fix and is_wanted(current, each) and can_encode(each.fix.text)
        ]
        if not wanted:
            break
        text, _ = fix_record(checker, current.text, has_leaders, wanted.__contains__)
        if text == current.text:
            break
        current = current.with_text(text)
    if current is draft:
        return Done(draft)
    changed = Counter(draft.record.lines) - Counter(current.record.lines)
    return Done(current, max(1, changed.total()))
