"""Each finding with its line and a mark under the fault."""

import unicodedata

from marc_ls.lint.finding import Finding
from marc_ls.project.results import RecordResult, Summary
from marc_ls.report.reporter import Reporter
from marc_ls.report.terminal import closing_lines, headlines, inert, paint, record_name
from marc_ls.syntax.splitting import split_lines

# A longer line would wrap, and the mark would no longer stand under the fault.
_WIDEST = 100
_MOST_BEFORE = 50


class Report(Reporter):
    def add(self, result: RecordResult) -> None:
        lines = split_lines(result.text, most=result.findings[-1].line + 1)
        name = inert(record_name(result))
        blocks = []
        for finding, headline in zip(result.findings, headlines(result, self.color), strict=True):
            number = str(result.line_of(finding)) if result.is_mnemonic_file else ""
            excerpt, indent, width = _excerpt(lines[finding.line], finding)
            margin = " " * len(number)
            fix = finding.fix
            remedy = f"; {'safe fix' if fix.safe else 'fix'}: {inert(fix.title)}" if fix else ""
            mark, note = "^" * width, f" {margin} = {name}{remedy}"
            if self.color:
                mark, note = paint(mark, finding.severity), paint(note, "faint")
            source = f" {number} | {excerpt}\n {margin} | {' ' * indent}{mark}\n" if excerpt else ""
            blocks.append(f"{headline}\n{source}{note}\n\n")
        self.out.write("".join(blocks))

    def finish(self, summary: Summary) -> None:
        self.out.write(closing_lines(summary))


def _excerpt(line: str, finding: Finding) -> tuple[str, int, int]:
    """The part of the line to show, and the column and width of the fault in it."""
    start, end = finding.start, finding.end
    first = 0 if len(line) <= _WIDEST else max(0, start - _MOST_BEFORE)
    last = first + _WIDEST
    if line.isascii() and line.isprintable() and "##" not in line:
        if len(line) <= _WIDEST:
            return line, start, end - start or 1
        cut = "..." * (first > 0)
        return (
            cut + line[first:last] + "..." * (len(line) > last),
            len(cut) + start - first,
            max(1, min(end, last) - start),
        )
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
