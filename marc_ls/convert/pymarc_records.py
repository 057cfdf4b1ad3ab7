"""pymarc's records, to and from mnemonic text. pymarc's own way loses dollar signs and more."""

import pymarc

from marc_ls.convert.compiling import Compiled, split_field
from marc_ls.convert.entries import ConversionError
from marc_ls.convert.mnemonic import control_line, data_line, leader_line, with_marc8_names
from marc_ls.syntax.head import LEADER, is_control_tag
from marc_ls.syntax.marc8 import with_coding


def from_pymarc(record: pymarc.Record) -> str:
    """A line for the leader and for each field.

    pymarc leaves values as bytes, or else decodes MARC-8 and sets Leader/09 only on writing.
    """
    _require_text(record)
    leader = str(record.leader)
    is_unicode = leader[9:10] == "a"

    def as_text(value: str | bytes) -> str:
        if isinstance(value, str):
            return value
        return value.decode("utf-8" if is_unicode else "ascii", "surrogateescape")

    lines = [leader_line(leader)]
    for field in record.fields:
        if field.control_field:
            lines.append(control_line(field.tag, as_text(field.data or "")))
        else:
            subfields = [(code, as_text(value)) for code, value in field.subfields]
            lines.append(data_line(field.tag, field.indicator1 + field.indicator2, subfields))
    text = "".join(line.text + "\n" for line in lines)
    if record.to_unicode and not text.isascii():
        return with_coding(text, "a")
    return text if is_unicode else with_marc8_names(text)


def refuse_leader_tags(record: pymarc.Record) -> None:
    for field in record.fields:
        if field.tag.upper() in (LEADER, "000"):
            raise ConversionError(
                f"it has a field tagged {field.tag}, which would be read as a leader"
            )


def to_pymarc(compiled: Compiled) -> pymarc.Record:
    # Given to the constructor, the leader would have positions overwritten.
    record = pymarc.Record()
    record.leader = pymarc.Leader(compiled.leader)
    record.fields = list(map(_field, compiled.tags, compiled.contents))
    return record


def _field(tag: str, content: str) -> pymarc.Field:
    """Damaged indicators and codes are kept as they are, so that they can be seen and mended."""
    if is_control_tag(tag):
        return pymarc.Field(tag, data=content)
    indicators, subfields = split_field(content)
    pair = pymarc.Indicators(indicators[:1], indicators[1:])
    return pymarc.Field(tag, pair, [pymarc.Subfield(*each) for each in subfields])


def _require_text(record: object) -> None:
    """pymarc takes anything for a value, and its reader gives None for a damaged record."""
    if not isinstance(record, pymarc.Record):
        raise ConversionError(f"{record!r:.40} is not a pymarc.Record")
    for field in record.fields:
        if not isinstance(field, pymarc.Field):
            raise ConversionError(f"{field!r:.40} is not a pymarc.Field")
        _require(field.tag, "a tag", str)
        if field.control_field:
            _require("" if field.data is None else field.data, field.tag, str, bytes)
            continue
        for indicator in field.indicators or [None]:
            _require(indicator, f"an indicator of {field.tag}", str)
        for subfield in field.subfields:
            if not isinstance(subfield, tuple | list) or len(subfield) != 2:
                raise ConversionError(f"{field.tag} has {subfield!r:.40}, not a pymarc.Subfield")
            _require(subfield[0], f"a subfield code of {field.tag}", str)
            _require(subfield[1], f"{field.tag} ${subfield[0]}", str, bytes)


def _require(value: object, place: str, *types: type) -> None:
    if not isinstance(value, types):
        raise ConversionError(f"{place} is {value!r:.40}, not text")
