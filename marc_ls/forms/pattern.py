"""A value that one pattern can judge. `holds pattern NAME` names an entry of `patterns.txt`."""

import re
from functools import cache

from marc_ls.forms.form import Form, Part, Reading, Value, form
from marc_ls.standard.outline import Node, parse_entry, read_entries


def form_for(name: str) -> Form:
    entry = parse_entry(_entries()[name])
    lines = {line.key: line.name for line in entry.children}
    right = lines.get("is") or rf"(?!.*(?:{lines['never']})).*"

    def read(value: Value) -> Reading:
        if match := re.fullmatch(right, value.text):
            meanings = (line.name for line in entry.children if line.key == "part")
            yield from map(Part, match.groups(""), meanings)
        else:
            meant = _meant(entry, right, value.text) if "is" in lines else None
            yield value.flaw(f"{entry.name}: write {meant or lines['write']}", meant)

    return form(usual=right)(read)


def _meant(entry: Node, right: str, text: str) -> str | None:
    """The value in the other case, or without stray marks, if that is right."""
    tidy = text.strip(" .,;")
    for line in entry.children:
        tidy = re.sub(line.name, "", tidy) if line.key == "drop" else tidy
    return next((each for each in (tidy, tidy.upper()) if re.fullmatch(right, each)), None)


@cache
def _entries() -> dict[str, str]:
    return read_entries("patterns.txt")
