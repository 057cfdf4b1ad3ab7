"""Turn outline entries into definitions."""

from functools import cache

from marc_ls.standard.model import (
    FILL,
    Code,
    FieldDefinition,
    IndicatorDefinition,
    Position,
    SubfieldDefinition,
)
from marc_ls.standard.outline import Node, parse_entry, read_entries

LEVELS = ("national", "minimal")
_BLANK = Code(" ", "Undefined", False, "", {})
_UNDEFINED_INDICATOR = IndicatorDefinition("Undefined", "", {" ": _BLANK})
_LOCAL_INDICATOR = IndicatorDefinition("Locally defined", "", {})  # Takes any value.


def describe_field(definition: FieldDefinition, node: Node, is_standard: bool) -> None:
    attributes = node.attributes
    definition.repeatable = attributes.get("repeats") != "NR"
    definition.about = attributes.get("about", "")
    definition.example = attributes.get("example", "")
    definition.use = attributes.get("use", "")
    definition.levels = _levels(node)
    definition.subfields = {
        child.key[1]: _subfield(child) for child in node.children if child.key.startswith("$")
    }
    definition.holds = attributes.get("holds", "")
    definition.forms = {
        code: each.holds for code, each in definition.subfields.items() if each.holds
    }
    first_code = "a" if "a" in definition.subfields else next(iter(definition.subfields), "a")
    definition.usual = attributes.get("usual", first_code)
    definition.is_described = bool(definition.subfields) and node.key != "880"
    indicators = {child.key: child for child in node.children if child.key.startswith("ind")}
    if definition.is_described or indicators:
        unstated = _UNDEFINED_INDICATOR if is_standard else _LOCAL_INDICATOR
        definition.indicators = tuple(
            _indicator(indicators[key]) if key in indicators else unstated
            for key in ("ind1", "ind2")
        )


def build_positions(node: Node, shift: int = 0) -> list[Position]:
    spans = [(child, _span(child.key, shift)) for child in node.children if child.key[0].isdigit()]
    former_use = {
        offset: child.name
        for child, span in spans
        if "obsolete" in child.attributes
        for offset in span
    }
    return [
        _position(child, span, former_use)
        for child, span in spans
        if "obsolete" not in child.attributes
    ]


def build_codes(node: Node) -> dict[str, Code]:
    if node.key.startswith("$"):
        return {key: Code(key, name, False, "", {}) for key, name, _, _ in node.children}
    codes = {}
    for key, name, attributes, _ in node.children:
        for code in "0123456789" if key == "0-9" else (key.replace("#", " "),):
            use = attributes.get("use", "")
            codes[code] = Code(code, name, "obsolete" in attributes, use, attributes)
    return codes


def _indicator(node: Node) -> IndicatorDefinition:
    about = node.attributes.get("about", "")
    return IndicatorDefinition(
        node.name or _LOCAL_INDICATOR.name, about, build_codes(node), "nonfiling" in node.attributes
    )


def _subfield(node: Node) -> SubfieldDefinition:
    code, attributes = node.key[1], _shared_attributes(node) | node.attributes
    required = attributes.get("required")
    return SubfieldDefinition(
        code=code,
        name=node.name or "Locally defined",
        about=attributes.get("about", ""),
        repeatable=attributes.get("repeats") != "NR",
        obsolete="obsolete" in attributes,
        use=attributes.get("use", ""),
        required="" if required in (None, "no") else code + str(required).removeprefix("unless "),
        lists=tuple(attributes.get("list", "").split()),
        holds=_form(attributes, "source-code" if code == "2" else "listed-code"),
        values=build_codes(node),
        isbd_marks=attributes.get("after", ""),
        levels=_levels(node),
    )


def _position(node: Node, span: range, former_use: dict[int, str]) -> Position:
    attributes = node.attributes
    codes = build_codes(node)
    each = "each" in attributes or node.name == "Undefined"
    if node.name == "Undefined":
        codes |= {" ": _BLANK, FILL: Code(FILL, "No attempt to code", False, "", {})}
    elif each:
        codes.setdefault(" ", Code(" ", "Not used", False, "", {}))
    if each:
        # Some lists give the fill code at the full width of the range.
        codes = {code[0]: entry._replace(code=code[0]) for code, entry in codes.items()}
    current = [code for code, entry in codes.items() if not entry.obsolete]
    usual = {code.ljust(len(span)) for code in current} | (
        {FILL * len(span)} if FILL in current else set()
    )
    return Position(
        start=span.start,
        end=span.stop,
        name=node.name,
        about=attributes.get("about", ""),
        codes=codes,
        usual=frozenset(usual),
        former_use={offset: former_use[offset] for offset in span if offset in former_use},
        lists=tuple(attributes.get("list", "").split()),
        holds=_form(attributes, "listed-code"),
        source=int(attributes["source"]) if "source" in attributes else None,
        pattern=attributes.get("pattern", ""),
        each=each,
        computed="computed" in attributes,
        label=f"{span[0]:02}" + (f"-{span[-1]:02}" if len(span) > 1 else ""),
    )


def _form(attributes: dict[str, str], of_a_list: str) -> str:
    return attributes.get("holds", of_a_list if "list" in attributes else "")


def _span(key: str, shift: int) -> range:
    return range(int(key[:2]) + shift, int(key[-2:]) + shift + 1)


def _levels(node: Node) -> dict[str, str]:
    return {level: node.attributes[level] for level in LEVELS if level in node.attributes}


def _shared_attributes(node: Node) -> dict[str, str]:
    shared = _control_subfields().get(node.key)
    return shared.attributes if shared and node.name.startswith(shared.name) else {}


@cache
def _control_subfields() -> dict[str, Node]:
    entries = read_entries("control-subfields.txt")
    return {key: parse_entry(entry) for key, entry in entries.items()}
