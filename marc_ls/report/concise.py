"""One line for each finding."""

from marc_ls.project.running.results import RecordResult, Summary
from marc_ls.report.reporter import Reporter
from marc_ls.report.terminal import closing_lines, headlines


class Report(Reporter):
    def add(self, result: RecordResult) -> None:
        self.out.write("\n".join([*headlines(result, self.color), ""]))

    def finish(self, summary: Summary) -> None:
        self.out.write(closing_lines(summary))
