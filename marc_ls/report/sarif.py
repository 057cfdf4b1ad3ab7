"""SARIF 2.1.0. Results are written as they come, and then the rules that they named."""

from json import dumps
from typing import TextIO

from marc_ls import __version__
from marc_ls.ide.manuals import rule_manual
from marc_ls.lint.finding import Finding
from marc_ls.lint.rule import Rule
from marc_ls.lint.rules import RULES
from marc_ls.project.running.results import RecordResult, Summary
from marc_ls.report.description import describe, place
from marc_ls.report.fingerprints import Fingerprints
from marc_ls.report.paths import RepositoryPaths, as_uri
from marc_ls.report.reporter import Reporter
from marc_ls.report.terminal import inert

_SCHEMA = "https://json.schemastore.org/sarif-2.1.0.json"
_LEVELS = {"error": "error", "warning": "warning", "info": "note"}
_LONGEST_DESCRIPTION = 1_024  # GitHub's limit.


class Report(Reporter):
    def __init__(self, out: TextIO, color: bool) -> None:
        super().__init__(out, color)
        self._paths = RepositoryPaths()
        self._fingerprints = Fingerprints()
        self._rule_indexes: dict[str, int] = {}
        self._separator = "\n  "
        out.write(f'{{"$schema": "{_SCHEMA}", "version": "2.1.0", "runs": [{{\n')
        out.write(' "columnKind": "unicodeCodePoints",\n "results": [')

    def add(self, result: RecordResult) -> None:
        path = self._paths.relative(result.path)
        uri = as_uri(path)
        fingerprints = self._fingerprints.of(result, path)
        indexes = self._rule_indexes
        for finding, fingerprint in zip(result.findings, fingerprints, strict=True):
            entry = {
                "ruleId": finding.rule,
                "ruleIndex": indexes.setdefault(finding.rule, len(indexes)),
                "level": _LEVELS[finding.severity],
                "message": _message(describe(result, finding)),
                "locations": [_location(result, finding, uri)],
                # GitHub reads no other key, and its own hash cannot tell records apart.
                "partialFingerprints": {"primaryLocationLineHash": fingerprint},
            }
            self.out.write(self._separator + dumps(entry))
            self._separator = ",\n  "

    def finish(self, summary: Summary) -> None:
        rules = [_descriptor(RULES[name]) for name in self._rule_indexes]
        tool = {"driver": {"name": "marc-ls", "version": __version__, "rules": rules}}
        invocation = {
            "executionSuccessful": not summary.failures,
            "toolExecutionNotifications": [
                {"level": "error", "message": _message(inert(each))} for each in summary.failures
            ],
        }
        self.out.write(f'],\n "tool": {dumps(tool)},\n "invocations": [{dumps(invocation)}]}}]}}\n')


def _message(text: str) -> dict[str, str]:
    """Braces would be placeholders (section 3.11.5), and `[text](target)` a link (3.11.6)."""
    return {"text": text.replace("{", "{{").replace("}", "}}").replace("](", "] (")}


def _location(result: RecordResult, finding: Finding, uri: str) -> dict[str, object]:
    # GitHub requires a region, even in a file that has no lines.
    line, start, end = 1, 0, 0
    if result.is_mnemonic_file:
        line, start, end = result.line_of(finding), finding.start, finding.end
    region = {"startLine": line, "startColumn": start + 1, "endLine": line, "endColumn": end + 1}
    physical = {"artifactLocation": {"uri": uri}, "region": region}
    return {"physicalLocation": physical, "logicalLocations": [{"name": place(result, finding)}]}


def _descriptor(rule: Rule) -> dict[str, object]:
    prose = " ".join(rule.manual.partition("\nFaulty:")[0].split())
    return {
        "id": rule.name,
        "shortDescription": {"text": rule.summary},
        "fullDescription": {"text": prose[:_LONGEST_DESCRIPTION]},
        "help": {"text": rule.manual, "markdown": rule_manual(rule, markdown=True)},
        "defaultConfiguration": {"level": _LEVELS[rule.severity]},
    }
