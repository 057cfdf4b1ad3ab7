"""The records that a new one starts from, and the placeholders in them."""

import os
import re
from collections.abc import Iterator
from functools import cache

from marc_ls.standard.outline import DATA

STOP = "<([^>]*)>"
_PUNCTUATION = " .,:;/=-"


@cache
def templates() -> dict[str, str]:
    """By name, with each stop in angle brackets."""
    with open(os.path.join(DATA, "templates.txt"), encoding="utf-8") as file:
        _, *entries = file.read().strip().split("\n\n")
    return {name: text for name, _, text in (entry.partition("\n") for entry in entries)}


@cache
def placeholder_patterns() -> dict[str, str]:
    """By tag, a pattern whose matching group is a placeholder that was left in a line."""
    by_tag: dict[str, set[str]] = {}
    for line in "\n".join(templates().values()).split("\n"):
        for pattern in _patterns_in(line):
            by_tag.setdefault(line[1:4], set()).add(pattern)
    return {tag: "|".join(sorted(patterns)) for tag, patterns in by_tag.items()}


def _patterns_in(line: str) -> Iterator[str]:
    """Each takes the whole subfield, so "[Place of publication not identified]" is no match."""
    for subfield in re.findall(r"\$[^$]*", line) or [line]:
        # Stops are at the odd places.
        pieces = re.split(STOP, subfield.rstrip(_PUNCTUATION))
        others = ["[^$]*" if place % 2 else re.escape(each) for place, each in enumerate(pieces)]
        for place in range(1, len(pieces), 2):
            if " " in pieces[place]:
                whole = [*others[:place], f"({re.escape(pieces[place])})", *others[place + 1 :]]
                yield "".join(whole) + rf"(?=[{_PUNCTUATION}]*(?:\$|$))"
