"""What checking a file gives, for the reports to print."""

from collections import defaultdict
from typing import NamedTuple

from marc_ls.lint.finding import Finding


class RecordResult(NamedTuple):
    """A record that has findings."""

    path: str  # As the user named it.
    number: int  # In its file, from 1.
    first_line: int  # From 0. A finding's line counts from here.
    control_number: str | None
    text: str  # Mnemonic text, with the file's own line ends.
    findings: list[Finding]
    is_mnemonic_file: bool = True  # If not, lines are those that `convert` would write.

    def line_of(self, finding: Finding) -> int:
        """In the file, from 1."""
        return self.first_line + finding.line + 1


class Summary:
    def __init__(self) -> None:
        self.files = 0
        self.records = 0
        self.fixed = 0
        self.failures: list[str] = []  # A sentence for each file that could not be checked.
        self.failed_files: dict[str, str] = {}  # By sentence, where it is about one file.
        self.by_rule: dict[tuple[str, str], int] = defaultdict(int)  # By rule and severity.
        self.fixable: dict[bool, int] = {True: 0, False: 0}  # By whether the fix is safe.

    def add(self, findings: list[Finding]) -> None:
        for finding in findings:
            self.by_rule[finding.rule, finding.severity] += 1
            if finding.fix:
                self.fixable[finding.fix.safe] += 1

    def count(self, severity: str) -> int:
        return sum(count for (_, each), count in self.by_rule.items() if each == severity)
