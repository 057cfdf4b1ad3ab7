"""What rules report. Lines count from the record's first, and columns in code points, from 0."""

from typing import Literal, NamedTuple

from marc_ls.syntax.edits import Edit

Severity = Literal["error", "warning", "info"]
SEVERITIES: tuple[Severity, ...] = ("error", "warning", "info")
RANK: dict[str, int] = {severity: rank for rank, severity in enumerate(SEVERITIES)}


class Fix(NamedTuple):
    """Replaces a span of the finding's line. A safe fix cannot change what was meant."""

    title: str
    start: int
    end: int
    text: str
    safe: bool = False
    lines_above: int = 0  # For a span that starts on an earlier line,
    lines_below: int = 0  # or ends on a later one.


class Fault(NamedTuple):
    """What a rule yields. The engine adds the rest."""

    start: int
    end: int
    message: str
    fix: Fix | None = None
    line: int = 0  # Given by rules that read a whole record.
    related: int | None = None  # The line of the other end of a repeat or a link.
    catalogued_in: str = ""  # It is a fault only where 040 $b gives this language.
    is_fatal: bool = False  # The record does not compile, so it is an error whatever its rule is.


class Finding(NamedTuple):
    line: int
    start: int
    end: int
    rule: str
    severity: Severity
    message: str
    tag: str | None
    fix: Fix | None = None
    related: int | None = None

    @property
    def edit(self) -> Edit | None:
        fix = self.fix
        if fix is None:
            return None
        first, last = self.line - fix.lines_above, self.line + fix.lines_below
        return Edit(first, fix.start, last, fix.end, fix.text)
