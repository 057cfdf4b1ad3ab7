"""The rows of `data/agreements/`, as text. See docs/definitions.md."""

from functools import cache
from typing import NamedTuple

from marc_ls.standard.formats import BIBLIOGRAPHIC
from marc_ls.standard.outline import Node, parse_entry, read_entries


class Row(NamedTuple):
    rule: str
    at: str
    when: list[str]
    expect: list[str]
    unless: list[str]
    say: str
    fix: str


def rows_for(format_name: str, material: str) -> list[Row]:
    """`material` is the name of a layout of 008. Only its rows are parsed."""
    short_name = material.partition(" ")[0].lower()
    return [
        row
        for marks, entry in _entries()
        if format_name in marks.get("format", BIBLIOGRAPHIC).split()
        and ("for" not in marks or short_name in marks["for"].split())
        for row in rows_of(parse_entry(entry))
    ]


def rows_of(node: Node) -> list[Row]:
    """One for each `case` of an entry."""
    cases = [line.name.partition(": ") for line in node.children if line.key == "case"]
    return [_row(node, code, text) for code, _, text in cases or [("", "", "")]]


def _row(node: Node, code: str, text: str) -> Row:
    lines: dict[str, list[str]] = {key: [] for key in Row._fields}
    for line in node.children:
        if line.key in lines:
            lines[line.key].append(line.name.replace("<code>", code).replace("<text>", text))
    [at], [say], fix = lines["at"], lines["say"], "".join(lines["fix"])
    rule = node.attributes["rule"]
    return Row(rule, at, lines["when"], lines["expect"], lines["unless"], say, fix)


@cache
def _entries() -> list[tuple[dict[str, str], str]]:
    """Each with the attributes of its first line, and without the samples, which come last."""
    return [
        (parse_entry(entry.partition("\n")[0]).attributes, entry.partition("\n  faulty ")[0])
        for entry in read_entries("agreements").values()
    ]
