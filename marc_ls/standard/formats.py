"""The five MARC 21 formats. An entry is parsed when a record first needs it."""

import re
from functools import cache, cached_property

from marc_ls.standard.building import build_positions, describe_field
from marc_ls.standard.model import FieldDefinition, Layout, Position, Status
from marc_ls.standard.outline import Node, amend, parse_entry, read_entries
from marc_ls.standard.profile import Profile
from marc_ls.syntax.field import Field
from marc_ls.syntax.head import LEADER
from marc_ls.syntax.linkage import tag_meant_by
from marc_ls.syntax.places import Place

BIBLIOGRAPHIC = "bibliographic"
# Each with the folder and prefix of its pages at the Library of Congress.
FORMATS = {
    BIBLIOGRAPHIC: "bibliographic/bd",
    "authority": "authority/ad",
    "holdings": "holdings/hd",
    "classification": "classification/cd",
    "community": "community/ci",
}
FIXED_TAGS = (LEADER, "006", "007", "008")
_FORMAT_BY_TYPE = {"z": "authority", "w": "classification", "q": "community"} | dict.fromkeys(
    "uvxy", "holdings"
)
_006_LENGTH = 18
_006_SHIFT = -17


class Standard:
    """All the formats, under one profile."""

    def __init__(self, profile: Profile | None = None) -> None:
        self.formats = {name: Format(name, profile or Profile()) for name in FORMATS}

    def format_for(self, leader: str) -> "Format":
        """The format that Leader/06 names. Fragments are bibliographic."""
        record_type = leader[6:7]
        if len(leader) != 24 and (letters := re.search("[a-z]([a-z])", leader)):
            record_type = letters[1]
        return self.formats[_FORMAT_BY_TYPE.get(record_type, BIBLIOGRAPHIC)]


class Format:
    def __init__(self, name: str, profile: Profile) -> None:
        self.name = name
        self.profile = profile
        self._amendments = _by_tag(
            name, [node for owner, node in profile.amendments if owner == name]
        )
        self._definitions: dict[str, FieldDefinition] = {}
        self._layouts: dict[tuple[str, str], Layout | None] = {}

    def field(self, tag: str) -> FieldDefinition:
        definition = self._definitions.get(tag)
        if definition is None:
            definition = self._definitions[tag] = self._define(tag)
        return definition

    def definition_of(self, field: Field) -> FieldDefinition:
        """An 880 is held to the definition of the field it stands for."""
        if field.tag == "880":
            meant = self.field(tag_meant_by(field))
            if meant.tag >= "010" and meant.status is not Status.UNDEFINED:
                return meant
        return self.field(field.tag)

    def fields(self) -> list[FieldDefinition]:
        tags = {key for key in _entries(self.name) if "/" not in key} | self._amendments.keys()
        tags |= _entries("local.txt").keys() if self.name == BIBLIOGRAPHIC else set()
        return [self.field(tag) for tag in sorted(tags, key=lambda tag: (tag != LEADER, tag))]

    def tags_marked(self, mark: str) -> list[str]:
        """The tags whose first line has this attribute, found without parsing every entry."""
        return _tags_marked(self.name, mark)

    def tags_in(self, tag_set: str) -> frozenset[str]:
        """The tags of a set in `tag-sets.txt`."""
        return _tags_in(self.name, tag_set)

    @cached_property
    def unrepeatable_tags(self) -> frozenset[str]:
        tags = {key for key, entry in _entries(self.name).items() if entry[4:7] in ("NR ", "| f")}
        tags = {tag for tag in tags if "9" not in tag and not _borrows_repeatable(self.name, tag)}
        amended = {tag for tag in self._amendments if not self.field(tag).repeatable}
        return frozenset(tags - self._amendments.keys() | amended)

    @cached_property
    def required_tags(self) -> list[str]:
        return self.tags_marked("required")

    @cached_property
    def main_entry_tags(self) -> frozenset[str]:
        return frozenset(tag for tag in _entries(self.name) if tag.startswith("1"))

    def layout(self, tag: str, data: str, leader: str) -> Layout | None:
        """The positions of a fixed field that holds this data, in a record with this leader."""
        if tag == "008":
            selector = leader[6:8] if len(leader) == 24 else ""
        else:
            selector = data[:1] if tag in ("006", "007") else ""
        try:
            return self._layouts[tag, selector]
        except KeyError:
            layout = self._lay_out(tag, selector) if tag in FIXED_TAGS else None
            return self._layouts.setdefault((tag, selector), layout)

    def layouts(self, tag: str) -> list[Layout]:
        """A fixed field's layout for every type of material. Some types share one."""
        owner, node = _find(self.name, tag)
        selectors = [""]
        if node and owner == BIBLIOGRAPHIC and tag in ("006", "007"):
            selectors = [code.key for code in node.children[0].children]
        elif owner == BIBLIOGRAPHIC and tag == "008":
            selectors = ["am", "as", "mm", "em", "cm", "gm", "pm"]
        layouts = (self.layout(tag, selector, f"{'':6}{selector:18}") for selector in selectors)
        return [layout for layout in layouts if layout]

    def _define(self, tag: str) -> FieldDefinition:
        owner, node = _find(self.name, tag)
        is_local = "9" in tag or not tag.isdigit() or tag in _entries("local.txt")
        if is_local and (node is None or "obsolete" in node.attributes):
            entry = _entries("local.txt").get(tag) if self.name == BIBLIOGRAPHIC else None
            owner, node = "", parse_entry(entry or f"{tag} R Local field")
        status = Status.CURRENT if owner else Status.LOCAL if node else Status.UNDEFINED
        if amendment := self._amendments.get(tag):
            base = _with_blank_indicators(node, amendment) if node and owner else node
            node, status = amend(base, amendment) if base else amendment, Status.CURRENT
        if node is None:
            return FieldDefinition(self, tag, "", status)
        if "obsolete" in node.attributes:
            status = Status.OBSOLETE
        definition = FieldDefinition(self, tag, node.name or "Local field", status)
        describe_field(definition, node, is_standard=bool(owner))
        if owner:
            page = "leader" if tag == LEADER else tag
            definition.url = f"https://www.loc.gov/marc/{FORMATS[owner]}{page}.html"
        return definition

    def _lay_out(self, tag: str, selector: str) -> Layout | None:
        owner, node = _find(self.name, tag)
        if node is None or not (positions := _positions(owner, tag, 0)):
            return None
        variant = None
        has_variants = owner == BIBLIOGRAPHIC and tag != LEADER
        if has_variants:
            key = f"007/{selector}" if tag == "007" else f"008/{_material(tag, selector)}"
            _, variant = _find(owner, key)
        if variant:
            positions = positions + _positions(owner, key, _006_SHIFT if tag == "006" else 0)
        length = _006_LENGTH if tag == "006" else max(position.end for position in positions)
        return Layout(
            name=variant.name if variant else "",
            positions=positions,
            shortest=int(variant.attributes.get("shortest", length)) if variant else length,
            length=length,
            is_complete=bool(variant) or not has_variants,
        )


