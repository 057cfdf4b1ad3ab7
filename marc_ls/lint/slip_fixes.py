"""The smallest edit that mends a fixed field, named for what it does."""

from marc_ls.lint.finding import Fix
from marc_ls.lint.spans import set_position
from marc_ls.standard.wording import shown
from marc_ls.syntax.field import Field


def slip_fix(field: Field, mended: str) -> Fix:
    """Only what differs is replaced, and the rest keeps its own way of writing blanks."""
    data = field.fixed_data
    start = _shared(data, mended)
    kept = _shared(data[start:][::-1], mended[start:][::-1])
    old, new = data[start : len(data) - kept], mended[start : len(mended) - kept]
    count = abs(len(mended) - len(data))
    if (old and new) or (old + new).isspace():
        what = "the blanks" if old and new else "a blank" if count == 1 else f"{count} blanks"
    else:
        what = shown(old + new)
    verb = "Restore" if old and new else "Add" if new else "Remove"
    fix = set_position(field, start, new)
    return fix._replace(title=f"{verb} {what} at position {start:02}", end=fix.start + len(old))


def _shared(one: str, other: str) -> int:
    """The length of the start that they have in common."""
    length = min(len(one), len(other))
    return next((at for at in range(length) if one[at] != other[at]), length)
