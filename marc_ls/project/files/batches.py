"""A file as a stream of batches for checking: runs of whole records, as mnemonic text."""

from collections.abc import Iterator
from typing import NamedTuple

from marc_ls.convert.encodings import CHUNK
from marc_ls.convert.entries import Entry
from marc_ls.project.files.reading import read_records
from marc_ls.project.files.sources import Source
from marc_ls.project.files.text_runs import has_leaders, numbered_records, text_runs
from marc_ls.syntax.splitting import split_records

__all__ = ["Batch", "numbered_records", "read_batches"]


class Batch(NamedTuple):
    text: str
    has_leaders: bool = True
    entry: Entry | None = None  # Its one record, if there is more to say of that than the text.

    @property
    def damage(self) -> str | None:
        return self.entry.damage if self.entry else None

    def records(self) -> list[str]:
        return split_records(self.text, self.has_leaders)


def read_batches(source: Source) -> Iterator[Batch]:
    if source.kind != "mrk":
        return _converted_batches(source)
    is_led = has_leaders(source)
    return (Batch(text, is_led) for text in text_runs(source, is_led))


def _converted_batches(source: Source) -> Iterator[Batch]:
    texts: list[str] = []
    size = 0
    for entry in read_records(source):
        # Without a leader, a record would be taken for the rest of the one before.
        stands_alone = entry.notes or not entry.text.startswith("=LDR")
        if not stands_alone:
            texts.append(entry.text)
            size += len(entry.text)
        if texts and (size > CHUNK or stands_alone):
            yield Batch("".join(texts))
            texts, size = [], 0
        if stands_alone:
            yield Batch(entry.text, entry=entry._replace(original=b""))
    if texts:
        yield Batch("".join(texts))
