"""A table for Excel: UTF-8 with a mark, CRLF, and no cell that could be taken for a formula."""

import re
from csv import DictWriter
from typing import TextIO

from marc_ls.project.running.results import RecordResult, Summary
from marc_ls.report.description import excerpt, shorten
from marc_ls.report.paths import STANDARD_INPUT
from marc_ls.report.reporter import Reporter
from marc_ls.report.terminal import inert
from marc_ls.syntax.splitting import split_lines

# Excel turns 008 into 8 however it is quoted. The labels put a word first, which keeps them text;
# the bare values, for programs, stand last.
_COLUMNS = (
    *("path", "record", "record_label", "tag_label", "severity", "rule", "message", "field"),
    *("fix", "fix_is_safe", "line", "column", "record_id", "tag"),
)
# Where the list separator is a semicolon, Excel starts a cell after each one, quoted or not.
_BEFORE_FORMULA = re.compile(r'^(?=\s*[-=+@－＝＋＠])|;(?="*[-=+@－＝＋＠])')


class Report(Reporter):
    def __init__(self, out: TextIO, color: bool) -> None:
        super().__init__(out, color)
        out.write("\ufeff")  # Without it, Excel reads the file in the Windows code page.
        self._table = DictWriter(out, _COLUMNS)
        self._table.writeheader()

    def add(self, result: RecordResult) -> None:
        lines = split_lines(result.text)
        for finding in result.findings:
            fix = finding.fix
            self._write(
                path=STANDARD_INPUT if result.path == "-" else result.path,
                record=result.number,
                record_label=result.control_number and f"ID {result.control_number}",
                tag_label=finding.tag and f"tag {finding.tag}",
                severity=finding.severity,
                rule=finding.rule,
                message=finding.message,
                field=excerpt(lines[finding.line], finding),
                fix=fix and fix.title,
                fix_is_safe=fix and ("yes" if fix.safe else "no"),
                line=result.line_of(finding) if result.is_mnemonic_file else None,
                column=finding.start + 1 if result.is_mnemonic_file else None,
                record_id=result.control_number,
                tag=finding.tag,
            )

    def finish(self, summary: Summary) -> None:
        for failure in summary.failures:
            self._write(severity="error", message=failure)

    def _write(self, **cells: str | int | None) -> None:
        self._table.writerow(
            {
                name: _as_text(cell) if isinstance(cell, str) else cell
                for name, cell in cells.items()
            }
        )


def _as_text(cell: str) -> str:
    return without_formula(inert(shorten(cell)))


def without_formula(cell: str) -> str:
    return _BEFORE_FORMULA.sub(r"\g<0>'", cell)
