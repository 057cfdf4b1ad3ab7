"""A finding in words, for the formats whose reader does not have the record in view."""

from marc_ls.lint.finding import Finding
from marc_ls.project.running.results import RecordResult
from marc_ls.report.terminal import inert, record_name

_LONGEST_MESSAGE = 1_000
_LONGEST_EXCERPT = 500
_SHARE_BEFORE = 0.4


def describe(result: RecordResult, finding: Finding) -> str:
    """The message, after the record and field where a line number cannot point to them."""
    message = inert(shorten(finding.message))
    return message if result.is_mnemonic_file else f"{place(result, finding)}: {message}"


def place(result: RecordResult, finding: Finding) -> str:
    return inert(record_name(result) + (f", field {finding.tag}" if finding.tag else ""))


def excerpt(line: str, finding: Finding, longest: int = _LONGEST_EXCERPT) -> str:
    """The finding's line, or of a long one the part around the fault."""
    first = 0 if len(line) <= longest else max(0, finding.start - int(longest * _SHARE_BEFORE))
    last = first + longest
    return "..." * (first > 0) + inert(line[first:last]) + "..." * (len(line) > last)


def shorten(text: str) -> str:
    return text if len(text) <= _LONGEST_MESSAGE else f"{text[:_LONGEST_MESSAGE]}..."
