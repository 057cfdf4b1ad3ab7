"""Binary MARC.

The directory is read here because pymarc's reader mends damage in silence (it drops a third
indicator and empty subfields) and stops for good at a wrong record length.
"""

import re
from collections.abc import Iterator
from itertools import accumulate, chain
from typing import Any, BinaryIO

import pymarc

from marc_ls.convert.records import (
    LEADER_LENGTH,
    ConversionError,
    Damaged,
    FlatRecord,
    control_field,
    data_field,
    new_record,
    require_sound_fields,
    texts,
)
from marc_ls.lint.rules.records import LONGEST_FIELD, LONGEST_RECORD
from marc_ls.syntax.head import is_control_tag

_END_OF_RECORD, _END_OF_FIELD, _DELIMITER = b"\x1d", b"\x1e", "\x1f"
_RECORD_START = re.compile(rb"\d{5}[a-z ]{2}[ -~]{3}22\d{5}[ -~]{3}45[ -~]{2}\d{12}")
_CHUNK = 1 << 18
_LONGEST_PIECE = 10_000_000
_PADDING = b"\r\n\x00\x1a "
# By leader position: the size that is written, and the digits that readers would believe instead.
# Anything else there, as in the 45e0 of real files, they take for the usual size.
_SIZES = {
    10: ("2", "13456789", "the number of indicators"),
    11: ("2", "3456789", "the length of a subfield code"),
    20: ("4", "356789", "the digits in a field's length"),
    21: ("5", "46789", "the digits in a field's place"),
}


def read(file: BinaryIO) -> Iterator[pymarc.Record | Damaged]:
    for each in read_flat(file):
        if isinstance(each, Damaged):
            yield each
        else:
            yield new_record(each.leader, map(_decode_field, each.tags, each.contents))


def read_flat(file: BinaryIO) -> Iterator[FlatRecord | Damaged]:
    """For those who want only text: making pymarc's objects takes as long as checking them."""
    for piece in _pieces(file):
        try:
            yield _decode(piece)
        except ConversionError as error:
            # A record that was cut short runs into the next, which may well be whole.
            following = _RECORD_START.search(piece, 1)
            yield Damaged("it is cut short" if following else str(error))
            while following:
                start, following = following.start(), _RECORD_START.search(piece, following.end())
                try:
                    yield _decode(piece[start : following.start() if following else None])
                except ConversionError as error:
                    yield Damaged(str(error))


def _pieces(file: BinaryIO) -> Iterator[bytes]:
    rest = file.read(3).removeprefix(b"\xef\xbb\xbf")
    while chunk := file.read(_CHUNK):
        *whole, rest = (rest + chunk).split(_END_OF_RECORD)
        yield from (_trimmed(piece) + _END_OF_RECORD for piece in whole if piece.strip(_PADDING))
        if len(rest) > _LONGEST_PIECE:
            yield rest
            rest = b""
    if rest.strip(_PADDING):
        yield _trimmed(rest)


def _trimmed(piece: bytes) -> bytes:
    """Some systems put a line end after each record."""
    return piece.lstrip(b"\r\n\x00\x1a")


def _decode(data: bytes) -> FlatRecord:
    base = data.find(_END_OF_FIELD) + 1
    if not data.endswith(_END_OF_RECORD):
        raise ConversionError("it is cut short")
    if base <= LEADER_LENGTH or (base - 1 - LEADER_LENGTH) % 12 or not data[:base].isascii():
        raise ConversionError("its leader or directory is damaged")
    head = data[: base - 1].decode()
    # MARC-8 is next to never valid UTF-8, so the bytes tell the truth where Leader/09 lies.
    encoding = "utf-8" if head[9] == "a" or _is_utf8(data) else "ascii"
    directory, body = head[LEADER_LENGTH:], data[base:-1]
    tags = [directory[at : at + 3] for at in range(0, len(directory), 12)]
    if not directory.isdigit() or "000" in tags or not _is_in_order(directory, tags, body):
        contents = [each.decode(encoding, "surrogateescape") for each in _follow(directory, body)]
    else:
        contents = body.decode(encoding, "surrogateescape").split("\x1e")[:-1]
    return FlatRecord(head[:LEADER_LENGTH], tags, contents)


