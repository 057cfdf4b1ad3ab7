"""Change the records of a mnemonic file, keeping its encoding, mark and line ends."""

import os
from collections.abc import Callable, Iterator
from typing import BinaryIO, NamedTuple

from marc_ls.project.errors import JobError, explained
from marc_ls.project.files.batches import read_batches
from marc_ls.project.files.encodings import CHUNK, Encoding
from marc_ls.project.files.sources import KIND_NAMES, Source, open_source
from marc_ls.project.files.writing import replacing


class Place(NamedTuple):
    """What a change needs to know of a record's file."""

    has_leaders: bool
    is_last: bool
    encoding: Encoding


Change = Callable[[str, Place], str]


def rewrite_file(path: str, encoding: str | None, change: Change) -> bool:
    """Whether anything changed. A file that needs no change is not touched."""
    with explained(path, "read"):
        as_read = os.stat(path)
    with open_source(path, path, encoding) as source:
        pairs = changes(source, change)
        unchanged = 0
        for old, new in pairs:
            if old != new:
                break
            unchanged += len(source.encoding.encode(old))
        else:
            return False
        with replacing(path, as_read) as out:
            _copy_start(path, len(source.encoding.mark) + unchanged, out)
            out.write(source.encoding.encode(new))
            out.writelines(source.encoding.encode(new) for _, new in pairs)
            source.file.close()  # Windows cannot replace an open file.
    return True


def _copy_start(path: str, length: int, out: BinaryIO) -> None:
    with open(path, "rb") as file:
        while length and (data := file.read(min(length, CHUNK))):
            length -= out.write(data)


def write_changed(source: Source, change: Change, out: BinaryIO) -> None:
    out.write(source.encoding.mark)
    out.writelines(source.encoding.encode(new) for _, new in changes(source, change))


def changes(source: Source, change: Change) -> Iterator[tuple[str, str]]:
    """Each record as it is and as it should be."""
    if source.kind != "mrk":
        kind = KIND_NAMES[source.kind]
        raise JobError(
            f"{source.name} is {kind}, and only mnemonic text can be changed: "
            "convert it to .mrk first."
        )
    previous = None
    for batch in read_batches(source):
        for text in batch.records():
            if previous is not None:
                yield previous, change(previous, Place(batch.has_leaders, False, source.encoding))
            previous = text
    if previous is not None:
        yield previous, change(previous, Place(batch.has_leaders, True, source.encoding))