def _by_tag(format_name: str, amendments: list[Node]) -> dict[str, Node]:
    """A pattern amends each of its fields, and the narrowest table has the last word."""
    own = {node.key for node in amendments}
    by_tag: dict[str, Node] = {}
    for node in sorted(amendments, key=lambda each: -each.key.count("X")):
        is_pattern = Place(node.key).is_pattern
        for tag in _tags_amended(format_name, node, own) if is_pattern else [node.key]:
            each = node._replace(key=tag)
            by_tag[tag] = amend(by_tag[tag], each) if tag in by_tag else each
    return by_tag


def _tags_amended(format_name: str, node: Node, own: set[str]) -> list[str]:
    """1XX neither defines 123 nor revives an obsolete field, but 9XX defines all its tags."""
    tags = Place(node.key).tags_among([f"{number:03}" for number in range(10, 1000)])
    found = ((tag, _find(format_name, tag)[1]) for tag in tags)
    current = [tag for tag, entry in found if entry and "obsolete" not in entry.attributes]
    return [tag for tag in tags if tag in current or tag in own] if current else tags


def _with_blank_indicators(node: Node, amendment: Node) -> Node:
    """An undefined indicator that a library gives values to may still be blank."""
    new = {child.key for child in amendment.children} - {child.key for child in node.children}
    blank = Node("#", "No information provided", {}, [])
    added = [Node(key, "", {}, [blank]) for key in sorted(new) if key.startswith("ind")]
    return node._replace(children=[*node.children, *added])


def _material(tag: str, selector: str) -> str:
    if selector in ("ab", "ai", "as"):
        return "continuing"
    _, node = _find(BIBLIOGRAPHIC, "006")
    # 006/00 has the codes of Leader/06, and s, which no leader has.
    codes = node.children[0].children if node and (tag == "006" or selector[:1] != "s") else []
    return next((each.attributes["material"] for each in codes if each.key == selector[:1]), "")


@cache
def _find(format_name: str, key: str) -> tuple[str, Node | None]:
    """An entry, and the format that defines it."""
    entry = _entries(format_name).get(key)
    if entry is None:
        return "", None
    node = parse_entry(entry)
    return _find(node.attributes["from"], key) if "from" in node.attributes else (format_name, node)


@cache
def _positions(format_name: str, key: str, shift: int) -> list[Position]:
    _, node = _find(format_name, key)
    return build_positions(node, shift) if node else []


def _borrows_repeatable(format_name: str, tag: str) -> bool:
    owner = _entries(format_name)[tag].partition(" | from ")[2]
    return bool(owner) and _entries(owner)[tag][4:7] != "NR "


@cache
def _tags_marked(format_name: str, mark: str) -> list[str]:
    entries = _entries(format_name).items()
    return [key for key, entry in entries if f" | {mark}" in entry.partition("\n")[0]]


@cache
def _tags_in(format_name: str, tag_set: str) -> frozenset[str]:
    rows = parse_entry(_entries("tag-sets.txt")[tag_set]).children
    return frozenset(
        tag for row in rows if row.key in (format_name, "all") for tag in row.name.split()
    )


_entries = cache(read_entries)
