"""The outline format of the data files, described in docs/definitions.md."""

import os
from typing import NamedTuple

DATA = os.path.join(os.path.dirname(__file__), "data")


class Node(NamedTuple):
    key: str
    name: str
    attributes: dict[str, str]
    children: list["Node"]


def read_entries(*path: str) -> dict[str, str]:
    """The unparsed entries of a data file, or of a folder of them, by key."""
    place = os.path.join(DATA, *path)
    is_folder = os.path.isdir(place)
    files = [os.path.join(place, name) for name in os.listdir(place)] if is_folder else [place]
    entries = {}
    for name in sorted(files):
        if name.endswith(".txt"):
            with open(name, encoding="utf-8") as file:
                for entry in file.read().strip().split("\n\n"):
                    entries[entry[: entry.index(" ")]] = entry
    return entries


def parse_entry(entry: str) -> Node:
    ancestors: list[Node] = []
    for line in entry.split("\n"):
        content = line.lstrip(" ")
        del ancestors[(len(line) - len(content)) // 2 :]
        key, _, rest = content.partition(" ")
        if key in ("about", "example"):
            ancestors[-1].attributes[key] = rest
            continue
        name, *marks = f" {rest}".split(" | ")
        attributes = {}
        for mark in marks:
            attribute, _, value = mark.partition(" ")
            attributes[attribute] = value
        if name.startswith((" R ", " NR ")):
            attributes["repeats"], _, name = name[1:].partition(" ")
        node = Node(key, name.strip(), attributes, [])
        if ancestors:
            ancestors[-1].children.append(node)
        ancestors.append(node)
    return ancestors[0]


def amend(node: Node, amendment: Node) -> Node:
    """The node with the amendment's name, attributes and children laid over its own."""
    changes = {child.key: child for child in amendment.children}
    children = [
        amend(child, changes.pop(child.key)) if child.key in changes else child
        for child in node.children
    ]
    attributes = {key: value for key, value in node.attributes.items() if key != "obsolete"}
    return Node(
        node.key,
        amendment.name or node.name,
        attributes | amendment.attributes,
        [*children, *changes.values()],
    )
