"""Read a scheme's file, whatever it turns out to be."""

import gzip
import lzma
import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import ExitStack
from typing import IO

from marc_ls.convert.encodings import CHUNK, detect_encoding
from marc_ls.project.files.sources import open_source
from marc_ls.project.schemes.entries import DamagedSchemeError, Entries
from marc_ls.project.schemes.json_lists import read_json
from marc_ls.project.schemes.marc_records import read_records
from marc_ls.project.schemes.tables import read_table

_SPREADSHEET = "is a spreadsheet or a document: save its table as CSV, and name that file"
_ARCHIVES = (b"\x1f\x8b", b"\xfd7zXZ\0", b"PK\x03\x04")
_MARC = re.compile(
    r'\s*[\d ]{5}[^\n=]{19}[^\n\x1e]{12,}\x1e|^=(?:LDR|\d{3}) |<(?:\w+:)?datafield\b|"subfields"',
    re.MULTILINE,
)
_TURTLE = re.compile(
    r"(?:\s*#.*\n)*\s*(?:@(?:prefix|base)\s|(?i:prefix\s+\S*:|base)\s*<|<\w+:[^>\s]*>\s+(?:a\s|<))"
)


def read_scheme(path: str, code: str, language: str, scratch: str) -> Entries:
    """An archive is unpacked to the file `scratch`, as its content is read more than once."""
    with open(path, "rb") as file:
        start = file.read(8)
    if start.startswith(b"\xd0\xcf\x11\xe0"):
        raise DamagedSchemeError(_SPREADSHEET)
    if start.startswith(b"%PDF"):
        raise DamagedSchemeError("is a PDF document, from which no classes can be read")
    if start.startswith(_ARCHIVES):
        yield from _unpack(path, start, scratch)
        yield from _read_plain(scratch, path, code, language)
    else:
        yield from _read_plain(path, path, code, language)


def _read_plain(path: str, name: str, code: str, language: str) -> Entries:
    with open(path, "rb") as file:
        encoding = detect_encoding(file)
        start = next(encoding.chunks(file)).lstrip()[: CHUNK // 8]
        if not start:
            raise DamagedSchemeError("is empty")
        chunks = encoding.chunks(file)
        if _TURTLE.match(start):
            from marc_ls.project.schemes.skos import read_turtle

            yield from read_turtle(chunks, language)
        elif start.startswith("<") and "22-rdf-syntax-ns" in start:
            from marc_ls.project.schemes.skos import read_rdf_xml

            yield from read_rdf_xml(chunks, language)
        elif _MARC.search(start[:5000]):
            with open_source(path, name) as source:
                yield from read_records(source)
        elif re.match(r'[\[\s]*\{\s*"', start):
            yield from read_json(chunks, language)
        elif re.match(r"(?i)<!doctype html|<html", start):
            raise DamagedSchemeError("is a web page: download the file that it links to")
        else:
            yield from read_table(_lines(chunks), marks_unused=code == "lcc")


def _lines(chunks: Iterator[str]) -> Iterator[str]:
    rest = ""
    for chunk in chunks:
        *lines, rest = re.split(r"\r\n?|\n", rest + chunk)
        yield from (line + "\n" for line in lines)
    yield rest.rstrip("\x1a")


def _unpack(path: str, start: bytes, scratch: str) -> Iterator[None]:
    try:
        with ExitStack() as stack, open(scratch, "wb") as out:
            content = _open_archive(path, start, stack)
            while block := content.read(CHUNK // 4):
                out.write(block)
                yield None
    except (EOFError, lzma.LZMAError, zlib.error, gzip.BadGzipFile, zipfile.BadZipFile):
        raise DamagedSchemeError(
            "is an archive that is damaged or cut short: download it again"
        ) from None
    except (RuntimeError, NotImplementedError):
        raise DamagedSchemeError(
            "is a zip archive with a password or a rare compression: unpack it first"
        ) from None


def _open_archive(path: str, start: bytes, stack: ExitStack) -> IO[bytes] | gzip.GzipFile:
    if start.startswith(b"\x1f\x8b"):
        return stack.enter_context(gzip.GzipFile(path))
    if start.startswith(b"\xfd"):
        return stack.enter_context(lzma.LZMAFile(path))
    archive = stack.enter_context(zipfile.ZipFile(path))
    if {"[Content_Types].xml", "mimetype"} & set(archive.namelist()):
        raise DamagedSchemeError(_SPREADSHEET)
    # Beside the scheme there may be a licence or a note.
    members = [each for each in archive.infolist() if not each.filename.lower().endswith(".pdf")]
    if not members:
        raise DamagedSchemeError("is a zip archive with no scheme in it")
    return stack.enter_context(archive.open(max(members, key=lambda each: each.file_size)))
