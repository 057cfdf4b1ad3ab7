"""One spelling for the notation, which leaves the compiled record as it was."""

from marc_ls.syntax.edits import Edit
from marc_ls.syntax.field import Field
from marc_ls.syntax.head import LEADER, Flaw, Kind
from marc_ls.syntax.record import Record
from marc_ls.syntax.run_on import end_of_own_data
from marc_ls.syntax.splitting import CTRL_Z

SPACING_FLAWS = (Flaw.ONE_SPACE, Flaw.BAD_SPACING)


def formatting_edits(record: Record, is_last: bool) -> list[Edit]:
    """Two spaces after each tag, one way to write blanks, and one blank line after the record."""
    fields = record.fields
    if record.is_empty:
        return []
    edits = [
        Edit(line, 0, line, len(field.text), text)
        for line, field in enumerate(fields)
        if (text := _formatted(field)) != field.text
    ]
    first = next(line for line, field in enumerate(fields) if field.head.kind is not Kind.BLANK)
    if first:
        edits.insert(0, Edit(0, 0, first, 0, ""))
    if ending := _ending(record, is_last):
        edits.append(ending)
    return edits


def _formatted(field: Field) -> str:
    head, text = field.head, field.text
    if (
        not field.tag
        or head.kind is Kind.PASTED
        or any(d.flaw not in SPACING_FLAWS for d in head.defects)
    ):
        return text
    start = head.indicators_start
    end = end_of_own_data(field) if head.kind is Kind.CONTROL else head.data_start
    old, new = ("\\", " ") if field.tag == LEADER else (" ", "\\")
    return f"={field.tag}  {text[start:end].replace(old, new)}{text[end:]}"


def _ending(record: Record, is_last: bool) -> Edit | None:
    fields = record.fields
    # A comment just above the next leader is about that record, so the gap stays where it is.
    last = record.last_line
    before_comments = last
    while before_comments and fields[before_comments].head.kind is Kind.COMMENT:
        before_comments -= 1
    has_gap = fields[before_comments].head.kind is Kind.BLANK
    after = [field.text for field in fields[last + 1 :]]
    # At the end of a file MarcEdit leaves a blank line, and most other tools none.
    wanted = [""] if len(after) < 2 and (is_last or has_gap) else ["", ""]
    # Line ends after a final Ctrl-Z could not be changed without taking it too.
    if after == wanted or _has_line_end_after_ctrl_z(record.text):
        return None
    end = len(fields[last].text)
    return Edit(last, end, len(fields) - 1, len(fields[-1].text), "\n" * len(wanted))


def _has_line_end_after_ctrl_z(text: str) -> bool:
    return not text.endswith(CTRL_Z) and text.rstrip("\r\n").endswith(CTRL_Z)
