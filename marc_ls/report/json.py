"""One JSON object, written as the findings come."""

from json import dumps
from typing import TextIO

from marc_ls.batch.causes import cause_of
from marc_ls.lint.finding import Finding
from marc_ls.project.running.results import RecordResult, Summary
from marc_ls.report.reporter import Reporter


class Report(Reporter):
    def __init__(self, out: TextIO, color: bool) -> None:
        super().__init__(out, color)
        self._separator = "\n  "
        out.write('{"version": 1,\n "findings": [')

    def add(self, result: RecordResult) -> None:
        for finding in result.findings:
            self.out.write(self._separator + dumps(as_json(result, finding)))
            self._separator = ",\n  "

    def finish(self, summary: Summary) -> None:
        totals = {"files": summary.files, "records": summary.records}
        totals |= {f"{each}s": summary.count(each) for each in ("error", "warning", "info")}
        failures = f',\n "failures": {dumps(summary.failures)}' if summary.failures else ""
        self.out.write(f'],\n "summary": {dumps(totals)}{failures}}}\n')


def as_json(result: RecordResult, finding: Finding) -> dict[str, object]:
    line = result.line_of(finding)
    return {
        "path": result.path,
        "line": line,
        "column": finding.start + 1,
        "end_line": line,
        "end_column": finding.end + 1,
        "rule": finding.rule,
        "severity": finding.severity,
        "message": finding.message,
        "cause": cause_of(result.text, finding),
        "record": result.number,
        "record_id": result.control_number,
        "tag": finding.tag,
        "fix": finding.fix and {"title": finding.fix.title, "safe": finding.fix.safe},
    }
