"""What `marc-ls explain` says about a topic."""

import re

from marc_ls.ide import describing
from marc_ls.ide.call_numbers import parts_of
from marc_ls.ide.class_practice import describe_practice
from marc_ls.ide.classes import describe_class, how_to_get, list_classes, search
from marc_ls.ide.hover import describe_mnemonic
from marc_ls.ide.manuals import rule_manual
from marc_ls.ide.page import Page
from marc_ls.ide.search import find_fields, has_words
from marc_ls.lint.rules import RULES
from marc_ls.schemes.scheme import Scheme
from marc_ls.standard.formats import Format
from marc_ls.standard.model import FieldDefinition, Layout, Status
from marc_ls.syntax.head import LEADER
from marc_ls.syntax.mnemonics import mnemonics

_DESIGNATOR = re.compile(
    r"(?i)=?(\d{3}|LDR|Leader|[A-Z]{3}(?=$| ?\$))(?: ?\$(\w)|/(\d\d?)(?:-\d\d?)?| ?ind ?([12]))?"
)


def explain(topic: str, formats: list[Format]) -> str | None:
    """None if nothing is known. A tag is looked for in each format in turn."""
    page = Page(markdown=False)
    if rule := RULES.get(topic):
        return f"{rule.name} ({rule.severity})\n\n{rule_manual(rule, markdown=False)}"
    if topic[:1] == "{" and (mnemonic := mnemonics().get(topic.strip("{}"))):
        describe_mnemonic(page, mnemonic)
        return str(page)
    if match := _DESIGNATOR.fullmatch(topic):
        tag = LEADER if match[1].upper() in ("LEADER", "000") else match[1].upper()
        definitions = [each.field(tag) for each in formats]
        definition = next(
            (each for each in definitions if each.status is not Status.UNDEFINED), None
        )
        if definition and (tag.isdigit() or definition.status is not Status.LOCAL):
            _explain_designator(page, definition, *match.groups()[1:])
            return str(page) or None
    fields = next(filter(None, (find_fields(each, topic) for each in formats)), [])
    page.listing(
        "Fields:",
        [
            (each.tag, each.name + " (obsolete)" * (each.status is Status.OBSOLETE))
            for each in fields
        ],
    )
    words = topic.lower().replace("-", " ").split()
    page.listing(
        "Rules:",
        [
            (name, each.summary)
            for name, each in RULES.items()
            if has_words(f"{name} {each.summary}", words)
        ],
    )
    return str(page) or None


def explain_shape(source: str, number: str) -> str | None:
    """What is known of a number without a copy of its scheme."""
    page = Page(markdown=False)
    if not (parts := parts_of(source, number)):
        return None
    page.listing("", parts)
    page.prose(how_to_get(source))
    return str(page)


def explain_class(scheme: Scheme, text: str) -> str | None:
    """What a number means, or else the classes that start with it or have its words."""
    page = Page(markdown=False)
    is_exact = scheme.exact(text) is not None
    found = [] if is_exact else search(scheme, text)
    # Words may start like a code, as "Printing" does with P.
    is_number = not re.search(r"[^\W\d_A-Z]{3}", text)
    if is_exact or (is_number and scheme.nearest(text)):
        describe_class(page, scheme, text)
    elif is_number and not found:
        page.listing("", parts_of(scheme.code, text))
    list_classes(page, found)
    return str(page) or None


def _explain_designator(
    page: Page,
    definition: FieldDefinition,
    code: str | None,
    offset: str | None,
    indicator: str | None,
) -> None:
    if code:
        if subfield := definition.subfields.get(code):
            describing.introduce_subfield(page, definition, subfield)
            describe_practice(page, definition, f"${code}")
            describing.detail_subfield(page, definition, subfield)
        elif code == "9":
            page.title(f"{definition.tag} $9", "local use")
    elif indicator:
        if definition.indicators:
            describing.describe_indicator(page, definition, int(indicator) - 1, None)
            describe_practice(page, definition, f"ind{indicator}")
    elif offset:
        layouts = _layouts(definition)
        found = [(layout, position) for layout in layouts if (position := layout.at(int(offset)))]
        is_common = len(found) == len(layouts) and all(
            position == found[0][1] for _, position in found
        )
        for layout, position in found[:1] if is_common else found:
            describing.describe_position(
                page, definition, "" if is_common else layout.name, position, None
            )
    else:
        describing.introduce_field(page, definition)
        for layout in _layouts(definition):
            describing.tabulate_positions(page, layout, None)
        describe_practice(page, definition)
        describing.detail_field(page, definition)


def _layouts(definition: FieldDefinition) -> list[Layout]:
    return list(
        {layout.name: layout for layout in definition.format.layouts(definition.tag)}.values()
    )
