"""Change or drop records of a file in any format, and leave all its other bytes as they are."""

import os
from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager, nullcontext
from itertools import chain
from typing import BinaryIO, NamedTuple, cast

from marc_ls.convert.encodings import CHUNK, Encoding
from marc_ls.convert.entries import ConversionError, Entry
from marc_ls.project.errors import JobError, explained
from marc_ls.project.files.reading import exchange_format, has_leaders, read_pieces
from marc_ls.project.files.sources import Source, open_source
from marc_ls.project.files.writing import replacing


class Place(NamedTuple):
    """What a change needs to know of a record's file."""

    has_leaders: bool
    is_last: bool
    encoding: Encoding
    number: int = 0  # From 1, or 0 for what holds only comments.
    entry: Entry | None = None


# From a record's mnemonic text to its new text, or to None to drop it.
Change = Callable[[str, Place], str | None]
# Is told the number of a changed record that its file's format cannot hold, and why.
Refusal = Callable[[int, str], None]
# Is shown a record that could not be read, which stays as it is.
OnDamage = Callable[[Entry], None]


class _Outcome(NamedTuple):
    entry: Entry
    text: str | None
    data: bytes | None = None  # None if the record stays as it is.


class _Splice(NamedTuple):
    start: int
    end: int
    data: bytes


def rewrite_file(
    path: str,
    encoding: str | None,
    change: Change,
    refuse: Refusal | None = None,
    on_damage: OnDamage | None = None,
) -> bool:
    """Whether anything changed. A file that needs no change is not touched."""
    with explained(path, "read"):
        as_read = os.stat(path)
    with open_source(path, path, encoding) as source:
        splices = _splices(source, change, refuse, on_damage)
        first = next(splices, None)
        if first is None:
            return False
        with replacing(path, as_read) as out:
            with _packing(out) if source.is_gzip else nullcontext(out) as plain:
                _write(source, chain([first], splices), plain)
            source.file.close()  # Windows cannot replace an open file.
    return True


def write_changed(
    source: Source,
    change: Change,
    out: BinaryIO,
    refuse: Refusal | None = None,
    on_damage: OnDamage | None = None,
) -> None:
    """What is written is never packed."""
    _write(source, _splices(source, change, refuse, on_damage), out)


def changes(
    source: Source, change: Change, refuse: Refusal | None = None, on_damage: OnDamage | None = None
) -> Iterator[tuple[str, str]]:
    """The mnemonic text of each record, as it is and as it would be."""
    for outcome in _outcomes(source, change, refuse or (lambda *_: None), on_damage):
        if not isinstance(outcome, bytes) and not outcome.entry.damage:
            yield outcome.entry.text, outcome.text or ""


def _outcomes(
    source: Source, change: Change, refuse: Refusal | None, on_damage: OnDamage | None
) -> Iterator[_Outcome | bytes]:
    # Bytes of MARC-8 in a text file are carried, where reading would name them.
    source = source._replace(encoding=source.encoding._replace(is_marc8=False))
    is_led = has_leaders(source)
    pieces = read_pieces(source)
    piece = next(pieces, None)
    while piece is not None:
        following = next(pieces, None)
        if isinstance(piece, bytes):
            yield piece
        elif piece.damage:
            if on_damage:
                on_damage(piece)
            yield _Outcome(piece, piece.text)
        else:
            place = Place(is_led, following is None, source.encoding, piece.number, piece)
            yield _outcome(source, piece, change(piece.text, place), refuse)
        piece = following


def _outcome(source: Source, entry: Entry, text: str | None, refuse: Refusal | None) -> _Outcome:
    if text == entry.text:
        return _Outcome(entry, text)
    try:
        return _Outcome(entry, text, _revised(source, entry, text) if text else b"")
    except ConversionError as error:
        if not refuse:
            raise JobError(
                f"{source.name} record {entry.number} cannot be changed: {error}."
            ) from None
        refuse(entry.number, str(error))
        return _Outcome(entry, entry.text)


def _revised(source: Source, entry: Entry, text: str) -> bytes:
    try:
        if source.kind == "mrk":
            return source.encoding.encode(text)
        return exchange_format(source.kind).revise(entry, text, source.encoding)
    except UnicodeEncodeError as error:
        code = ord(error.object[error.start])
        raise ConversionError(f"U+{code:04X} is not in {source.encoding.codec}") from None


def _splices(
    source: Source, change: Change, refuse: Refusal | None, on_damage: OnDamage | None
) -> Iterator[_Splice]:
    at = gap_start = 0
    gaps = [b""]  # Since the last record that stays. There is one more for each that is dropped.
    for outcome in _outcomes(source, change, refuse, on_damage):
        if isinstance(outcome, bytes):
            gaps[-1] += outcome
            at += len(outcome)
            continue
        start, at = at, at + len(outcome.entry.original)
        if outcome.data == b"":
            gaps = [_closed_gap(source, gaps), b""]
            continue
        if len(gaps) > 1:
            yield _Splice(gap_start, start, _closed_gap(source, gaps))
        if outcome.data:
            yield _Splice(start, at, outcome.data)
        gaps, gap_start = [b""], at
    if len(gaps) > 1:
        yield _Splice(gap_start, at, _closed_gap(source, gaps))


def _closed_gap(source: Source, gaps: list[bytes]) -> bytes:
    """What lay on both sides of a dropped record, less the line end or comma that went with it."""
    if len(gaps) == 1:
        return gaps[0]
    before, after = map(source.encoding.decode, gaps)
    if not after.strip(" \t\r\n,"):
        return gaps[0]
    return source.encoding.encode(before.rstrip(" \t\r\n,") + after)


def _write(source: Source, splices: Iterable[_Splice], out: BinaryIO) -> None:
    done = 0
    for start, end, data in splices:
        _copy(source, done, start, out)
        out.write(data)
        done = end
    _copy(source, done, source.file.seek(0, os.SEEK_END), out)


def _copy(source: Source, start: int, end: int, out: BinaryIO) -> None:
    """The reader of the same file goes on from where it was."""
    place = source.file.tell()
    source.file.seek(start)
    while start < end and (data := source.file.read(min(end - start, CHUNK))):
        out.write(data)
        start += len(data)
    source.file.seek(place)


def _packing(out: BinaryIO) -> AbstractContextManager[BinaryIO]:
    import gzip

    return cast(BinaryIO, gzip.GzipFile("", "wb", fileobj=out))
