"""Check, read and write records, for users of pymarc."""

import os
import warnings
from collections.abc import Iterable, Iterator
from functools import cache
from io import BytesIO
from typing import NamedTuple

import pymarc

from marc_ls.convert.compiling import compile_record
from marc_ls.convert.encodings import Encoding
from marc_ls.convert.entries import ConversionError
from marc_ls.convert.pymarc_records import from_pymarc, refuse_leader_tags, to_pymarc
from marc_ls.lint.engine import Checker
from marc_ls.project.errors import JobError
from marc_ls.project.files.batches import Batch
from marc_ls.project.files.exporting import mnemonic_bytes
from marc_ls.project.files.reading import read_records
from marc_ls.project.files.sources import Source, open_source
from marc_ls.project.files.writing import replacing
from marc_ls.project.running.checking import check_batch, check_file
from marc_ls.project.running.results import Summary
from marc_ls.project.schemes.cache import open_schemes
from marc_ls.project.settings.loading import load_config, settings_for
from marc_ls.syntax.marc8 import Marc8Error, needs_transcoding, record_to_unicode
from marc_ls.syntax.splitting import find_leader

Path = str | os.PathLike[str]


class Finding(NamedTuple):
    """Lines and columns count from 1, as in the JSON report, and the end is exclusive."""

    line: int
    column: int
    end_column: int
    rule: str
    severity: str
    message: str
    record: int
    record_id: str | None
    tag: str | None


def check_text(text: str, config: Path | None = None) -> list[Finding]:
    """Check mnemonic text, with the default settings or those of a settings file."""
    checker = _checker_for(os.fspath(config)) if config else _default_checker()
    text = text.removeprefix("\ufeff")
    batch = Batch(text, has_leaders=find_leader(text) is not None)
    source = Source("", BytesIO(), "mrk", Encoding("utf-8"))
    results = check_file(source, checker, iter([(batch, check_batch(checker, batch))]), Summary())
    return [
        Finding(
            result.line_of(each),
            each.start + 1,
            each.end + 1,
            each.rule,
            each.severity,
            each.message,
            result.number,
            result.control_number,
            each.tag,
        )
        for result in results
        for each in result.findings
    ]


def check_record(record: pymarc.Record, config: Path | None = None) -> list[Finding]:
    """Check one record. Line 1 is its leader, and line n + 2 is `record.fields[n]`."""
    return check_text(from_pymarc(record), config)


def read_mrk(path: Path, encoding: str | None = None) -> Iterator[pymarc.Record]:
    """The records of a mnemonic file, in Unicode, as pymarc's own readers give them."""
    name = os.fspath(path)
    with open_source(name, name, encoding) as source:
        if source.kind != "mrk":
            raise JobError(f"{name} is not mnemonic text.")
        for entry in read_records(source):
            text = entry.text
            try:
                text = record_to_unicode(text) if needs_transcoding(text) else text
                record = to_pymarc(compile_record(text, entry.line))
            except (ConversionError, Marc8Error) as error:
                place = f"{name}, the record at line {entry.line + 1}"
                raise ConversionError(f"{place}: {error}") from None
            yield record


def write_mrk(records: Iterable[pymarc.Record], path: Path) -> None:
    """Write records as UTF-8 mnemonic text. The file appears only when it is whole."""
    with replacing(os.fspath(path)) as file:
        for number, record in enumerate(records, 1):
            try:
                text = from_pymarc(record)
                refuse_leader_tags(record)
                file.write(mnemonic_bytes(text))
            except ConversionError as error:
                raise ConversionError(f"record {number}: {error}") from None


def _checker_for(settings_file: str) -> Checker:
    config = load_config(settings_file)
    config = config.with_schemes(open_schemes(config.schemes, warnings.warn))
    return Checker(settings_for(config, frozenset()))


@cache
def _default_checker() -> Checker:
    return Checker()
