"""A file as a stream of batches: runs of whole records, as mnemonic text."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple, TypeVar

from marc_ls.project.errors import JobError, explained
from marc_ls.project.files.encodings import CHUNK
from marc_ls.project.files.sources import KIND_NAMES, Source
from marc_ls.syntax.patterns import pattern
from marc_ls.syntax.splitting import count_line_ends, find_leader, split_lines, split_records

if TYPE_CHECKING:
    import pymarc

    from marc_ls.convert.records import Damaged

LONGEST_LINE = 1 << 20
LONGEST_RECORD = 10 << 20
_SECOND_LEADER = pattern(r"\n=(?:[Ll][Dd][Rr]|000) ")
_Item = TypeVar("_Item")


class Batch(NamedTuple):
    text: str
    has_leaders: bool = True
    damage: str | None = (
        None  # Why one record could not be read. The text is then all we have of it.
    )

    def records(self) -> list[str]:
        return split_records(self.text, self.has_leaders)


def read_batches(source: Source) -> Iterator[Batch]:
    return _mnemonic_batches(source) if source.kind == "mrk" else _converted_batches(source)


def numbered_records(source: Source) -> Iterator[tuple[int, str]]:
    """The records of a mnemonic file, each with the line it starts on, from 0."""
    line = 0
    for batch in read_batches(source):
        for text in batch.records():
            yield line, text
            line += count_line_ends(text)


def _mnemonic_batches(source: Source) -> Iterator[Batch]:
    has_leaders = _has_leaders(source)
    text, offset, wanted = "", 0, 0
    for chunk in source.chunks():
        text += chunk
        if len(text) < wanted:
            continue
        cut = _start_of_last_record(text, has_leaders) if len(text) > CHUNK // 8 else 0
        _enforce_limits(source, text, has_leaders, offset)
        if cut:
            yield Batch(text[:cut], has_leaders)
            offset += cut
            text = text[cut:]
        # Waiting for a long record to double keeps the time linear.
        wanted = min(2 * len(text), LONGEST_RECORD + 1)
    _enforce_limits(source, text, has_leaders, offset)
    yield Batch(text, has_leaders)


def _has_leaders(source: Source) -> bool:
    tail = ""
    for chunk in source.chunks():
        if find_leader(tail + chunk):
            return True
        tail = "x" + (tail + chunk)[-40:]
    return False


def _start_of_last_record(text: str, has_leaders: bool) -> int:
    """A place where a record starts whatever comes next, or 0."""
    cut = text.rfind("\n=LDR", CHUNK // 16) + 1 or text.rfind("\r=LDR", CHUNK // 16) + 1
    # The last of these may be cut off in mid-line, so the one before it is kept as well.
    return cut or len(text) - sum(map(len, split_records(text, has_leaders)[-2:]))


def _enforce_limits(source: Source, text: str, has_leaders: bool, offset: int) -> None:
    """`offset` is where the text starts in the file, in characters."""
    if len(text) <= LONGEST_LINE:
        return
    for number, line in enumerate(split_lines(text)):
        if len(line) > LONGEST_LINE:
            raise JobError(
                f"{source.name} line {_line_at(source, offset) + number} is over 1 MB long, "
                "which is more than marc-ls takes."
            )
    for record in split_records(text, has_leaders) if len(text) > LONGEST_RECORD else ():
        if len(record) > LONGEST_RECORD:
            raise JobError(
                f"{source.name} has a record of over 10 MB at line {_line_at(source, offset)}, "
                "which is more than marc-ls takes."
            )
        offset += len(record)


def _line_at(source: Source, offset: int) -> int:
    """From 1. The file is read again, which spares every good file the counting."""
    line, last = 1, ""
    for chunk in source.chunks():
        text = last + chunk[:offset]
        line += count_line_ends(text) - count_line_ends(last)
        offset, last = offset - len(chunk), text[-1:]
        if offset <= 0:
            break
    return line


def exchange_records(source: Source) -> Iterator["pymarc.Record | Damaged"]:
    """The records of a binary, XML or JSON file."""
    # pymarc is slow to import, and mnemonic text does not need it.
    from marc_ls.convert import iso2709, marcjson, marcxml

    if source.kind == "mrc":
        return _with_clear_errors(source, iso2709.read(source.file))
    text_reader = marcxml.read if source.kind == "xml" else marcjson.read
    return _with_clear_errors(source, text_reader(source.chunks()))


def _with_clear_errors(source: Source, records: Iterator[_Item]) -> Iterator[_Item]:
    from marc_ls.convert.records import ConversionError

    count = 0
    try:
        with explained(source.name, "read"):
            for record in records:
                count += 1
                yield record
    except ConversionError as error:
        raise JobError(f"{source.name} cannot be read: {error}.") from None
    if not count:
        raise JobError(f"{source.name} is {KIND_NAMES[source.kind]} with no MARC record in it.")


def _converted_texts(source: Source) -> Iterator["str | Damaged"]:
    from marc_ls.convert import iso2709, mnemonic
    from marc_ls.convert.records import Damaged

    if source.kind == "mrc":
        for flat in _with_clear_errors(source, iso2709.read_flat(source.file)):
            yield flat if isinstance(flat, Damaged) else mnemonic.flat_to_text(flat)
    else:
        for record in exchange_records(source):
            yield record if isinstance(record, Damaged) else mnemonic.to_text(record)


def _converted_batches(source: Source) -> Iterator[Batch]:
    from marc_ls.convert.records import Damaged

    texts: list[str] = []
    size = 0
    for record in _converted_texts(source):
        if not isinstance(record, Damaged):
            # A field with the leader's own tag would start another record.
            texts.append(_SECOND_LEADER.sub("\n=00? ", record) + "\n")
            size += len(texts[-1])
        if texts and (size > CHUNK or isinstance(record, Damaged)):
            yield Batch("".join(texts))
            texts, size = [], 0
        if isinstance(record, Damaged):
            number = " ".join((record.control_number or "").split())
            yield Batch(f"\n=001  {number}" if number else "", damage=record.reason)
    if texts:
        yield Batch("".join(texts))
