"""Which findings a user wants, and how severe each is."""

from typing import NamedTuple

from marc_ls.lint.finding import RANK, Severity
from marc_ls.lint.identity import Baseline
from marc_ls.lint.rule import Rule
from marc_ls.standard.profile import Profile, tag_matches

ALL = "ALL"
DEFAULT = "DEFAULT"  # All but the rules that are off until asked for.
ANY_TAG = "XXX"


class Settings(NamedTuple):
    profile: Profile = Profile()
    select: frozenset[str] = frozenset({DEFAULT})
    ignore: frozenset[str] = frozenset()
    ignore_by_tag: tuple[tuple[str, frozenset[str]], ...] = ()
    severities: tuple[tuple[str, Severity], ...] = ()
    min_severity: Severity = "info"
    baseline: Baseline | None = None

    def selects(self, rule: Rule) -> bool:
        is_in_group = ALL in self.select or (DEFAULT in self.select and rule.is_default)
        return rule.name in self.select or (is_in_group and ALL not in self.ignore)

    def may_want(self, rule: Rule) -> bool:
        """Whether it is wanted for any tag."""
        return self._replace(ignore_by_tag=()).severity_of(rule, ANY_TAG) is not None

    def severity_of(self, rule: Rule, tag: str) -> Severity | None:
        """None where the finding is not wanted."""
        if not self.selects(rule) or rule.name in self.ignore:
            return None
        names = {rule.name, ALL}
        for pattern, rules in self.ignore_by_tag:
            if names & rules and tag_matches(pattern, tag):
                return None
        severity = dict(self.severities).get(rule.name, rule.severity)
        return severity if RANK[severity] <= RANK[self.min_severity] else None
