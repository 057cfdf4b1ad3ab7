"""Write out the records that a job has picked: to one file, or to many of one size."""

import os
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from hashlib import blake2b
from itertools import chain, count, islice
from typing import BinaryIO

from marc_ls.batch.values import values_at
from marc_ls.convert.entries import ConversionError
from marc_ls.project.errors import JobError
from marc_ls.project.files.exporting import RecordWriter, encoding_notice, kind_for, left_out
from marc_ls.project.files.writing import is_same_file, replacing
from marc_ls.project.running.picking import File, Picked, Watcher
from marc_ls.syntax.places import Place


class Unique:
    """Drops a record that shares any value at the place with one that was kept."""

    def __init__(self, place: Place | None) -> None:
        self.dropped = 0
        self._place = place
        self._seen: set[bytes] = set()

    def among(self, records: Iterable[Picked]) -> Iterator[Picked]:
        for picked in records:
            values = values_at(picked.draft, self._place) if self._place else ()
            keys = [_digest(value.strip()) for value in values if value.strip()]
            if self._seen.isdisjoint(keys):
                self._seen.update(keys)
                yield picked
            else:
                self.dropped += 1


def write_records(records: Iterable[Picked], out: BinaryIO, kind: str, watcher: Watcher) -> int:
    """How many were written."""
    writer, last_source = RecordWriter(out, kind), None
    for source, entry, draft in records:
        if source is not last_source and (notice := encoding_notice(source)):
            watcher.tell(notice)
        last_source = source
        try:
            is_unchanged = draft.text == entry.text
            writer.write(entry._replace(text=draft.text), source.kind if is_unchanged else None)
        except ConversionError as error:
            watcher.fail(left_out(source.name, entry.number, entry, str(error)))
    writer.finish()
    for notice in writer.notices():
        watcher.tell(notice)
    return writer.written


def write_files(
    records: Iterator[Picked], output: str, most: int | None, watcher: Watcher
) -> dict[str, int]:
    """The records in each file. With `most`, batch.mrc stands for batch-001.mrc and the rest."""
    kind = kind_for(output)
    if not most:
        with replacing(output) as out:
            return {output: write_records(records, out, kind, watcher)}
    written = {}
    for number in count(1):
        path = _part(output, number)
        if (first := next(records, None)) is None:
            if os.path.exists(path):
                watcher.tell(f"{path} is not from this run, and was left as it is.")
            break
        with replacing(path) as out:
            part = chain([first], islice(records, most - 1))
            written[path] = write_records(part, out, kind, watcher)
    return written


def refuse_to_replace(files: Sequence[File], output: str, is_split: bool = False) -> None:
    for path in _parts_present(output) if is_split else [output]:
        if any(is_same_file(path, file.path) for file in files):
            raise JobError(f"{path} is being read, so nothing was written: choose another name.")


def _part(output: str, number: int) -> str:
    stem, extension = os.path.splitext(output)
    return f"{stem}-{number:03}{extension}"


def _parts_present(output: str) -> Iterator[str]:
    folder, name = os.path.split(output)
    stem, extension = map(re.escape, os.path.splitext(name))
    with suppress(OSError):  # Writing there will say what is wrong.
        for each in os.listdir(folder or "."):
            if re.fullmatch(rf"(?i){stem}-\d{{3,}}{extension}", each):
                yield os.path.join(folder, each)


def _digest(value: str) -> bytes:
    """Of one small size, however long the value."""
    return blake2b(value.encode("utf-8", "surrogatepass"), digest_size=12).digest()
