"""A file of any format as a stream of records, each as mnemonic text."""

from collections.abc import Iterator
from importlib import import_module
from itertools import pairwise
from typing import BinaryIO, Protocol, cast

from marc_ls.convert.encodings import Encoding
from marc_ls.convert.entries import ConversionError, Entry, Note
from marc_ls.project.errors import JobError
from marc_ls.project.files.sources import KIND_NAMES, Source
from marc_ls.project.files.text_runs import has_leaders, numbered_records
from marc_ls.syntax.field import Field
from marc_ls.syntax.patterns import pattern
from marc_ls.syntax.record import Record
from marc_ls.syntax.splitting import count_line_ends, split_lines

__all__ = ["exchange_format", "has_leaders", "read_pieces", "read_records"]

_MODULES = {"mrc": "iso2709", "xml": "marcxml", "json": "marcjson", "seq": "aleph"}
# Where a file with no line end after its last line was joined to another.
_LEADER_IN_MID_LINE = pattern(
    r"(?<=[^\r\n\x1a\ufeff])[\x1a\ufeff]*=LDR  [0-9]{5}[a-z]{2}[^\r\n]{17}(?=[\r\n])"
)
_JOINED = Note("its leader is in the last line of the record before, where it was parted")


class ExchangeFormat(Protocol):
    def read(self, file: BinaryIO, encoding: Encoding) -> Iterator[Entry | bytes]: ...

    def revise(self, entry: Entry, text: str, encoding: Encoding) -> bytes: ...


def read_records(source: Source) -> Iterator[Entry]:
    """Damaged records too, but not what holds only comments."""
    parted = 0
    for piece in read_pieces(source):
        if isinstance(piece, bytes) or not piece.number:
            continue
        entries = _parted(piece, source.encoding) if source.kind == "mrk" else [piece]
        for extra, entry in enumerate(entries, parted):
            yield entry._replace(number=entry.number + extra) if extra else entry
        parted += len(entries) - 1


def read_pieces(source: Source) -> Iterator[Entry | bytes]:
    """The records and what lies between them, which together are the file."""
    return _mnemonic_pieces(source) if source.kind == "mrk" else _exchange_pieces(source)


def exchange_format(kind: str) -> ExchangeFormat:
    """Each is imported when it is needed, as most runs read only mnemonic text."""
    return cast(ExchangeFormat, import_module(f"marc_ls.convert.{_MODULES[kind]}"))


def _exchange_pieces(source: Source) -> Iterator[Entry | bytes]:
    number = 0
    try:
        with source.reading():
            for piece in exchange_format(source.kind).read(source.file, source.encoding):
                number += isinstance(piece, Entry)
                yield piece._replace(number=number) if isinstance(piece, Entry) else piece
    except ConversionError as error:
        raise JobError(f"{source.name} cannot be read: {error}.") from None
    if not number:
        raise JobError(f"{source.name} is {KIND_NAMES[source.kind]} with no MARC record in it.")


def _mnemonic_pieces(source: Source) -> Iterator[Entry | bytes]:
    yield source.encoding.mark
    number = 0
    for line, text in numbered_records(source):
        is_record = text.startswith("=") or not Record(text).is_empty
        number += is_record
        yield Entry(text, source.encoding.encode(text), line=line, number=number * is_record)


def _parted(entry: Entry, encoding: Encoding) -> list[Entry]:
    """Compiled whole, the text would hide a second record in the first."""
    text = entry.text
    if text.find("=LDR", 1) < 0:
        return [entry]
    starts = [
        leader.start()
        for leader in _LEADER_IN_MID_LINE.finditer(text)
        if Field(split_lines(text[: leader.start()])[-1]).tag
    ]
    return [
        entry._replace(
            text=text[start:end],
            original=encoding.encode(text[start:end]),
            notes=(_JOINED,) if start else (),
            line=entry.line + count_line_ends(text[:start]),
        )
        for start, end in pairwise([0, *starts, len(text)])
    ]
