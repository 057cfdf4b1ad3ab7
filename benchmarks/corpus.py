"""The distinct records of a folder of real files, as mnemonic text."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from marc_ls.lint.identity import record_key
from marc_ls.project.files.batches import read_batches
from marc_ls.project.files.sources import open_source
from marc_ls.syntax.record import Record

_EXTENSIONS = (".mrc", ".xml", ".mrk", ".mrk8")


def distinct_records(folder: Path) -> Iterator[tuple[Path, str]]:
    paths = [path for path in folder.rglob("*") if path.suffix in _EXTENSIONS]
    return records_of(sorted(paths, key=lambda path: (_EXTENSIONS.index(path.suffix), path)))


def records_of(paths: Iterable[Path]) -> Iterator[tuple[Path, str]]:
    """A record that is in several files, or in several formats, counts once."""
    seen = set()
    for path in paths:
        with open_source(str(path), str(path)) as source:
            for text in (text for batch in read_batches(source) for text in batch.records()):
                record = Record(text)
                title = record.first("245") or record.first("852")
                key = record_key(record), title and title.text[title.head.data_start :]
                if record.leader and key not in seen:
                    seen.add(key)
                    yield (
                        path,
                        "\n".join(field.text for field in record.fields).rstrip("\n") + "\n\n",
                    )
