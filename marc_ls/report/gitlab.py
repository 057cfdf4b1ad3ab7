"""GitLab Code Quality: one JSON array, written as the findings come."""

from hashlib import sha256
from json import dumps
from typing import TextIO

from marc_ls.project.running.results import RecordResult, Summary
from marc_ls.report.description import describe, shorten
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
            severity = _SEVERITIES[finding.severity]
            self._write(describe(result, finding), finding.rule, fingerprint, severity, path, line)

    def finish(self, summary: Summary) -> None:
        # Without these, a file that became unreadable would look like one that was mended.
        for sentence in dict.fromkeys(summary.failures):
            path = self._paths.relative(summary.failed_files.get(sentence, "."))
            fingerprint = sha256(dumps(sentence).encode()).hexdigest()[:32]
            self._write(inert(shorten(sentence)), "not-checked", fingerprint, "critical", path, 1)
        self.out.write("]\n")

    def _write(
        self, description: str, rule: str, fingerprint: str, severity: str, path: str, line: int
    ) -> None:
        entry = {
            "description": description,
            "check_name": rule,
            "fingerprint": fingerprint,
            "severity": severity,
            "location": {"path": inert(path), "lines": {"begin": line}},
        }
        self.out.write(self._separator + dumps(entry))
        self._separator = ",\n "
