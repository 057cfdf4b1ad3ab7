"""Changes to a record that a cataloguer may ask for, as opposed to fixes of faults."""

from itertools import takewhile

from marc_ls.ide.context import Context
from marc_ls.lint.unicode import lines_in_unicode
from marc_ls.syntax.edits import Edit, line_edits
from marc_ls.syntax.field import Field
from marc_ls.syntax.head import LEADER, Kind
from marc_ls.syntax.linkage import linkage_of
from marc_ls.syntax.marc8 import Marc8Error


def sort_fields(context: Context) -> list[Edit]:
    """The blocks (1XX, 2XX...) in order. The order inside each is the cataloguer's, and stays."""
    fields = context.record.fields
    tagged = [line for line, field in enumerate(fields) if field.tag]
    # A wrapped or unreadable line would end up under some other field.
    if not tagged or any(
        not field.tag and field.head.kind in (Kind.WRAPPED, Kind.DATA) for field in fields
    ):
        return []
    # A comment moves with the field below it.
    starts = [tagged[0], *(line + 1 for line in tagged[:-1])]
    groups = [fields[start : line + 1] for start, line in zip(starts, tagged, strict=True)]
    groups.sort(key=lambda group: _block(group[-1].tag))
    new = [
        *fields[: tagged[0]],
        *(field for group in groups for field in group),
        *fields[tagged[-1] + 1 :],
    ]
    return line_edits([field.text for field in fields], [field.text for field in new])


def _block(tag: str) -> str:
    if tag == LEADER:
        return ""
    return tag if tag < "010" else tag[0] + "XX"


def add_linked_880(context: Context, line: int) -> list[Edit]:
    """A copy of the field as an 880, to be retyped in the other script."""
    field, definition = context.field_at(line)
    if (
        field.head.defects
        or not field.codes
        or "6" in field.codes
        or field.tag == "880"
        or "6" not in definition.subfields
    ):
        return []
    fields = context.record.fields
    number = 1 + max((link.occurrence for each in fields if (link := linkage_of(each))), default=0)
    start = field.head.data_start
    indicators, data = field.text[field.head.indicators_start : start], field.text[start:]
    data += "".join("\n" + each.text for each in _continuation(fields, line))
    last = max(
        n
        for n, each in enumerate(fields)
        if n == line or (each.tag.isdigit() and each.tag <= "880")
    )
    last += len(_continuation(fields, last))
    end = len(fields[last].text)
    return [
        Edit(line, start, line, start, f"$6880-{number:02}"),
        Edit(last, end, last, end, f"\n=880  {indicators}$6{field.tag}-{number:02}{data}"),
    ]


def _continuation(fields: list[Field], line: int) -> list[Field]:
    return list(takewhile(lambda each: each.head.kind is Kind.WRAPPED, fields[line + 1 :]))


def mnemonics_to_unicode(context: Context) -> list[Edit]:
    """Nothing where the record is not MARC-8, so that its Unicode would be a guess."""
    record = context.record
    try:
        lines = lines_in_unicode(record.text)
    except Marc8Error:
        return []
    edits = line_edits(record.lines, lines)
    # A record in plain ASCII has nothing to convert but its leader.
    return edits if any(record.tags[edit.line] != LEADER for edit in edits) else []
