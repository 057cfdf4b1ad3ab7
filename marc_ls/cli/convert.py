"""marc-ls convert"""

import os
import sys
from argparse import ArgumentParser
from typing import NamedTuple

from marc_ls.cli.console import Progress, complain
from marc_ls.cli.flags import encoding_name
from marc_ls.convert.compiling import compile_record, require_indicators
from marc_ls.convert.entries import ConversionError, Entry
from marc_ls.convert.mnemonic import binary_text
from marc_ls.project.errors import JobError
from marc_ls.project.files.discovery import one_file
from marc_ls.project.files.exporting import RecordWriter, encoding_notice, kind_for, left_out
from marc_ls.project.files.reading import read_records
from marc_ls.project.files.sources import Source, open_source
from marc_ls.project.files.writing import is_same_file, keep_copy, replacing
from marc_ls.report.terminal import inert
from marc_ls.standard.wording import counted
from marc_ls.syntax.marc8_evidence import has_code_page_bytes


class Options(NamedTuple):
    input: str
    output: str
    to_utf8: bool
    encoding: str | None


def run(options: Options) -> int:
    path, output = one_file(options.input), options.output
    kind = kind_for(output)
    if os.name == "nt" and "*" in output:
        raise JobError(f"{output} cannot be written: convert one file at a time, to a whole name.")
    if is_same_file(path, output):
        raise JobError(f"{output} is the file being read: choose another name.")
    with open_source(path, path, options.encoding) as source, replacing(output) as out:
        if notice := encoding_notice(source):
            complain(notice)
        writer = RecordWriter(out, kind, options.to_utf8)
        refused = _convert(source, writer, is_respelt=source.kind == kind == "mrk")
        if not writer.written:
            raise JobError(
                f"{path} has no record that can be converted, so {output} was not written."
            )
        # A shell makes `convert a.mrk b.mrk` of `convert *.mrk`.
        if kind == source.kind and os.path.isfile(output):
            complain(f"{output} was there already, and is kept as {keep_copy(output)}.")
    for notice in writer.notices():
        complain(notice)
    rest = f", and left out {refused:,}" if refused else ""
    print(f"Wrote {counted(writer.written, 'record')} to {inert(output)}{rest}.", file=sys.stderr)
    return int(bool(refused))


def add_flags(parser: ArgumentParser) -> None:
    parser.add_argument("input", metavar="INPUT", help="the file to read, or - for standard input")
    parser.add_argument(
        "output", metavar="OUTPUT", help="the file to write, whose extension gives the format"
    )
    parser.add_argument(
        "--to-utf8", action="store_true", help="transcode MARC-8 records to Unicode"
    )
    parser.add_argument(
        "--encoding", type=encoding_name, metavar="NAME", help="the encoding or code page of INPUT"
    )


def _convert(source: Source, writer: RecordWriter, is_respelt: bool) -> int:
    """How many records were left out."""
    progress, size = Progress(), os.fstat(source.file.fileno()).st_size
    refused = 0
    try:
        for entry in read_records(source):
            progress.show(source.name, entry.number, source.file.tell() / max(size, 1))
            try:
                writer.write(_respelt(entry) if is_respelt else entry)
            except ConversionError as error:
                refused += 1
                progress.clear()
                complain(left_out(source.name, entry.number, entry, str(error)))
            else:
                if is_respelt:
                    writer.count_comments(entry.text)
    finally:
        progress.clear()
    writer.finish()
    return refused


def _respelt(entry: Entry) -> Entry:
    """From text to text, a record is compiled on the way, so that what is written compiles."""
    record = compile_record(entry.text, entry.line)
    require_indicators(record)
    is_marc8 = record.leader[9] != "a" and not has_code_page_bytes(entry.text)
    return entry._replace(text=binary_text(*record, is_marc8))
