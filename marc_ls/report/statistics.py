"""How often each rule fired, commonest first."""

from marc_ls.lint.rules import RULES
from marc_ls.project.running.results import RecordResult, Summary
from marc_ls.report.reporter import Reporter
from marc_ls.report.terminal import closing_lines, paint


class Report(Reporter):
    def add(self, result: RecordResult) -> None:
        """The summary keeps the counts."""

    def finish(self, summary: Summary) -> None:
        counts = sorted(summary.by_rule.items(), key=lambda item: (-item[1], item[0]))
        width = max((len(rule) for (rule, _), _ in counts), default=0)
        for (rule, severity), count in counts:
            painted = paint(f"{severity:7}", severity, self.color)
            self.out.write(f"{count:7}  {painted}  {rule:{width}}  {RULES[rule].summary}\n")
        self.out.write(closing_lines(summary))
