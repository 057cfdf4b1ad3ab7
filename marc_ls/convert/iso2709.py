"""Binary MARC as mnemonic text.

A record is read by its terminators, and its lengths are only compared with them. pymarc's reader
mends damage in silence (it drops a third indicator and empty subfields) and stops for good at a
wrong record length.
"""

import re
from collections.abc import Iterator
from itertools import accumulate, pairwise
from typing import BinaryIO

from marc_ls.convert.binary_coding import BinaryCoding
from marc_ls.convert.compiling import LEADER_LENGTH, compile_record
from marc_ls.convert.encodings import CHUNK, Encoding
from marc_ls.convert.entries import WRONG_LENGTH, ConversionError, Entry, Note, damaged
from marc_ls.convert.iso2709_writing import END_OF_FIELD, END_OF_RECORD, directory_of, write
from marc_ls.convert.mnemonic import binary_text
from marc_ls.standard.wording import quote

_RECORD_START = re.compile(rb"\d{5}[a-z ]{2}[ -~]{3}22\d{5}[ -~]{3}45[ -~]{2}\d{12}")
# A line end after each record, or what is left between files that were joined.
_PADDING = re.compile(rb"(?:[\r\n\x00\x1a]+|\xef\xbb\xbf| +(?=\d{5}[a-z]|[\r\n\x00\x1a]|\x1d?\Z))*")
_LONGEST_PIECE = 2_000_000


def read(file: BinaryIO, encoding: Encoding) -> Iterator[Entry | bytes]:
    coding = BinaryCoding(file, encoding)
    for piece in _pieces(file):
        if piece[:5] == b"%05d" % len(piece):
            yield _entry(piece, coding)
            continue
        padding = _PADDING.match(piece)
        start = padding.end() if padding else 0
        if piece[start:] in (b"", END_OF_RECORD):
            yield piece
            continue
        yield piece[:start]
        # A record that was cut short runs into the next, which may well be whole.
        others = [match.start() for match in _RECORD_START.finditer(piece, start + 1)]
        for low, high in pairwise([start, *others, len(piece)]):
            yield _entry(piece[low:high], coding)


def revise(entry: Entry, text: str, encoding: Encoding) -> bytes:
    record = compile_record(text)
    if not any(note.message.startswith(BinaryCoding.TRANSCODED) for note in entry.notes):
        return write(record)
    # It goes back into the code page of the records round it.
    leader = record.leader[:9] + chr(entry.original[9]) + record.leader[10:]
    return write(record._replace(leader=leader), encoding.codec)


def _pieces(file: BinaryIO) -> Iterator[bytes]:
    file.seek(0)
    rest = b""
    while chunk := file.read(CHUNK):
        *whole, rest = (rest + chunk).split(END_OF_RECORD)
        yield from (piece + END_OF_RECORD for piece in whole)
        if len(rest) > _LONGEST_PIECE:
            yield rest
            rest = b""
    yield rest


def _entry(data: bytes, coding: BinaryCoding) -> Entry:
    base = data.find(END_OF_FIELD) + 1
    directory = data[LEADER_LENGTH : base - 1].decode("latin-1")
    if not base:
        is_whole = data.endswith(END_OF_RECORD)
        return damaged("it has no field terminators" if is_whole else "it is cut short", data)
    if base <= LEADER_LENGTH or len(directory) % 12 or not directory.isascii():
        return damaged("its leader or directory is damaged", data)
    tags = [directory[at : at + 3] for at in range(0, len(directory), 12)]
    try:
        fields, fault = _fields(data, base, directory, tags)
    except ConversionError as error:
        return damaged(str(error), data)
    leader = data[:LEADER_LENGTH].decode("ascii", "surrogateescape")
    decoded = coding.decode(leader, fields)
    text = binary_text(decoded.leader, tags, decoded.contents, decoded.is_marc8)
    fault = fault or _fault_of_leader(leader, len(data), base)
    notes = (Note(f"{fault}, so it was read by its terminators", WRONG_LENGTH),) if fault else ()
    return Entry(text, data, notes + decoded.notes)


def _fields(data: bytes, base: int, directory: str, tags: list[str]) -> tuple[list[bytes], str]:
    """The content of each field in the directory's order, and what is wrong with the lengths."""
    body = data[base:].removesuffix(END_OF_RECORD)
    *fields, rest = body.split(END_OF_FIELD)
    if not data.endswith(END_OF_RECORD):
        if len(fields) != len(tags) or rest.strip(b"\r\n\x00\x1a "):
            raise ConversionError("it is cut short")
        return _matched(directory, body, fields)[0], "it has no record terminator"
    fields += [rest] if rest else []
    lengths = [len(field) + 1 for field in fields]
    if len(fields) == len(tags) and directory == directory_of(tags, lengths):
        return fields, ""
    return _matched(directory, body, fields)


def _matched(directory: str, body: bytes, fields: list[bytes]) -> tuple[list[bytes], str]:
    """For a directory that is not in the order of the fields, or is wrong about them."""
    entries = [directory[at : at + 12] for at in range(0, len(directory), 12)]
    spans = [(int(each[7:]), int(each[3:7])) if each[3:].isdigit() else (0, 0) for each in entries]
    if _tile(sorted(spans), body):
        return [body[start : start + length - 1] for start, length in spans], ""
    if len(fields) != len(entries):
        raise ConversionError(
            f"its directory lists {len(entries)} fields, but it has {len(fields)}"
        )
    if len(set(spans)) == len(spans) and (0, 0) not in spans:
        by_span = dict(zip(sorted(spans), fields, strict=True))
        fields = [by_span[span] for span in spans]
    sizes = [length for _, length in spans]
    if _count_characters(sizes, fields):
        return fields, "its lengths count characters, not bytes"
    pairs = zip(entries, sizes, fields, strict=True)
    tag = next((entry[:3] for entry, size, field in pairs if size != len(field) + 1), None)
    return fields, f"its directory has a wrong length for {tag}" if tag else (
        "its directory has wrong places for its fields"
    )


def _tile(spans: list[tuple[int, int]], body: bytes) -> bool:
    """Whether these starts and lengths are whole fields that together are the body."""
    *starts, end = accumulate((length for _, length in spans), initial=0)
    return end == len(body) and all(
        start == expected and length and body[start + length - 1 : start + length] == END_OF_FIELD
        for (start, length), expected in zip(spans, starts, strict=True)
    )


def _count_characters(sizes: list[int], fields: list[bytes]) -> bool:
    is_ascii = all(field.isascii() for field in fields)
    return not is_ascii and sizes == [len(each.decode(errors="replace")) + 1 for each in fields]


def _fault_of_leader(leader: str, length: int, base: int) -> str:
    if leader[:5] != f"{length:05}":
        return f"Leader/00-04 gives its length as {quote(leader[:5])}, but it has {length:,} bytes"
    if leader[12:17] != f"{base:05}":
        return f"Leader/12-16 gives the start of its data as {quote(leader[12:17])}, not {base:,}"
    return ""
