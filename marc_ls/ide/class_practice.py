"""How the class number fields are typed, and what their designators once meant."""

from functools import cache

from marc_ls.ide.page import Page
from marc_ls.standard.formats import BIBLIOGRAPHIC
from marc_ls.standard.model import FieldDefinition
from marc_ls.standard.outline import Node, parse_entry, read_entries


def describe_practice(page: Page, definition: FieldDefinition, designator: str = "") -> None:
    """All of it for a field. For "ind1" or "$a", what bears on that."""
    notes = _notes(definition.tag) if definition.format.name == BIBLIOGRAPHIC else []
    for kind, heading in (("input", "Input conventions:"), ("history", "History:")):
        sentences = [
            note.name
            for note in notes
            if note.key == kind and (not designator or designator in note.attributes)
        ]
        if sentences:
            page.prose(" ".join([heading, *sentences]))


@cache
def _notes(tag: str) -> list[Node]:
    entry = read_entries("class-practice.txt").get(tag)
    return parse_entry(entry).children if entry else []
