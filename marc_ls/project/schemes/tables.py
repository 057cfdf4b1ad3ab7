"""A CSV or TSV table with a column of notations and one of captions."""

import csv
import re
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import NamedTuple

from marc_ls.project.schemes.entries import DamagedSchemeError, Entries, Entry
from marc_ls.schemes.scheme import PATH_MARK

# Each column is known by a word of its heading. An earlier column has the first choice.
_HEADINGS = {
    "parent": "parent|broader",
    "depth": "depth|level",
    "note": "notes?|scope|comments?",
    "notation": "notation|code|number|no|classmark|shelfmark|value|ddc|dewey|lcc|udc",
    "caption": "caption|label|literal|heading|description|text|name|title|subject|meaning|term",
    "path": "path|hierarchy",
}


class Columns(NamedTuple):
    notation: int
    caption: int | None = None
    path: int | None = None
    parent: int | None = None
    depth: int | None = None
    note: int | None = None


def read_table(lines: Iterator[str], marks_unused: bool) -> Entries:
    """`marks_unused` says that, as in LC's schedules, a number in brackets is not to be used."""
    rows = _rows(lines)
    opening = [row for _, row in zip(range(10), rows, strict=False)]
    columns, start = _find_columns(opening)
    ancestors: list[tuple[int, int]] = []  # Depths, and the numbers of their entries.
    count = 0
    for row in chain(opening[start:], rows):
        notation, caption, path, parent, depth, note = (
            row[column].strip() if column is not None and column < len(row) else ""
            for column in columns
        )
        above = path.split(PATH_MARK) if path else []
        if above and caption in ("", above[-1]):
            caption = above.pop()
        if not notation and not caption:
            continue
        count += 1
        is_usable = not (marks_unused and notation.startswith("("))
        notation = notation.strip("()<>") if marks_unused else notation
        if re.fullmatch(r"[0-9]{1,3}", depth) and columns.parent is None:
            while ancestors and ancestors[-1][0] >= int(depth):
                ancestors.pop()
            over = ancestors[-1][1] if ancestors else None
            ancestors.append((int(depth), count))
            yield Entry(notation, caption, None, over, above, note, (), is_usable)
        else:
            yield Entry(notation, caption, notation, parent, above, note, (), is_usable)


def _rows(lines: Iterator[str]) -> Iterator[list[str]]:
    opening = [line for _, line in zip(range(10), lines, strict=False)]
    if opening and re.fullmatch(r"sep=.\s*", opening[0]):  # Excel's way to name the delimiter.
        delimiter = opening.pop(0)[4]
    else:
        bare = [re.sub(r'"[^"]*"', "", line) for line in opening]
        delimiter = max("\t;,|", key=lambda mark: sum(mark in line for line in bare))
    if delimiter == "\t":
        yield from map(_tab_separated, chain(opening, lines))
        return
    reader = csv.reader(chain(opening, lines), delimiter=delimiter, strict=False)
    try:
        yield from reader
    except csv.Error:
        raise DamagedSchemeError(
            f"has a quotation mark that is never closed, before line {reader.line_num:,}"
        ) from None


def _tab_separated(line: str) -> list[str]:
    """Excel quotes some cells. Other programs quote none, and a caption may open with a quote."""
    cells = line.rstrip("\r\n").split("\t")
    if '"' not in line:
        return cells
    return [
        cell[1:-1].replace('""', '"') if re.fullmatch('"(?:[^"]|"")*"', cell) else cell
        for cell in cells
    ]


def _find_columns(opening: list[list[str]]) -> tuple[Columns, int]:
    """The columns, and the first row of classes. A title may stand over the headings."""
    for number, row in enumerate(opening):
        found = _named_columns(row)
        if "notation" in found and found.keys() & {"caption", "path"}:
            return Columns(**found), number + 1
    filled = [row for row in opening if any(row)]
    if filled and all(len(row) > 1 and _could_be_notation(row[0]) for row in filled[1:] or filled):
        return Columns(0, 1), int(not _could_be_notation(opening[0][0] if opening[0] else ""))
    raise DamagedSchemeError(
        "is in no format that is known for a scheme: Thema JSON, JSKOS, SKOS, MARC 21 "
        'Classification records, or a table whose first row names a "notation" and a "caption"'
    )


def _named_columns(row: Iterable[str]) -> dict[str, int]:
    headings = {
        number: re.sub(r"(?<=[a-z])(?=[A-Z])|[\W_]+", " ", cell).lower().split()
        for number, cell in enumerate(row)
        if len(cell) < 40
    }
    found: dict[str, int] = {}
    for column, names in _HEADINGS.items():
        # "Code description" is a description, so the last word counts before the others.
        for words_of in (slice(-1, None), slice(None)):
            for number, words in headings.items():
                is_named = any(re.fullmatch(names, word) for word in words[words_of])
                if is_named and column not in found and number not in found.values():
                    found[column] = number
    return found


def _could_be_notation(cell: str) -> bool:
    return 0 < len(cell) < 30 and not re.search("[a-z]{5}|\0", cell)
