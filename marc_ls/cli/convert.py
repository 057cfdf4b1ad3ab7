"""marc-ls convert"""

import os
import sys
from argparse import ArgumentParser
from collections import Counter
from collections.abc import Iterator
from types import ModuleType
from typing import NamedTuple

import pymarc

from marc_ls.cli.console import Progress, complain
from marc_ls.cli.flags import encoding_name
from marc_ls.convert import iso2709, marcjson, marcxml, mnemonic
from marc_ls.convert.marc8 import leader_lies, needs_transcoding, to_utf8
from marc_ls.convert.records import ConversionError, Damaged, control_number
from marc_ls.project.errors import JobError
from marc_ls.project.files.batches import exchange_records, numbered_records
from marc_ls.project.files.discovery import one_file
from marc_ls.project.files.sources import Source, open_source
from marc_ls.project.files.writing import is_same_file, keep_copy, replacing
from marc_ls.report.terminal import counted, inert
from marc_ls.syntax.record import Record

_WRITERS = {
    ".mrk": mnemonic,
    ".mrk8": mnemonic,
    ".mrc": iso2709,
    ".marc": iso2709,
    ".xml": marcxml,
    ".json": marcjson,
}
_NOTICES = {
    "transcoded": "in MARC-8 became Unicode, with Leader/09 a, as this format holds nothing else",
    "lying": "kept a Leader/09 that the text contradicts: see `marc-ls check`",
}


class Options(NamedTuple):
    input: str
    output: str
    to_utf8: bool
    encoding: str | None


def run(options: Options) -> int:
    path, output = one_file(options.input), options.output
    writer = _WRITERS.get(os.path.splitext(output)[1].lower())
    if writer is None:
        raise JobError(f"{output} must end in .mrk, .mrc, .xml or .json, which says what to write.")
    if os.name == "nt" and "*" in output:
        raise JobError(f"{output} cannot be written: convert one file at a time, to a whole name.")
    if is_same_file(path, output):
        raise JobError(f"{output} is the file being read: choose another name.")
    counts: Counter[str] = Counter()
    with open_source(path, path, options.encoding) as source, replacing(output) as out:
        if source.encoding.guess:
            complain(
                f"{path} is not UTF-8, so it was read as {source.encoding.guess}: "
                "if that is wrong, use --encoding."
            )
        out.write(writer.START)
        for data in _converted(source, writer, options.to_utf8, counts):
            out.write(writer.SEPARATOR * bool(counts["written"]) + data)
            counts["written"] += 1
        out.write(writer.END)
        if not counts["written"]:
            raise JobError(
                f"{path} has no record that can be converted, so {output} was not written."
            )
        # A shell makes `convert a.mrk b.mrk` of `convert *.mrk`.
        if writer is _WRITERS.get(f".{source.kind}") and os.path.isfile(output):
            complain(f"{output} was there already, and is kept as {keep_copy(output)}.")
    for kind, notice in _NOTICES.items():
        if counts[kind]:
            complain(f"{counted(counts[kind], 'record')} {notice}.")
    left_out = f", and left out {counts['refused']:,}" if counts["refused"] else ""
    print(
        f"Wrote {counted(counts['written'], 'record')} to {inert(output)}{left_out}.",
        file=sys.stderr,
    )
    return int(bool(counts["refused"]))


def add_flags(parser: ArgumentParser) -> None:
    parser.add_argument("input", metavar="INPUT", help="the file to read, or - for standard input")
    parser.add_argument(
        "output", metavar="OUTPUT", help="the file to write, whose extension gives the format"
    )
    parser.add_argument(
        "--to-utf8", action="store_true", help="transcode MARC-8 records to Unicode"
    )
    parser.add_argument(
        "--encoding", type=encoding_name, metavar="NAME", help="the encoding of a text INPUT"
    )


def _converted(
    source: Source, writer: ModuleType, wants_utf8: bool, counts: Counter[str]
) -> Iterator[bytes]:
    progress, size = Progress(), os.fstat(source.file.fileno()).st_size
    records = _compiled(source) if source.kind == "mrk" else exchange_records(source)
    try:
        for number, record in enumerate(records, 1):
            progress.show(source.name, number, source.file.tell() / max(size, 1))
            if not isinstance(record, Damaged):
                try:
                    yield _write(record, writer, wants_utf8, counts)
                    continue
                except ConversionError as error:
                    record = Damaged(str(error), control_number(record))
            counts["refused"] += 1
            progress.clear()
            name = f" (001 {record.control_number[:60]})" if record.control_number else ""
            complain(f"{source.name} record {number}{name} was left out: {record.reason}.")
    finally:
        progress.clear()


def _write(
    record: pymarc.Record, writer: ModuleType, wants_utf8: bool, counts: Counter[str]
) -> bytes:
    is_forced = not wants_utf8 and writer in (marcxml, marcjson) and needs_transcoding(record)
    if wants_utf8 or is_forced:
        record = to_utf8(record)
    data: bytes = writer.write(record)
    counts["transcoded"] += is_forced
    counts["lying"] += leader_lies(record)
    return data


def _compiled(source: Source) -> Iterator[pymarc.Record | Damaged]:
    for line, text in numbered_records(source):
        record = Record(text)
        try:
            if not record.is_empty:
                yield mnemonic.from_text(record, line)
        except ConversionError as error:
            yield Damaged(str(error), record.control_number)
