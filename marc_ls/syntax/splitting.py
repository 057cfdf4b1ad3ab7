"""Where lines and records end. Joining the pieces always gives back the text."""

import re

from marc_ls.syntax.head import JOIN_MARKS, LEADER_START
from marc_ls.syntax.patterns import pattern

# Not str.splitlines, which also breaks at MARC's own terminators, U+0085 and U+2028.
LINE_END = pattern(r"\r\n|\r|\n")
CTRL_Z = "\x1a"  # DOS ends a text file with it.
_LEADER = pattern(LEADER_START)
_BOUNDARY = pattern(
    r"\n(?!=[1-9]|=0[1-9]|=00[1-9])"  # Only saves time.
    rf"(?:(?={LEADER_START})"
    rf"|(?P<gap>[^\S\n]*+\n)(?=(?:#.*+\n)*(?!#|{LEADER_START})[^\S\n]*+\S))"
)
_CONTENT = pattern(r"^(?!#)[^\S\n]*+\S", re.MULTILINE)
_ONCE_IN_A_RECORD = pattern(r"^(?:=|(?=\d{3}[ \t\d]))(001|008|245)", re.MULTILINE)


def split_records(text: str, has_leaders: bool) -> list[str]:
    """Cut text into records, each with the blank lines and comments that follow it.

    A leader always starts a record. In a file of fragments so does a blank line. Among leaders a
    blank line is taken to be a slip, unless what follows has a second 001, 008 or 245.
    """
    view = _with_line_feeds(text)
    for mark in JOIN_MARKS:
        view = view.replace(mark, " ")
    content = _CONTENT.search(view)
    boundaries = list(_BOUNDARY.finditer(view, content.start())) if content else []
    starts = [0]
    seen: set[str] = set()
    seen_to = 0
    for index, boundary in enumerate(boundaries, 1):
        start = boundary.end()
        if boundary["gap"] and has_leaders:
            end = boundaries[index].end() if index < len(boundaries) else len(view)
            seen.update(_ONCE_IN_A_RECORD.findall(view, seen_to, start))
            seen_to = start
            if seen.isdisjoint(_ONCE_IN_A_RECORD.findall(view, start, end)):
                continue
        starts.append(start)
        seen, seen_to = set(), start
    return [text[start:end] for start, end in zip(starts, [*starts[1:], len(text)], strict=True)]


def split_lines(text: str, most: int = -1) -> list[str]:
    """The lines without their ends. The last is empty if the text ends with a line end.

    A final Ctrl-Z is in no line, so nothing is said of it and edits leave it where it is.
    After `most` lines, the rest stays in one piece.
    """
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    return (_without_final_ctrl_z(text) if CTRL_Z in text else text).split("\n", most)


def _without_final_ctrl_z(text: str) -> str:
    marked = text.rstrip("\n")
    bare = marked.rstrip(CTRL_Z)
    # An editor may have added a line end after it. At the end of a field's line it is then data.
    is_final = marked == text or not bare or bare.endswith("\n")
    return bare + text[len(marked) :] if is_final else text


def count_line_ends(text: str) -> int:
    if "\r" in text:
        return text.count("\n") + text.count("\r") - text.count("\r\n")
    return text.count("\n")


def line_end_of(text: str, default: str = "\n") -> str:
    match = LINE_END.search(text)
    return match[0] if match else default


def starts_with_leader(text: str) -> bool:
    return _LEADER.match(text) is not None


def find_leader(text: str) -> str | None:
    """The first line that is a leader."""
    if not _LEADER.match(text):
        match = re.search(rf"[\r\n](?={LEADER_START})", text)
        if not match:
            return None
        text = text[match.end() :]
    line_end = LINE_END.search(text)
    return text[: line_end.start()] if line_end else text


def _with_line_feeds(text: str) -> str:
    """The same length, with one kind of line end: a pattern that starts with it is far faster."""
    return text.replace("\r\n", "\f\n").replace("\r", "\n") if "\r" in text else text
