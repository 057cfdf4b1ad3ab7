"""Open a file of records, whatever it turns out to be."""

import os
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import BinaryIO, NamedTuple

from marc_ls.project.errors import JobError, explained
from marc_ls.project.files.encodings import CHUNK, Encoding, detect_encoding, is_text_encoding
from marc_ls.syntax.head import Kind, read_head
from marc_ls.syntax.splitting import split_lines

STANDARD_INPUT = "-"
MNEMONIC_EXTENSIONS = (".mrk", ".mrk8")
KIND_NAMES = {"mrk": "mnemonic text", "mrc": "binary MARC", "xml": "XML", "json": "JSON"}
_SIGNATURES = {
    b"PK\x03\x04": "a spreadsheet, an Office document or another zip archive",
    b"\xd0\xcf\x11\xe0": "an Excel spreadsheet or a Word document",
    b"%PDF": "a PDF document",
    b"{\\rtf": "a word-processor document (RTF)",
    b"\x1f\x8b": "a gzip archive",
}


class Source(NamedTuple):
    name: str
    file: BinaryIO
    kind: str  # A key of KIND_NAMES.
    encoding: Encoding

    def chunks(self) -> Iterator[str]:
        try:
            with explained(self.name, "read"):
                yield from self.encoding.chunks(self.file)
        except UnicodeError:
            raise JobError(
                f"{self.name} is not whole {self.encoding.codec} text: "
                "name its encoding with --encoding."
            ) from None


@contextmanager
def open_source(path: str, name: str, encoding: str | None = None) -> Iterator[Source]:
    with explained(name, "read"):
        file = _seekable(sys.stdin.buffer if path == STANDARD_INPUT else open(path, "rb"), name)  # noqa: SIM115
    with file:
        with explained(name, "read"):
            source = _identify(file, name, encoding)
        yield source


def _seekable(file: BinaryIO, name: str) -> BinaryIO:
    """The encoding, and whether there are leaders, must be known before checking starts."""
    if file.seekable() and not file.isatty() and file.tell() == 0:
        return file
    import tempfile

    what = "Standard input" if name == STANDARD_INPUT else name
    with file, explained(what, "copied to a temporary file (TMPDIR says where)"):
        copy = tempfile.TemporaryFile()  # noqa: SIM115
        try:
            copy.writelines(_blocks(file, what))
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


def _identify(file: BinaryIO, name: str, named_encoding: str | None) -> Source:
    file.seek(0)
    start = file.read(CHUNK)
    for signature, what in _SIGNATURES.items():
        if start.startswith(signature):
            raise JobError(f"{name} is {what}, not MARC records.")
    extension = os.path.splitext(name)[1].lower()
    is_binary = re.match(
        rb"\s*[\d ]{5}[^\n=]{19}[^\n\x1e]{12,}\x1e", start.removeprefix(b"\xef\xbb\xbf")
    )
    if (
        is_binary
        or (extension == ".mrc" and b"\x1e\x1d" in start)
        or _is_cut_binary(start, extension)
    ):
        source = Source(name, file, "mrc", Encoding("utf-8"))
    else:
        encoding = detect_encoding(file, named_encoding or _declared_encoding(start))
        text = start[len(encoding.mark) :].decode(encoding.codec, "replace")
        source = Source(name, file, _kind_of_text(name, text), encoding)
    if source.kind != "mrk" and extension in MNEMONIC_EXTENSIONS:
        raise JobError(
            f"{name} is {KIND_NAMES[source.kind]}, not mnemonic text: rename it to .{source.kind}."
        )
    file.seek(0)
    return source


def _is_cut_binary(start: bytes, extension: str) -> bool:
    """Whether this is all there is of a binary record that ends before its first field."""
    if extension == ".mrc":
        return bool(re.fullmatch(rb"\d{1,5}|\d{5}[a-z ][^\r\n]*+\s*", start))
    return bool(re.fullmatch(rb"\d{5}[a-z]{2}[ a-z]{3}22\d{5}[ -~]{7}[0-9A-Za-z]+", start))


def _declared_encoding(start: bytes) -> str | None:
    match = re.match(rb"<\?xml[^>]*encoding=[\"']([\w-]+)", start)
    name = match[1].decode().lower() if match else ""
    # Files that were saved again often declare a UTF that they are no longer in.
    return name if not name.startswith("utf") and is_text_encoding(name) else None


def _kind_of_text(name: str, text: str) -> str:
    content = text.lstrip()
    if not content:
        raise JobError(f"{name} is empty.")
    if content.startswith("<"):
        return "xml"
    if re.match(r'[\[\s]*\{\s*"|\[\s*\]', content):
        return "json"
    lines = split_lines(text)
    kinds = (read_head(line).kind for line in lines)
    if "\0\0" not in text[:1000] and any(
        kind in (Kind.CONTROL, Kind.DATA, Kind.PASTED) for kind in kinds
    ):
        return "mrk"
    if "\0" in text:
        raise JobError(f"{name} is a binary file, not MARC records.")
    is_table = len(lines) > 1 and any(all(mark in line for line in lines[:2]) for mark in ",;\t")
    what = (
        "looks like a spreadsheet saved as text" if is_table else "is text with no MARC field in it"
    )
    raise JobError(f"{name} {what}: a field is a line such as =245  00$aTitle.")
