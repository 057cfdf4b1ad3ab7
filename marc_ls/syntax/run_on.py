"""Lines that hold more than one field, because a line end was lost."""

from marc_ls.syntax.field import Field
from marc_ls.syntax.head import LEADER
from marc_ls.syntax.patterns import pattern

# What word processors and other programs put for a line end.
FOREIGN_LINE_ENDS = "\v\f\x85\u2028\u2029"
FIELD_IN_MID_LINE = pattern(
    r"=(?<=.=)(?:LDR  ?[0-9]{5}|00[1-9]  (?=\S)|[0-9]{3}  ?[0-9\\#_ ]{2}\$[a-z0-9])"
)
_LONGEST = {LEADER: 24, "006": 18, "007": 23, "008": 40}


def end_of_own_data(field: Field) -> int:
    """Where a control field surely ends. What follows may be other text, which must not change."""
    other = FIELD_IN_MID_LINE.search(field.text, field.head.data_start)
    end = other.start() if other else len(field.text)
    return min(end, field.head.data_start + _LONGEST.get(field.tag, end))
