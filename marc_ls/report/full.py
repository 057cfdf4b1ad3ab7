"""Each finding with its line and a mark under the fault."""

import unicodedata
from functools import lru_cache

from marc_ls.lint.finding import Finding
from marc_ls.project.running.results import RecordResult, Summary
from marc_ls.report.reporter import Reporter
from marc_ls.report.terminal import closing_lines, headlines, inert, paint, record_name, top_causes
from marc_ls.syntax.splitting import split_lines

# A longer line would wrap, and the mark would no longer stand under the fault.
_WIDEST = 100
_MOST_BEFORE = 50


class Report(Reporter):
    def add(self, result: RecordResult) -> None:
        lines = split_lines(result.text, most=result.findings[-1].line + 1)
        name = inert(record_name(result))
        self.count_causes(result)
        blocks = []
        for finding, headline in zip(result.findings, headlines(result, self.color), strict=True):
            number = f" {result.line_of(finding)}" if result.is_mnemonic_file else " "
            excerpt, indent, width = _excerpt(lines[finding.line], finding)
            margin = " " * len(number)
            remedy = _remedy(fix.title, fix.safe) if (fix := finding.fix) else ""
            mark, note = "^" * width, f"{margin} = {name}{remedy}"
            if self.color:
                mark, note = paint(mark, finding.severity), paint(note, "faint")
            source = f"{number} | {excerpt}\n{margin} | {' ' * indent}{mark}\n" if excerpt else ""
            blocks.append(f"{headline}\n{source}{note}\n\n")
        self.out.write("".join(blocks))

    def finish(self, summary: Summary) -> None:
        self.out.write(top_causes(self.causes, self.color) + closing_lines(summary))


@lru_cache(maxsize=1024)
def _remedy(title: str, is_safe: bool) -> str:
    return f"; {'safe fix' if is_safe else 'fix'}: {inert(title)}"


def _excerpt(line: str, finding: Finding) -> tuple[str, int, int]:
    """The part of the line to show, and the column and width of the fault in it."""
    start, end = finding.start, finding.end
    is_short = len(line) <= _WIDEST
    if is_short and line.isascii() and line.isprintable() and "##" not in line:
        return line, start, end - start or 1
    first = 0 if is_short else max(0, start - _MOST_BEFORE)
    last = first + _WIDEST
    before = "..." * (first > 0) + inert(line[first:start])
    fault = inert(line[start : min(end, last)])
    after = inert(line[end:last]) + "..." * (len(line) > last)
    return inert(before + fault + after), _width(before), max(1, _width(fault))


def _width(text: str) -> int:
    if text.isascii():
        return len(text)
    return sum(
        0
        if unicodedata.category(c) in ("Mn", "Me", "Cf")
        else 2
        if unicodedata.east_asian_width(c) in "WF"
        else 1
        for c in text
    )
