"""GitLab Code Quality: one JSON array, written as the findings come."""

from json import dumps
from typing import TextIO

from marc_ls.project.running.results import RecordResult, Summary
from marc_ls.report.description import describe
from marc_ls.report.fingerprints import Fingerprints
from marc_ls.report.paths import RepositoryPaths
from marc_ls.report.reporter import Reporter
from marc_ls.report.terminal import inert

_SEVERITIES = {"error": "major", "warning": "minor", "info": "info"}


class Report(Reporter):
    def __init__(self, out: TextIO, color: bool) -> None:
        super().__init__(out, color)
        self._paths = RepositoryPaths()
        self._fingerprints = Fingerprints()
        self._separator = "\n "
        out.write("[")

    def add(self, result: RecordResult) -> None:
        path = self._paths.relative(result.path)
        fingerprints = self._fingerprints.of(result, path)
        for finding, fingerprint in zip(result.findings, fingerprints, strict=True):
            # GitLab requires a line, even in a file that has none.
            line = result.line_of(finding) if result.is_mnemonic_file else 1
            entry = {
                "description": describe(result, finding),
                "check_name": finding.rule,
                "fingerprint": fingerprint,
                "severity": _SEVERITIES[finding.severity],
                "location": {"path": inert(path), "lines": {"begin": line}},
            }
            self.out.write(self._separator + dumps(entry))
            self._separator = ",\n "

    def finish(self, summary: Summary) -> None:
        self.out.write("]\n")
