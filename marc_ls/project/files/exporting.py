"""Write records in any format, and keep count of what the user must be told."""

import os
from collections import Counter
from typing import BinaryIO

from marc_ls.convert import iso2709_writing, marcjson_writing, marcxml_writing
from marc_ls.convert.compiling import compile_record
from marc_ls.convert.entries import WRONG_ENCODING, ConversionError, Entry, Note
from marc_ls.project.errors import JobError
from marc_ls.project.files.sources import Source
from marc_ls.syntax.marc8 import (
    Marc8Error,
    coding_of,
    leader_lies,
    needs_transcoding,
    record_to_unicode,
)
from marc_ls.syntax.patterns import pattern
from marc_ls.syntax.record import Record
from marc_ls.syntax.splitting import split_lines
from marc_ls.syntax.unimarc import is_unimarc

KINDS = {
    ".mrk": "mrk",
    ".mrk8": "mrk",
    ".mrc": "mrc",
    ".marc": "mrc",
    ".xml": "xml",
    ".json": "json",
}
_WRITERS = {"mrc": iso2709_writing, "xml": marcxml_writing, "json": marcjson_writing}
_COMMENT = pattern(r"(?<![^\r\n])#")
_NOTICES = {
    "transcoded": (
        "record",
        "in MARC-8 became Unicode, with Leader/09 a, as this format holds nothing else",
    ),
    "lying": ("record", "kept a Leader/09 that the text contradicts: see `marc-ls check`"),
    "unimarc": ("record", "of UNIMARC stayed UNIMARC: only the file's format was converted"),
    "comments": ("comment line", "(starting with #) had no place in the output"),
}


def kind_for(path: str) -> str:
    kind = KINDS.get(os.path.splitext(path)[1].lower())
    if kind is None:
        raise JobError(f"{path} must end in .mrk, .mrc, .xml or .json, which says what to write.")
    return kind


def encoding_notice(source: Source) -> str | None:
    """What to say of a guessed encoding. A doubtful guess must not get into another file."""
    encoding = source.encoding
    if encoding.rival:
        raise JobError(
            f"{source.name} is not UTF-8, and may be {encoding.guess} or {encoding.rival}: "
            f"name its encoding, as in --encoding {encoding.codec}."
        )
    return f"{source.name} {encoding.notice}." if encoding.guess else None


class RecordWriter:
    def __init__(self, out: BinaryIO, kind: str, to_utf8: bool = False) -> None:
        self.written = 0
        self._out = out
        self._kind = kind
        self._format = _WRITERS.get(kind)
        self._to_utf8 = to_utf8
        self._counts: Counter[str] = Counter()
        self._first_notes: dict[str, str] = {}
        if self._format:
            out.write(self._format.START)

    def write(self, entry: Entry, original_kind: str | None = None) -> None:
        """Raises ConversionError, and writes nothing, if the format cannot hold the record.

        With `original_kind`, the entry is unchanged, so binary can take its very bytes.
        """
        if original_kind == self._kind == "mrc" and not self._to_utf8:
            data = entry.original
        else:
            data = self._converted(entry)
        self._out.write(self._format.SEPARATOR + data if self._format and self.written else data)
        self.written += 1

    def finish(self) -> None:
        if self._format:
            self._out.write(self._format.END)

    def notices(self) -> list[str]:
        sentences = []
        for key, sentence in self._first_notes.items():
            others = self._counts[key] - 1
            more = f" (and the like in {others:,} more)" if others else ""
            sentences.append(f"{sentence}{more}.")
        for key, (noun, notice) in _NOTICES.items():
            if count := self._counts[key]:
                sentences.append(f"{count:,} {noun}{'s' * (count != 1)} {notice}.")
        return sentences

    def count_comments(self, text: str) -> None:
        """For text whose comments are not written."""
        if "#" in text:
            self._counts["comments"] += len(_COMMENT.findall(text))

    def _converted(self, entry: Entry) -> bytes:
        if entry.damage:
            raise ConversionError(entry.damage)
        text, is_foreign = entry.text, is_unimarc(entry.text)
        is_forced = self._kind in ("xml", "json") and (
            coding_of(text) != "a" or needs_transcoding(text)
        )
        if self._to_utf8 or is_forced:
            text = _kept_unimarc(text) if is_foreign else _in_unicode(entry)
        if self._format:
            data: bytes = self._format.write(compile_record(text, entry.line))
            self.count_comments(text)
        else:
            data = mnemonic_bytes(text)
        if is_foreign:
            self._counts["unimarc"] += 1
        elif is_forced and not self._to_utf8:
            self._counts["transcoded"] += 1
        elif leader_lies(text):
            self._counts["lying"] += 1
        for note in entry.notes:
            self._count(entry, note)
        return data

    def _count(self, entry: Entry, note: Note) -> None:
        key = note.rule or note.message
        self._counts[key] += 1
        if key not in self._first_notes:
            self._first_notes[key] = (
                f"Record {entry.number}{_control_number(entry)}: {note.message}"
            )


def mnemonic_bytes(text: str) -> bytes:
    """A record as UTF-8, with this computer's line ends and one blank line after it."""
    lines = "\n".join(split_lines(text)) if "\r" in text or "\x1a" in text else text
    try:
        whole = lines.strip("\n").lstrip("\ufeff\x1a") + "\n\n"
        return whole.replace("\n", os.linesep).encode("utf-8", "surrogateescape")
    except UnicodeEncodeError:
        raise ConversionError("it holds half of a surrogate pair") from None


def left_out(source_name: str, number: int, entry: Entry, reason: str) -> str:
    return f"{source_name} record {number}{_control_number(entry)} was left out: {reason}."


def _control_number(entry: Entry) -> str:
    number = Record(entry.text).control_number
    return f" (001 {number[:60]})" if number else ""


def _in_unicode(entry: Entry) -> str:
    for note in entry.notes:
        if note.rule == WRONG_ENCODING:
            raise ConversionError(note.message)
    try:
        return record_to_unicode(entry.text)
    except Marc8Error as error:
        raise ConversionError(str(error)) from None


def _kept_unimarc(text: str) -> str:
    """UNIMARC names its character set in field 100, and its usual one only resembles MARC-8."""
    if needs_transcoding(text):
        raise ConversionError("it is UNIMARC that is not in UTF-8, which marc-ls cannot transcode")
    return text
