"""$6, which pairs a field with its 880, and $8, which groups fields."""

import re

from marc_ls.lint.finding import Fault, Fix
from marc_ls.lint.rule import Faults, Reads, rule
from marc_ls.lint.rules.designators import is_understood
from marc_ls.lint.scopes import (
    defined,
    has,
    holding,
    shaped,
)
from marc_ls.lint.spans import (
    on_code,
    on_tag,
    set_value,
)
from marc_ls.standard.formats import Format
from marc_ls.standard.model import FieldDefinition, Status
from marc_ls.standard.wording import quote
from marc_ls.syntax.field import Field
from marc_ls.syntax.linkage import UNLINKED, Linkage, linkage_in
from marc_ls.syntax.record import Record


@rule("warning", Reads.SHAPE, defined(lambda each: each.tag == "880") & has())
def malformed_linkage(field: Field, definition: FieldDefinition) -> Faults:
    r"""$6 is not a tag, a hyphen and two digits, or an 880 has no $6.

    An ordinary field names 880, and an 880 names the field it stands for.

    Faulty:
        =880  \\$6500/(N$aПримечание.
    Mended:
        =880  \\$6500-00/(N$aПримечание.
    """
    if "6" not in field.codes and field.codes[0].isalnum():
        yield on_tag(field, "880 has no $6: say which field it stands for, for example $6245-01")


@rule("info", Reads.SHAPE, holding("linkage") & shaped(lambda field, _: field.codes.find("6") > 0))
def linkage_not_first(field: Field, definition: FieldDefinition) -> Faults:
    r"""$6 is not the first subfield.

    Faulty:
        =880  \\$aПримечание.$6500-00/(N
    Mended:
        =880  \\$6500-00/(N$aПримечание.
    """
    subfield, start = field.first("6"), field.head.data_start
    # Some systems keep a record's number there, which is no link and is theirs to place.
    is_one_link = field.codes.count("6") == 1 and linkage_in(field.text)
    if subfield and is_one_link and is_understood(field, definition):
        moved = field.text[subfield.start : subfield.end] + field.text[start : subfield.start]
        fix = Fix("Move $6 to the front", start, subfield.end, moved)
        yield on_code(
            subfield, f"{field.tag} has $6 after another subfield: move it to the front", fix
        )


@rule("warning", Reads.RECORD)
def broken_linkage(record: Record, marc_format: Format) -> Faults:
    r"""A field's $6 has no 880 that answers it, or an 880's $6 has no field.

    An 880 that stands alone has occurrence number 00.

    Faulty:
        =500  \\$6880-01$aBiblioteka poeta.
        =880  \\$6500-02/(N$aБиблиотека поэта.
    Mended:
        =500  \\$6880-01$aBiblioteka poeta.
        =880  \\$6500-01/(N$aБиблиотека поэта.
    """
    if "$6" not in record.text:
        return
    # Both ends by line, each as the ordinary field's tag and the occurrence number.
    fields: dict[int, Linkage] = {}
    alternates: dict[int, Linkage] = {}
    unreadable = set()
    for line, (tag, text) in enumerate(zip(record.tags, record.lines, strict=True)):
        if tag == "880" or ("$6" in text and tag >= "010"):
            linkage = linkage_in(text)
            if not linkage or (linkage.tag == "880") == (tag == "880"):
                unreadable.add(tag)
            elif tag == "880":
                alternates[line] = linkage
            else:
                fields[line] = Linkage(tag, linkage.occurrence)
    in_fields, in_alternates = set(fields.values()), set(alternates.values())
    # A fault at the other end is reported there.
    loose_fields = {
        line: end
        for line, end in fields.items()
        if end not in in_alternates and "880" not in unreadable
    }
    loose_alternates = {
        line: end
        for line, end in alternates.items()
        if end not in in_fields and end.occurrence != UNLINKED and end.tag not in unreadable
    }
    if loose_fields or loose_alternates:
        paired = {end.occurrence for end in in_fields & in_alternates}
        expected = set(range(1, len(fields) + 1)) - paired
        yield from _loose_ends(record, marc_format, loose_fields, loose_alternates, expected)


def _loose_ends(
    record: Record,
    marc_format: Format,
    fields: dict[int, Linkage],
    alternates: dict[int, Linkage],
    expected: set[int],
) -> Faults:
    for ends, others in ((fields, alternates), (alternates, fields)):
        by_tag = {end.tag: line for line, end in others.items()}
        by_number = {end.occurrence: line for line, end in others.items()}
        for line, end in ends.items():
            field, subfield = record.field(line), record.field(line).first("6")
            if not subfield or (
                marc_format.field(end.tag).status is Status.LOCAL and ends is fields
            ):
                continue
            partner = by_number.get(end.occurrence, by_tag.get(end.tag))
            other = others[partner] if partner is not None else None
            fix = None
            if other and other.tag == end.tag:
                # Numbers usually run from 01, so the one out of sequence is the slip.
                if end.occurrence in expected and other.occurrence not in expected:
                    continue
                if other.occurrence in expected and end.occurrence not in expected:
                    fix = set_value(
                        subfield,
                        re.sub(r"-\d+", f"-{other.occurrence:02}", subfield.value, count=1),
                    )
            elif other and ends is fields:
                continue
            elif other:
                fix = set_value(subfield, subfield.value.replace(end.tag, other.tag, 1))
            if ends is fields:
                missing = (
                    f"no 880 has $6{end.tag}-{end.occurrence:02}: add the 880, "
                    "mend the number or remove $6"
                )
            else:
                missing = (
                    f"no {end.tag} has $6880-{end.occurrence:02}: link that field, "
                    "or make the number 00"
                )
                if not other and end.tag in record.present:
                    partner = record.first_line(end.tag)
            message = f"{field.tag} links to {quote(subfield.value)}, but {missing}"
            yield Fault(subfield.value_start, subfield.end, message, fix, line, partner)


@rule("warning", Reads.DATA)
def malformed_field_link() -> None:
    r"""$8 is not a link number, with an optional sequence number and link type.

    Faulty:
        =500  \\$8one$aA note.
    Mended:
        =500  \\$81\c$aA note.
    """
