"""Changes to a record that a cataloguer may ask for, as opposed to fixes of faults."""

import re
from itertools import takewhile

from marc_ls.ide.context import Context
from marc_ls.syntax.edits import Edit, line_edits
from marc_ls.syntax.field import Field
from marc_ls.syntax.head import LEADER, Kind
from marc_ls.syntax.linkage import linkage_of
from marc_ls.syntax.mnemonics import ESCAPED, REFERENCE, marc8_runs, readable, referenced_character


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
    """Not offered where escapes switch to another script: `convert --to-utf8` reads those."""
    record = context.record
    has_references = record.leader[9:10] != "a" and "&#x" in record.text
    if not ("{" in record.text or has_references) or any(
        mark in record.text for mark in ("{esc}", "{1B}", "\x1b")
    ):
        return []
    edits = []
    for line, field in enumerate(record.fields):
        if field.tag == LEADER or field.head.kind is Kind.COMMENT:
            continue
        # References go first, as one may be the letter that a diacritic belongs to.
        text = REFERENCE.sub(_character, field.text) if has_references else field.text
        for start, end in reversed(marc8_runs(text)) if field.head.kind is Kind.DATA else ():
            text = text[:start] + readable(text[start:end]) + text[end:]
        if text != field.text:
            edits.append(Edit(line, 0, line, len(field.text), text))
    leader = record.first(LEADER)
    if edits and leader and len(record.leader) == 24 and record.leader[9] != "a":
        line, column = record.first_line(LEADER), leader.head.data_start + 9
        edits.insert(0, Edit(line, column, line, column + 1, "a"))
    return edits


def _character(reference: re.Match[str]) -> str:
    character = referenced_character(reference)
    if character is None:
        return reference[0]
    if character < " " or character == "\x7f":
        return f"{{{ord(character):02X}}}"
    return ESCAPED.get(character, character)
