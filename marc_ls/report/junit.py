"""JUnit XML: a suite for each file with findings, and a failed test for each finding."""

from html import escape
from itertools import islice
from tempfile import SpooledTemporaryFile
from typing import TextIO

from marc_ls.lint.finding import Finding
from marc_ls.project.running.results import RecordResult, Summary
from marc_ls.report.description import describe, excerpt, place, shorten
from marc_ls.report.fingerprints import Fingerprints
from marc_ls.report.paths import RepositoryPaths
from marc_ls.report.reporter import Reporter
from marc_ls.report.terminal import closing_lines, inert
from marc_ls.syntax.splitting import split_lines

_MOST_BYTES_IN_MEMORY = 4_000_000


class Report(Reporter):
    def __init__(self, out: TextIO, color: bool) -> None:
        super().__init__(out, color)
        self._paths = RepositoryPaths()
        self._fingerprints = Fingerprints()
        self._suites: list[tuple[str, int]] = []  # Each path, and how many tests it has.
        # Totals come first, so the tests wait here, one on each line, until `finish` closes it.
        self._tests = SpooledTemporaryFile(  # noqa: SIM115
            _MOST_BYTES_IN_MEMORY, "w+", encoding="utf-8", newline="\n"
        )

    def add(self, result: RecordResult) -> None:
        path = self._paths.relative(result.path)
        earlier = self._suites.pop()[1] if self._suites and self._suites[-1][0] == path else 0
        self._suites.append((path, earlier + len(result.findings)))
        lines = split_lines(result.text)
        fingerprints = self._fingerprints.of(result, path)
        for finding, fingerprint in zip(result.findings, fingerprints, strict=True):
            self._tests.write(_failed_test(result, finding, path, lines[finding.line], fingerprint))

    def finish(self, summary: Summary) -> None:
        write = self.out.write
        failed = sum(count for _, count in self._suites)
        errors = len(summary.failures)
        # Jenkins takes a report with no tests for a broken build.
        passed = 0 if failed or errors else 1
        write('<?xml version="1.0" encoding="UTF-8"?>\n')
        write(f"<testsuites {_totals('marc-ls', passed, failed, errors)}>\n")
        with self._tests as tests:
            tests.seek(0)
            for path, count in self._suites:
                write(f" <testsuite {_totals(path, 0, count, 0)}>\n")
                self.out.writelines(islice(tests, count))
                write(" </testsuite>\n")
        if passed or errors:
            write(f" <testsuite {_totals('marc-ls', passed, 0, errors)}>\n")
            write(_passed_test(summary) if passed else _unchecked_files(summary))
            write(" </testsuite>\n")
        write("</testsuites>\n")


def _failed_test(
    result: RecordResult, finding: Finding, path: str, line: str, fingerprint: str
) -> str:
    # GitLab drops a test whose name repeats, and compares branches by name: hence no line number.
    field = f" in {finding.tag}" if finding.tag else ""
    record = f" of {result.control_number[:60]}" if result.control_number else ""
    name = f"{finding.rule}{field}{record} [{fingerprint[:12]}]"
    where = place(result, finding)
    if result.is_mnemonic_file:
        where = f"line {result.line_of(finding)}, column {finding.start + 1}, {where}"
    # GitLab shows the element's text and not its message.
    details = [
        f"{finding.severity}: {shorten(finding.message)}",
        f"{path}: {where}",
        excerpt(line, finding),
    ]
    return (
        f'  <testcase classname="{_xml(path)}" name="{_xml(name)}" file="{_xml(path)}">'
        f'<failure type="{finding.severity}" message="{_xml(describe(result, finding))}">'
        f"{'&#10;'.join(map(_xml, details))}</failure></testcase>\n"
    )


def _passed_test(summary: Summary) -> str:
    return (
        '  <testcase classname="marc-ls" name="no findings">'
        f"<system-out>{_xml(' '.join(closing_lines(summary).split()))}</system-out></testcase>\n"
    )


def _unchecked_files(summary: Summary) -> str:
    return "".join(
        f'  <testcase classname="marc-ls" name="file not checked [{number}]">'
        f'<error message="{sentence}">{sentence}</error></testcase>\n'
        for number, sentence in enumerate(map(_xml, summary.failures), 1)
    )


def _totals(name: str, passed: int, failed: int, errors: int) -> str:
    tests = passed + failed + errors
    return f'name="{_xml(name)}" tests="{tests}" failures="{failed}" errors="{errors}"'


def _xml(text: str) -> str:
    """XML 1.0 forbids these two even as references, like the controls that `inert` spells out."""
    return escape(inert(text).replace("\ufffe", "<U+FFFE>").replace("\uffff", "<U+FFFF>"))
