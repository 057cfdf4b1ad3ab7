"""What kind of file this is, by its first bytes."""

import os
import re

from marc_ls.convert.encodings import is_text_encoding
from marc_ls.project.errors import JobError
from marc_ls.syntax.head import Kind, read_head
from marc_ls.syntax.splitting import split_lines

GZIP = b"\x1f\x8b"
_SIGNATURES = {
    b"PK\x03\x04": "a spreadsheet, an Office document or another zip archive",
    b"\xd0\xcf\x11\xe0": "an Excel spreadsheet or a Word document",
    b"%PDF": "a PDF document",
    b"{\\rtf": "a word-processor document (RTF)",
    GZIP: "a gzip archive inside another",
}


def refuse_documents(name: str, start: bytes) -> None:
    for signature, what in _SIGNATURES.items():
        if start.startswith(signature):
            raise JobError(f"{name} is {what}, not MARC records.")


def is_binary_marc(name: str, start: bytes) -> bool:
    extension = extension_of(name)
    record = rb"\s*[\d ]{5}[^\n=]{19}[^\n\x1e]{12,}\x1e"
    return (
        re.match(record, start.removeprefix(b"\xef\xbb\xbf")) is not None
        or (extension == ".mrc" and b"\x1e\x1d" in start)
        or _is_cut_binary(start, extension)
    )


def extension_of(name: str) -> str:
    return os.path.splitext(name.lower().removesuffix(".gz"))[1]


def _is_cut_binary(start: bytes, extension: str) -> bool:
    """Whether this is all there is of a binary record that ends before its first field."""
    if extension == ".mrc":
        return bool(re.fullmatch(rb"\d{1,5}|\d{5}[a-z ][^\r\n]*+\s*", start))
    return bool(re.fullmatch(rb"\d{5}[a-z]{2}[ a-z]{3}22\d{5}[ -~]{7}[0-9A-Za-z]+", start))


def declared_encoding(start: bytes) -> str | None:
    match = re.match(rb"\s*<\?xml[^>]*encoding=[\"']([\w-]+)", start)
    name = match[1].decode() if match else ""
    # Files that were saved again often declare a UTF that they are no longer in.
    return name if not name.lower().startswith("utf") and is_text_encoding(name) else None


def kind_of_text(name: str, text: str) -> str:
    content = text.lstrip()
    if not content:
        raise JobError(f"{name} is empty.")
    if content.startswith("<"):
        return "xml"
    if re.match(r'[\[\s]*\{\s*"|\[\s*\]', content):
        return "json"
    if re.search(r"(?m)^[0-9]{9} ..... [A-Z] ", content[:2000]) and not re.search(r"(?m)^=", text):
        return "seq"
    lines = split_lines(text)
    kinds = (read_head(line).kind for line in lines)
    if "\0\0" not in text[:1000] and any(
        kind in (Kind.CONTROL, Kind.DATA, Kind.PASTED) for kind in kinds
    ):
        return "mrk"
    if "\x1e\x1d" in text:
        raise JobError(f"{name} is binary MARC that was saved as text: get the original again.")
    if "\0" in text:
        raise JobError(f"{name} is a binary file, not MARC records.")
    is_table = len(lines) > 1 and any(all(mark in line for line in lines[:2]) for mark in ",;\t")
    what = (
        "looks like a spreadsheet saved as text" if is_table else "is text with no MARC field in it"
    )
    raise JobError(f"{name} {what}: a field is a line such as =245  00$aTitle.")
