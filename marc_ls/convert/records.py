"""What the readers and writers share."""

import re
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

import pymarc

RAW_BYTE = re.compile("[\udc80-\udcff]")
LEADER_LENGTH = 24


class ConversionError(ValueError):
    """A record cannot be read, or cannot be written without changing it."""


class Damaged(NamedTuple):
    """Stands in a reader's output for a record that could not be read."""

    reason: str
    control_number: str | None = None


class FlatRecord(NamedTuple):
    """A binary record's leader, and the tag and content of each field, delimiters and all."""

    leader: str
    tags: list[str]
    contents: list[str]


def new_record(leader: str, fields: Iterable[pymarc.Field]) -> pymarc.Record:
    if len(leader) != LEADER_LENGTH:
        raise ConversionError(
            f"its leader has {len(leader)} characters, not 24" if leader else "it has no leader"
        )
    if not leader.isascii():
        raise ConversionError("its leader has characters that are not ASCII")
    # Given to the constructor, the leader would have positions overwritten.
    record = pymarc.Record(to_unicode=False)
    record.leader = pymarc.Leader(leader)
    record.fields = list(fields)
    return record


def control_field(tag: str, data: str) -> pymarc.Field:
    field = pymarc.Field(_checked_tag(tag), data=data)
    if not field.control_field:
        raise ConversionError(f"{tag} is given as a control field, which only 001 to 009 can be")
    return field


def data_field(tag: str, indicators: str, subfields: Iterable[tuple[str, str]]) -> pymarc.Field:
    """Damaged indicators and codes are kept as they are, so that they can be seen and mended."""
    pair = pymarc.Indicators(indicators[:1], indicators[1:])
    field = pymarc.Field(_checked_tag(tag), pair, [pymarc.Subfield(*each) for each in subfields])
    if field.control_field:
        raise ConversionError(f"{tag} is a control field, but is given subfields")
    return field


def _checked_tag(tag: str) -> str:
    if len(tag) != 3 or not (tag.isascii() and tag.isprintable()):
        raise ConversionError(f"{tag[:20]!r} is not a tag of three characters")
    return tag


def require_sound_fields(fields: list[pymarc.Field], codes_may_be_missing: bool = False) -> None:
    """The exchange formats have room for two indicators and one-character codes only."""
    for field in fields:
        if field.control_field:
            continue
        if len(field.indicator1) != 1 or len(field.indicator2) != 1:
            raise ConversionError(
                f"{field.tag} does not have two indicators before its first subfield"
            )
        if not codes_may_be_missing and not all(code for code, _ in field.subfields):
            raise ConversionError(f"{field.tag} has a delimiter with no subfield code")


def texts(record: pymarc.Record) -> Iterator[tuple[str, str]]:
    """Every value, with its field's tag."""
    for field in record.fields:
        if field.control_field:
            yield field.tag, field.data or ""
        else:
            yield field.tag, field.indicator1 + field.indicator2
            for code, value in field.subfields:
                yield field.tag, code + value


def has_unicode(record: pymarc.Record) -> bool:
    """Whether any text, as opposed to a raw byte, is beyond ASCII."""
    return any(not RAW_BYTE.sub("", text).isascii() for _, text in texts(record))


def map_text(record: pymarc.Record, leader: str, change: Callable[[str], str]) -> pymarc.Record:
    """A copy of the record with each value changed."""
    fields = []
    for field in record.fields:
        try:
            if field.control_field:
                fields.append(control_field(field.tag, change(field.data or "")))
            else:
                subfields = [(code, change(value)) for code, value in field.subfields]
                fields.append(data_field(field.tag, field.indicator1 + field.indicator2, subfields))
        except ConversionError as error:
            raise ConversionError(f"{field.tag} {error}") from None
    return new_record(leader, fields)


def from_pymarc(record: pymarc.Record) -> pymarc.Record:
    """A caller's record in our terms.

    pymarc leaves values as bytes, or else decodes MARC-8 and sets Leader/09 only on writing.
    """
    _require_text(record)
    leader = str(record.leader)
    encoding = "utf-8" if leader[9:10] == "a" else "ascii"

    def as_text(value: str | bytes) -> str:
        return value.decode(encoding, "surrogateescape") if isinstance(value, bytes) else value

    copy = map_text(record, leader, as_text)
    is_decoded = record.to_unicode and has_unicode(copy)
    return new_record(leader[:9] + "a" + leader[10:], copy.fields) if is_decoded else copy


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


def control_number(record: pymarc.Record) -> str | None:
    field = record.get("001")
    return (field.data or "").strip() or None if field else None
