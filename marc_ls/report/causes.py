"""Each cause once, commonest first, with an example and what mends or silences it."""

import os
import re

from marc_ls.batch.causes import Cause
from marc_ls.batch.practice import LEARNT_RULES
from marc_ls.project.running.results import RecordResult, Summary
from marc_ls.report.description import excerpt
from marc_ls.report.reporter import Reporter
from marc_ls.report.terminal import closing_lines, inert, paint
from marc_ls.standard.wording import counted

_LONGEST_EXAMPLE = 160
_MARGIN = " " * 9


class Report(Reporter):
    def add(self, result: RecordResult) -> None:
        self.count_causes(result)

    def finish(self, summary: Summary) -> None:
        for cause in self.causes.commonest():
            severity = paint(cause.severity, cause.severity, self.color)
            rule = paint(f"[{cause.rule}]", "faint", self.color)
            self.out.write(f"{cause.findings:7}  {severity}: {inert(cause.sentence)} {rule}\n")
            for line in (*_example(cause, summary.files), *_remedies(cause, summary.files)):
                self.out.write(f"{_MARGIN}{inert(line)}\n")
            self.out.write("\n")
        self.out.write(closing_lines(summary))


def _example(cause: Cause, files: int) -> list[str]:
    path, number, line, finding = cause.example
    where = f"record {number}" + f" of {path}" * (files > 1)
    lines = [f"In {counted(cause.records, 'record')}, first in {where}:"]
    if line:
        lines.append(f"  {excerpt(line, finding, _LONGEST_EXAMPLE)}")
    if finding.message != cause.sentence:
        lines.append(f"  {finding.message[: 2 * _LONGEST_EXAMPLE]}")
    return lines


def _remedies(cause: Cause, files: int) -> list[str]:
    file = _as_argument(cause.example.path) if files == 1 else "FILE"
    tag, lines = cause.example.finding.tag, []
    if cause.fixable:
        how_many = "them" if cause.fixable == cause.findings else f"{cause.fixable:,}"
        lines.append(f"To mend {how_many}: marc-ls edit {file} --fix {cause.rule} --in-place")
    if cause.fixable < cause.findings:
        lines.append(f'To see them: marc-ls select {file} --where "finding {cause.rule}"')
    if cause.rule in LEARNT_RULES and not cause.fixable:
        lines.append(f"To accept it as local practice: marc-ls init {file}")
    setting = (
        f'under [ignore-by-tag] write {tag} = ["{cause.rule}"]'
        if tag and tag.isalnum()
        else f'write ignore = ["{cause.rule}"]'
    )
    return [*lines, f"To silence it: in marc-ls.toml, {setting}"]


def _as_argument(path: str) -> str:
    """A name that some shell would read as more than a name is left for the user to type."""
    if re.fullmatch(r"\w[\w.:/ -]*|[./][\w./ -]+", path.replace(os.sep, "/")):
        return f'"{path}"' if " " in path else path
    return "FILE"
