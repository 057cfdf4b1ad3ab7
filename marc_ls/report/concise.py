"""One line for each finding."""

from marc_ls.project.running.results import RecordResult, Summary
from marc_ls.report.reporter import Reporter
from marc_ls.report.terminal import closing_lines, headlines, top_causes


class Report(Reporter):
    def add(self, result: RecordResult) -> None:
        # Programs read this format line by line, and expect no other lines.
        if self.out.isatty():
            self.count_causes(result)
        self.out.write("\n".join([*headlines(result, self.color), ""]))

    def finish(self, summary: Summary) -> None:
        self.out.write(top_causes(self.causes, self.color) + closing_lines(summary))
