"""Text for a terminal, in which nothing from a record or a file name may act as a command."""

import re
from functools import lru_cache

from marc_ls.batch.causes import Causes
from marc_ls.project.running.results import RecordResult, Summary
from marc_ls.standard.wording import counted
from marc_ls.syntax.patterns import pattern

_ACTIVE = pattern(
    "[\x00-\x1f\x7f-\x9f\u061c\u200b\u200e\u200f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufeff]"
)
_TOP_CAUSES = 5
_FEWEST_OF_A_HABIT = 3
_STYLES = {"error": "1;31", "warning": "1;33", "info": "1;36", "strong": "1", "faint": "2"}


def inert(text: str) -> str:
    """The text with control and direction characters spelt out."""
    if not text.isprintable():
        text = _ACTIVE.sub(lambda match: f"<U+{ord(match[0]):04X}>", text)
    # The logs of GitHub Actions and Azure Pipelines obey these anywhere in a line.
    return re.sub(r"(?<=#)#(?=\[|vso\[)", "<U+0023>", text) if "##" in text else text


# Most messages come many times.
_inert_again = lru_cache(maxsize=1024)(inert)


def paint(text: str, style: str, color: bool = True) -> str:
    return f"\x1b[{_STYLES[style]}m{text}\x1b[0m" if color else text


def record_name(result: RecordResult) -> str:
    number = result.control_number
    return f"record {result.number}" + (f" (001 {number[:60]})" if number else "")


def headlines(result: RecordResult, color: bool) -> list[str]:
    """One for each finding, without a line end."""
    path, lines = _inert_again(result.path), []
    name = "" if result.is_mnemonic_file else inert(record_name(result))
    for finding in result.findings:
        _, start, _, rule, severity, message, tag, _, _ = finding
        if result.is_mnemonic_file:
            place = f"{path}:{result.line_of(finding)}:{start + 1}"
        else:
            place = f"{path}: {name}{f', field {tag}' if tag else ''}"
        message = _inert_again(message)
        if color:
            lines.append(
                f"{paint(place, 'strong')}: {paint(severity, severity)}: "
                f"{message} {paint(f'[{rule}]', 'faint')}"
            )
        else:
            lines.append(f"{place}: {severity}: {message} [{rule}]")
    return lines


def top_causes(causes: Causes, color: bool) -> str:
    """Only where some finding comes often enough to be a habit."""
    commonest = causes.commonest()
    top = [each for each in commonest[:_TOP_CAUSES] if each.findings > 1]
    if not top or top[0].findings < _FEWEST_OF_A_HABIT:
        return ""
    lines = [f"Commonest of {counted(len(commonest), 'cause')} (--output-format causes lists all):"]
    for each in top:
        severity = paint(f"{each.severity:7}", each.severity, color)
        lines.append(f"{each.findings:7,}  {severity}  {inert(each.sentence)}")
    return "\n".join([*lines, "", ""])


def closing_lines(summary: Summary) -> str:
    found = [
        counted(summary.count(each), each)
        for each in ("error", "warning", "info")
        if summary.count(each)
    ]
    checked = f"Checked {counted(summary.records, 'record')} in {counted(summary.files, 'file')}"
    lines = [f"{checked}: {', '.join(found) or 'no findings'}."] if summary.files else []
    if summary.failures:
        lines.append(f"{counted(len(summary.failures), 'file')} could not be checked.")
    if summary.fixed:
        lines.append(f"Fixed {counted(summary.fixed, 'finding')}.")
    remedies = {True: "--fix", False: "--fix --unsafe-fixes (see them first with --diff)"}
    lines += [
        f"{summary.fixable[safe]:,} can be fixed with {remedy}."
        for safe, remedy in remedies.items()
        if summary.fixable[safe]
    ]
    return "".join(f"{line}\n" for line in lines)
