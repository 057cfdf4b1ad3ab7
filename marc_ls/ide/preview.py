"""A record as a catalogue card would show it."""

from collections.abc import Callable
from typing import NamedTuple

from marc_ls.ide.call_numbers import display_form
from marc_ls.ide.context import Context
from marc_ls.ide.other_scripts import legible
from marc_ls.ide.outline import words_of
from marc_ls.standard.formats import BIBLIOGRAPHIC
from marc_ls.syntax.field import Field
from marc_ls.syntax.linkage import partner_lines, tag_meant_by

_AREA_BREAK = " \u2014 "
_SHELVED_BY = ("099", "090", "092", "050", "082", "086", "060", "080", "084")
Wording = Callable[[Field], str]
_NUMBER_LABELS = {"010": "LCCN", "020": "ISBN", "022": "ISSN"}


class Card(NamedTuple):
    call_number: str
    heading: str
    paragraphs: list[str]
    notes: list[str]
    numbers: list[str]
    subjects: list[str]
    added_entries: list[str]


def preview(context: Context) -> Card:
    """A field's 880s follow its text, each after a line feed."""
    record = context.record
    fields = [field for field in record.fields if field.codes and field.tag.isdigit()]
    partners = {
        field.line: [record.field(line) for line in partner_lines(record, field)]
        for field in fields
    }
    # An 880 that has no partner stands in for one.
    shown = [field for field in fields if field.tag != "880" or not partners[field.line]]

    def between(first: str, last: str) -> list[Field]:
        return [field for field in shown if first <= tag_meant_by(field) <= last]

    def each(first: str, last: str, wording: Wording) -> list[str]:
        return [
            "\n".join(map(wording, [field, *partners[field.line]]))
            for field in between(first, last)
            if not _is_private(field)
        ]

    def paragraph(areas: list[Field]) -> str:
        in_script = [next(iter(partners[field.line]), field) for field in areas]
        return "\n".join(dict.fromkeys([_areas(areas), _areas(in_script)]))

    def labelled(field: Field) -> str:
        return f"{context.format.definition_of(field).name}: {_heading(field)}"

    heading = next(iter(each("100", "199", _heading)), "")
    if context.format.name != BIBLIOGRAPHIC:
        return Card("", heading, [], each("200", "899", labelled), [], [], [])
    shelved = next((field for tag in _SHELVED_BY for field in between(tag, tag)), None)
    imprints = [field for field in between("260", "264") if field.head.indicators[1:] != "4"]
    paragraphs = [
        *each("240", "240", lambda field: f"[{words_of(field).rstrip('.')}]"),
        paragraph([*between("245", "245"), *between("250", "255"), *imprints]),
        paragraph([*between("300", "300"), *between("440", "490")]),
    ]
    return Card(
        call_number=words_of(shelved, "ab") if shelved else "",
        heading=heading,
        paragraphs=list(filter(None, paragraphs)),
        notes=each("500", "599", words_of),
        numbers=_numbers(fields),
        subjects=list(dict.fromkeys(each("600", "699", _heading))),
        added_entries=[*each("700", "759", _heading), *each("800", "830", _heading)],
    )


def _numbers(fields: list[Field]) -> list[str]:
    numbers = [
        f"{_NUMBER_LABELS[field.tag]} {words_of(field, 'aq')}"
        for field in fields
        if field.tag in _NUMBER_LABELS and "a" in field.codes
    ]
    return numbers + [display_form(each, each.tag) for each in fields if each.tag in ("074", "086")]


def _areas(fields: list[Field]) -> str:
    areas = [
        f"({words_of(each)})" if tag_meant_by(each)[0] == "4" else words_of(each) for each in fields
    ]
    return _AREA_BREAK.join(
        area if area.endswith((".", ")", "-")) else area + "." for area in areas if area
    )


def _is_private(field: Field) -> bool:
    return tag_meant_by(field) in ("541", "542", "561", "583") and field.head.indicators[:1] == "0"


def _heading(field: Field) -> str:
    """Subdivisions follow a dash."""
    text = ""
    tag = tag_meant_by(field)
    is_subject = tag[0] in "16" and tag != "130"
    for subfield in field.subfields:
        if subfield.code.isalpha() and subfield.code != "w":
            joint = "--" if is_subject and subfield.code in "vxyz" else " "
            text += joint * bool(text) + legible(subfield.value.strip()).replace("\n", " ")
    return text