def _is_in_order(directory: str, tags: list[str], body: bytes) -> bool:
    """Whether the directory is just what the terminators imply, as it nearly always is."""
    *lengths, rest = [len(content) + 1 for content in body.split(_END_OF_FIELD)]
    if rest > 1 or len(lengths) != len(tags):
        return False
    entries = zip(tags, lengths, accumulate(lengths, initial=0), strict=False)
    return directory == "%s%04d%05d" * len(tags) % tuple(chain.from_iterable(entries))


def _follow(directory: str, body: bytes) -> Iterator[bytes]:
    """The content of each field, wherever the directory says that it is."""
    unread = len(body)
    for at in range(0, len(directory), 12):
        entry = directory[at : at + 12]
        tag, start = entry[:3], int(entry[7:]) if entry[3:].isdigit() else len(body)
        content = body[start : start + int(entry[3:7])] if start < len(body) else b""
        is_whole = content.endswith(_END_OF_FIELD) and len(content) == int(entry[3:7])
        if not is_whole or (start and body[start - 1 : start] != _END_OF_FIELD):
            raise ConversionError(
                f"its directory does not match the length or place of field {tag!r}"
            )
        unread -= len(content)
        if not tag.isdigit() or tag == "000":
            _decode_field(tag, "")  # Raises if no field can have this tag.
        yield content[:-1]
    if unread > 0:
        raise ConversionError(f"{unread} of its bytes belong to no field in its directory")


def _is_utf8(data: bytes) -> bool:
    try:
        data.decode()
    except UnicodeDecodeError:
        return False
    return True


def _decode_field(tag: str, text: str) -> pymarc.Field:
    if tag != "LDR" and is_control_tag(tag):
        return control_field(tag, text)
    indicators, *parts = text.split(_DELIMITER)
    return data_field(tag, indicators, [(part[:1], part[1:]) for part in parts])


START = END = SEPARATOR = b""


def write(record: pymarc.Record) -> bytes:
    _require_true_leader(str(record.leader))
    # Binary MARC can keep what it came with: a delimiter with no code, or a system's own field.
    require_sound_fields(
        [field for field in record.fields if field.tag.isdigit()], codes_may_be_missing=True
    )
    for tag, text in texts(record):
        if found := re.search("[\x1d\x1e]" if tag < "010" else "[\x1d-\x1f]", text):
            raise ConversionError(
                f"{tag} holds U+{ord(found[0]):04X}, which binary MARC keeps for its own structure"
            )
    raw = new_record(str(record.leader), [_as_bytes(field) for field in record.fields])
    for field in raw.fields:
        if (length := len(field.as_marc(None))) > LONGEST_FIELD:  # type: ignore[arg-type]
            raise ConversionError(
                f"{field.tag} is {length:,} bytes long, and binary MARC holds at most 9,999"
            )
    data = raw.as_marc()
    if len(data) > LONGEST_RECORD:
        raise ConversionError(
            f"it is {len(data):,} bytes long, and binary MARC holds at most 99,999"
        )
    return data


def _require_true_leader(leader: str) -> None:
    for position, (size, misleading, meaning) in _SIZES.items():
        if leader[position] in misleading:
            raise ConversionError(
                f"Leader/{position}, {meaning}, is {leader[position]}, "
                f"so other programs would misread the binary record: make it {size}"
            )
    # The record's length and base address are written afresh.
    if found := re.search("[\x1d\x1e]", leader[5:12] + leader[17:]):
        raise ConversionError(
            f"its leader holds U+{ord(found[0]):04X}, which binary MARC keeps for its own structure"
        )


def _as_bytes(field: pymarc.Field) -> pymarc.Field:
    """RawField holds bytes, although pymarc's annotations say str."""

    def encode(text: str) -> Any:
        try:
            return text.encode("utf-8", "surrogateescape")
        except UnicodeEncodeError:
            raise ConversionError(f"{field.tag} holds half of a surrogate pair") from None

    if field.control_field:
        return pymarc.RawField(field.tag, data=encode(field.data or ""))
    if not (field.indicator1 + field.indicator2).isascii():
        raise ConversionError(f"{field.tag} has an indicator that is not ASCII")
    # pymarc writes a code as ASCII, so any other rides with the value.
    subfields = [pymarc.Subfield("", encode(code + value)) for code, value in field.subfields]
    return pymarc.RawField(field.tag, field.indicators, subfields)
