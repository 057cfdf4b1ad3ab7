"""GitHub Actions annotations: one workflow command for each finding."""

from typing import TextIO

from marc_ls.project.running.results import RecordResult, Summary
from marc_ls.report.description import describe, shorten
from marc_ls.report.paths import RepositoryPaths
from marc_ls.report.reporter import Reporter
from marc_ls.report.terminal import closing_lines, inert

_COMMANDS = {"error": "error", "warning": "warning", "info": "notice"}


class Report(Reporter):
    def __init__(self, out: TextIO, color: bool) -> None:
        super().__init__(out, color)
        self._paths = RepositoryPaths()

    def add(self, result: RecordResult) -> None:
        path = inert(self._paths.relative(result.path))
        for finding in result.findings:
            properties: dict[str, object] = {"file": path}
            # The log shows only the message, and most findings are seen only there.
            where = path
            if result.is_mnemonic_file:
                line, column = result.line_of(finding), finding.start + 1
                properties |= {"line": line, "endLine": line, "col": column}
                properties["endColumn"] = finding.end + 1
                where = f"{path}:{line}:{column}"
            properties["title"] = f"marc-ls ({finding.rule})"
            message = f"{where}: {describe(result, finding)}"
            self.out.write(_command(_COMMANDS[finding.severity], properties, message))

    def finish(self, summary: Summary) -> None:
        for failure in summary.failures:
            self.out.write(_command("error", {"title": "marc-ls"}, inert(shorten(failure))))
        self.out.write(closing_lines(summary))


def _command(name: str, properties: dict[str, object], message: str) -> str:
    """The texts must be inert already: a line end would start another command."""
    listed = ",".join(f"{key}={_escape_property(str(value))}" for key, value in properties.items())
    return f"::{name} {listed}::{message.replace('%', '%25')}\n"


def _escape_property(value: str) -> str:
    return value.replace("%", "%25").replace(":", "%3A").replace(",", "%2C")
