"""A change to a file as a unified diff that patch and git can apply."""

import os
import re
from collections import deque
from collections.abc import Iterator
from difflib import SequenceMatcher
from typing import NamedTuple

from marc_ls.project.files.rewriting import Change, OnDamage, Refusal, changes
from marc_ls.project.files.sources import Source

_CONTEXT = 3


class Diff(NamedTuple):
    name: str
    heading: str
    lines: Iterator[str]  # None at all, if nothing changes.
    codec: str | None  # In which the lines are the file's own bytes, if patch could read them.


def unified_diff(
    source: Source, change: Change, refuse: Refusal | None = None, on_damage: OnDamage | None = None
) -> Diff:
    # git takes only forward slashes, and the tab tells patch where a name with spaces ends.
    name = source.name.replace(os.sep, "/").removeprefix("./") + "\t" * (" " in source.name)
    has_lines_of_bytes = source.kind == "mrk" and source.encoding.encode("\n") == b"\n"
    codec = source.encoding.codec if has_lines_of_bytes else None
    lines = _hunk_lines(_marked_lines(source, changes(source, change, refuse, on_damage)))
    return Diff(source.name, f"--- {name}\n+++ {name}\n", lines, codec)


def _hunk_lines(marked_lines: Iterator[str]) -> Iterator[str]:
    growth = 0
    for first, hunk in _hunks(marked_lines):
        old, new = (sum(line[0] != other for line in hunk) for other in "+-")
        yield f"@@ -{first},{old} +{first + growth},{new} @@\n"
        for line in hunk:
            yield line if line.endswith(("\n", "\r")) else line + "\n\\ No newline at end of file\n"
        growth += new - old


def _marked_lines(source: Source, pairs: Iterator[tuple[str, str]]) -> Iterator[str]:
    """Every line after a space, - or +. Comparing record by record keeps the time linear."""
    mark = "\ufeff" * bool(source.encoding.mark)
    for old, new in pairs:
        old_lines, new_lines = _lines(mark + old), _lines(mark + new)
        mark = ""
        if old == new:
            yield from (" " + line for line in old_lines)
            continue
        for kind, low, high, new_low, new_high in SequenceMatcher(
            None, old_lines, new_lines
        ).get_opcodes():
            yield from ((" " if kind == "equal" else "-") + line for line in old_lines[low:high])
            if kind != "equal":
                yield from ("+" + line for line in new_lines[new_low:new_high])


def _hunks(marked_lines: Iterator[str]) -> Iterator[tuple[int, list[str]]]:
    """Each run of changes with its context, after the number of its first line in the old file."""
    before: deque[str] = deque(maxlen=_CONTEXT)
    hunk: list[str] = []
    first = old_count = unchanged = 0
    for line in marked_lines:
        if line[0] == " ":
            before.append(line)
            unchanged += 1
        else:
            if not hunk:
                first, hunk = old_count - len(before) + 1, list(before)
            unchanged = 0
        old_count += line[0] != "+"
        if hunk or not unchanged:
            hunk.append(line)
            if unchanged > 2 * _CONTEXT:
                yield first, hunk[: _CONTEXT - unchanged]
                hunk = []
    if hunk:
        yield first, hunk[: len(hunk) - max(0, unchanged - _CONTEXT)]


def _lines(text: str) -> list[str]:
    return re.findall(r"[^\r\n]*(?:\r\n|\r|\n)|[^\r\n]+", text)
