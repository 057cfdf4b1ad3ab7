"""Lines pasted from a staff view or a cataloguing client, made mnemonic text in one step."""

from marc_ls.lint.engine import Checker
from marc_ls.lint.fixes import fix_record
from marc_ls.lint.oclc import grids_in
from marc_ls.syntax.edits import Edit
from marc_ls.syntax.head import Kind
from marc_ls.syntax.record import Record
from marc_ls.syntax.splitting import find_leader, split_records

# These go first, while a line that continues a field can be told from a field that was not read.
_OF_LINES = {"pasted-grid", "wrapped-line"}
# What copying from a page does to a record. The faults that it had before are left for the user.
_OF_COPYING = {
    "pasted-field",
    "missing-equals-sign",
    "indicator-count",
    "tag-spacing",
    "one-space-after-tag",
    "stray-character",
    "misspelt-blank",
    "stray-blank-line",
    "fixed-field-length",
    "encoding-mismatch",
}
# Editors ask for actions whenever the cursor moves, and no copied record is this long.
_MOST_LINES = 1_000


def rewrite_paste(record: Record, line: int, checker: Checker) -> list[Edit]:
    """For the run of lines round this one that have no equals sign, if several are fields."""
    lines = _paste_at(record, line)
    if len(lines) > _MOST_LINES:
        return []
    fields = [record.field(each) for each in lines]
    has_grid = bool(lines) and any(grid.first in lines for grid in grids_in(record))
    if sum(bool(each.tag) for each in fields) < 2 and not has_grid:
        return []
    text = "\n".join(each.text for each in fields)
    text, _ = fix_record(checker, text, False, lambda finding: finding.rule in _OF_LINES)
    has_leaders = find_leader(text) is not None
    text = "".join(
        fix_record(checker, each, has_leaders, lambda finding: finding.rule in _OF_COPYING)[0]
        for each in split_records(text, has_leaders)
    )
    return [Edit(lines[0], 0, lines[-1], len(fields[-1].text), text)]


def _paste_at(record: Record, line: int) -> range:
    """The cursor is usually just past a paste, so the blank lines after one count as in it."""
    typed = [n for n, text in enumerate(record.lines) if text.startswith("=")]
    if line in typed:
        return range(0)
    first = max((n + 1 for n in typed if n < line), default=0)
    end = min((n for n in typed if n > line), default=len(record.lines))
    filled = [n for n in range(first, end) if record.field(n).head.kind is not Kind.BLANK]
    return range(filled[0], filled[-1] + 1) if filled else range(0)
