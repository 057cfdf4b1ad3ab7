"""The rows of `data/signs/`: text that gives a slip away. See docs/definitions.md."""

import re
from functools import cache
from typing import NamedTuple

from marc_ls.standard.model import FieldDefinition
from marc_ls.standard.outline import Node, parse_entry, read_entries


class Sign(NamedTuple):
    places: list[str]  # Tag sets, and bibliographic tags in which X is any digit.
    find: str  # Its group `it` is the span of the finding.
    when: list[str]
    unless: list[str]
    records: list[str]
    say: str
    fix: str | None
    indicator: str  # Which one is wrong, and the value that it should have: "1 0".

    def is_for(self, definition: FieldDefinition) -> bool:
        tag, is_bibliographic = definition.tag, definition.format.name == "bibliographic"
        return any(
            is_bibliographic and place in (tag, f"{tag[:1]}XX")
            if place[0].isdigit()
            else definition.is_in(place)
            for place in self.places
        )


@cache
def signs_by_rule() -> dict[str, list[Sign]]:
    signs: dict[str, list[Sign]] = {}
    for entry in map(parse_entry, read_entries("signs").values()):
        signs.setdefault(entry.attributes["rule"], []).append(read_sign(entry))
    return signs


def read_sign(entry: Node) -> Sign:
    said: dict[str, list[str]] = {}
    for line in entry.children:
        said.setdefault(line.key, []).append(line.name)
    under = said.get("under", [""])[0]
    start = rf"=(?<!..)\d{{3}} +{under}(?=\$).*?" if under else ""
    return Sign(
        places=said["at"][0].split(),
        find=_with_words(start + said["find"][0]).replace("⟦", "(?P<it>").replace("⟧", ")"),
        when=said.get("when", []),
        unless=said.get("unless", []),
        records=said.get("in", []),
        say=said["say"][0],
        fix=said["fix"][0][1:-1] if "fix" in said else None,
        indicator=said.get("indicator", [""])[0],
    )


def _with_words(expression: str) -> str:
    return re.sub(r"%([a-z-]+)%", lambda name: f"(?:{'|'.join(words(name[1]))})", expression)


@cache
def words(name: str) -> list[str]:
    """A list in `words.txt`."""
    lines = _word_lists()[name].split("\n")[1:]
    return [word for line in lines for word in line.strip().split("; ")]


@cache
def _word_lists() -> dict[str, str]:
    return read_entries("words.txt")
