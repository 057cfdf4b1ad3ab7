"""A record that is being examined or changed."""

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

from marc_ls.batch.spelling import Spelling
from marc_ls.lint.engine import Checker
from marc_ls.lint.finding import Finding
from marc_ls.syntax.field import Field, tag_of
from marc_ls.syntax.head import Kind
from marc_ls.syntax.patterns import pattern
from marc_ls.syntax.places import Place
from marc_ls.syntax.record import Record
from marc_ls.syntax.splitting import CTRL_Z, count_line_ends, line_end_of

# By line, the lines that take its place.
Changes = Mapping[int, Sequence[str]]
_LINE_WITH_END = pattern(r"[^\r\n]*(?:\r\n|\r|\n)|[^\r\n]+")


class Origin(NamedTuple):
    """What a record needs of its file to be checked and fixed."""

    checker: Checker
    has_leaders: bool = True
    can_encode: Callable[[str], bool] = lambda text: True


class Draft:
    """It never changes: a step makes a new one."""

    def __init__(self, text: str, origin: Origin, file_findings: Sequence[Finding] = ()) -> None:
        """`file_findings` are those that the text alone does not show, such as a duplicate 001."""
        self.text = text
        self.origin = origin
        self.file_findings = file_findings

    @cached_property
    def record(self) -> Record:
        return Record(self.text)

    @cached_property
    def own_findings(self) -> list[Finding]:
        return self.origin.checker.check(self.text, self.origin.has_leaders).findings

    @property
    def findings(self) -> list[Finding]:
        return [*self.own_findings, *self.file_findings]

    def fields(self, place: Place) -> list[Field]:
        """Those with the place's tag. A line pasted from a display is not yet a field."""
        record = self.record
        tags = place.tags_among(record.present)
        fields = record.each(*tags) if tags else []
        return [field for field in fields if field.head.kind is not Kind.PASTED]

    def spelling(self, field: Field, place: Place) -> Spelling:
        is_fixed = field.head.kind is Kind.CONTROL or place.indicator is not None
        return Spelling(self.is_marc8, is_fixed)

    @cached_property
    def is_marc8(self) -> bool:
        """Many records that claim it are in Unicode, and show it."""
        return self.record.leader[9:10] == " " and self.text.isascii()

    def lines_of(self, field: Field) -> range:
        """Its line, and any that it was wrapped on to."""
        record, end = self.record, field.line + 1
        while (
            end < len(record.lines)
            and not record.tags[end]
            and record.field(end).head.kind is Kind.WRAPPED
        ):
            end += 1
        return range(field.line, end)

    def with_text(self, text: str) -> "Draft":
        return self if text == self.text else Draft(text, self.origin, self.file_findings)

    def with_changes(self, changes: Changes) -> "Draft":
        """Every other line keeps its own line end, and is not parsed again."""
        if not changes:
            return self
        pieces, line_end = _LINE_WITH_END.findall(self.text), line_end_of(self.text)
        lines, tags = list(self.record.lines), list(self.record.tags)
        for line, new in sorted(changes.items(), reverse=True):
            ending = pieces[line][len(lines[line]) :]
            pieces[line] = line_end.join(new) + ending if new or CTRL_Z in ending else ""
            # Where the last line had no line end, an empty one is left.
            new = new or [""] * (line == len(self.record.lines) - 1)
            lines[line : line + 1], tags[line : line + 1] = new, map(tag_of, new)
        draft = self.with_text("".join(pieces))
        # A CR and an LF that have met are one line end.
        if draft is not self and len(lines) == count_line_ends(draft.text) + 1:
            draft.record = Record(draft.text, lines, tags)
        return draft
