"""Open a file of records, whatever it turns out to be."""

import io
import os
import re
import stat
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from typing import BinaryIO, NamedTuple

from marc_ls.convert.encodings import CHUNK, Encoding, detect_encoding, named_encoding
from marc_ls.project.errors import JobError, explained
from marc_ls.project.files.kinds import (
    GZIP,
    declared_encoding,
    extension_of,
    is_binary_marc,
    kind_of_text,
    refuse_documents,
)

STANDARD_INPUT = "-"
MNEMONIC_EXTENSIONS = (".mrk", ".mrk8")
KIND_NAMES = {
    "mrk": "mnemonic text",
    "mrc": "binary MARC",
    "xml": "XML",
    "json": "JSON",
    "seq": "Aleph sequential",
}
# What a file of each kind has and a report lacks, although reports quote lines of records.
_SIGNS_OF_RECORDS = {
    "mrk": r"\A(?:\s*#.*\n)*\s*=?(?:LDR|[0-9]{3})[ \t]|=LDR  .*[\r\n]+=",
    "xml": r"<(?:[\w.-]+:)?(?:leader|controlfield|datafield)\b",
    "json": r'"(?:leader|subfields)"\s*:',
}


class Source(NamedTuple):
    name: str
    file: BinaryIO  # Unpacked, if the file is in gzip.
    kind: str  # A key of KIND_NAMES.
    encoding: Encoding
    is_gzip: bool = False

    def chunks(self) -> Iterator[str]:
        with self.reading():
            chunks = self.encoding.chunks(self.file)
            if self.encoding.is_marc8:
                from marc_ls.convert.mnemonic import with_marc8_names

                chunks = map(with_marc8_names, chunks)
            yield from chunks

    @contextmanager
    def reading(self) -> Iterator[None]:
        try:
            with explained(self.name, "read"):
                yield
        except UnicodeError:
            raise JobError(
                f"{self.name} is not whole {self.encoding.codec} text: "
                "name its encoding with --encoding."
            ) from None


@contextmanager
def open_source(path: str, name: str, encoding: str | None = None) -> Iterator[Source]:
    """The encoding, and whether there are leaders, must be known first, so the file can seek."""
    what = "Standard input" if name == STANDARD_INPUT else name
    with ExitStack() as stack:
        with explained(name, "read"):
            file = sys.stdin.buffer if path == STANDARD_INPUT else open(path, "rb")  # noqa: SIM115
            stack.enter_context(file)
            if not _can_seek(file):
                file = stack.enter_context(_copied(_blocks(file, what), what))
            if is_gzip := _start_of(file).startswith(GZIP):
                with file:
                    file = stack.enter_context(_copied(_unpacked(file, what), what))
            source = _identify(file, name, encoding)._replace(is_gzip=is_gzip)
        if source.kind != "mrk" and extension_of(name) in MNEMONIC_EXTENSIONS:
            raise JobError(
                f"{name} is {KIND_NAMES[source.kind]}, not mnemonic text: "
                f"rename it to .{source.kind}."
            )
        yield source


def holds_records(path: str) -> bool:
    """By the start of the file alone. Never raises."""
    source = _glance(path)
    if not source:
        return False
    text = _start_of(source.file)[len(source.encoding.mark) :].decode(
        source.encoding.codec, "replace"
    )
    return re.search(_SIGNS_OF_RECORDS.get(source.kind, ""), text) is not None


def is_binary(path: str, name: str) -> bool:
    """Standard input can be read only once, so it is judged by its name."""
    if path == STANDARD_INPUT:
        return extension_of(name) in (".mrc", ".marc")
    source = _glance(path)
    return source is not None and source.kind == "mrc"


def _glance(path: str) -> Source | None:
    if not os.path.isfile(path):
        return None
    with suppress(OSError, JobError), open(path, "rb") as file:
        start = _start_of(file)
        if start.startswith(GZIP):
            start = next(_unpacked(file, path), b"")
        return _identify(io.BytesIO(start), path, None)
    return None


def _identify(file: BinaryIO, name: str, named: str | None) -> Source:
    start = _start_of(file)
    refuse_documents(name, start)
    if is_binary_marc(name, start):
        return Source(name, file, "mrc", named_encoding(named or "utf-8"))
    encoding = detect_encoding(file, named, declared_encoding(start))
    file.seek(0)
    text = start[len(encoding.mark) :].decode(encoding.codec, "replace")
    return Source(name, file, kind_of_text(name, text), encoding)


def _start_of(file: BinaryIO) -> bytes:
    file.seek(0)
    start = file.read(CHUNK)
    file.seek(0)
    return start


def _can_seek(file: BinaryIO) -> bool:
    """A pipe on Windows says that it can, so only a regular file is believed."""
    try:
        return stat.S_ISREG(os.fstat(file.fileno()).st_mode) and file.tell() == 0
    except io.UnsupportedOperation:
        return False


def _copied(blocks: Iterator[bytes], name: str) -> BinaryIO:
    import tempfile

    with explained(name, "copied to a temporary file (TMPDIR says where)"):
        copy = tempfile.TemporaryFile()  # noqa: SIM115
        try:
            copy.writelines(blocks)
            copy.flush()
        except BaseException:
            with suppress(OSError):  # Closing tries the failed write again.
                copy.close()
            raise
    return copy


def _blocks(file: BinaryIO, name: str) -> Iterator[bytes]:
    with explained(name, "read"):
        while block := file.read(CHUNK):
            yield block


def _unpacked(file: BinaryIO, name: str) -> Iterator[bytes]:
    import gzip
    import zlib

    try:
        with explained(name, "unpacked"), gzip.GzipFile(fileobj=file, mode="rb") as packed:
            while block := packed.read(CHUNK):
                yield block
    except (EOFError, zlib.error):
        raise JobError(f"{name} is a gzip archive that is damaged or cut short.") from None
