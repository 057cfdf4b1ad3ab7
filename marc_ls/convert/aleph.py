"""Aleph sequential as mnemonic text: `000000001 24510 L $$aTide tables.`

Each line has its record's number, a tag, indicators, a letter for the script, and data.
"""

import re
from collections.abc import Iterator
from typing import BinaryIO

from marc_ls.convert.compiling import LEADER_LENGTH, is_control_field, revised_parts, sound_field
from marc_ls.convert.encodings import Encoding
from marc_ls.convert.entries import ConversionError, Entry
from marc_ls.convert.mnemonic import Line, control_line, data_line, entry_of, in_text_order
from marc_ls.convert.window import Window, refuse_if_vast
from marc_ls.syntax.head import LEADER
from marc_ls.syntax.mnemonics import escape
from marc_ls.syntax.splitting import line_end_of

_FIELD = re.compile(r"([0-9]{9}) (...)(..) ([A-Z])(?: (.*))?")
_NUMBER = re.compile(r"(?<![^\r\n\x1a\ufeff])[0-9]{9}(?= ..... [A-Z])")
_LINE = re.compile(r"[^\r\n]+[\r\n]*")
_DELIMITER = re.compile(r"\$\$(?!\$)")
_PADDING = " \t\r\n\x1a\ufeff"
_FIXED_TAGS = (LEADER, "006", "007", "008")  # In these a caret is a blank.


def read(file: BinaryIO, encoding: Encoding) -> Iterator[Entry | bytes]:
    window = Window(encoding.chunks(file))
    yield encoding.mark
    while first := window.search(_NUMBER, window.start):
        text = window.take(_end_of_record(window, first))
        record = text.rstrip("\x1a\ufeff")
        refuse_if_vast(record, "\n")
        yield entry_of([_line(each) for each in _lines(record)], encoding.encode(record))
        yield encoding.encode(text[len(record) :])
    yield encoding.encode(window.take(len(window.text)))


def revise(entry: Entry, text: str, encoding: Encoding) -> bytes:
    old = encoding.decode(entry.original)
    first, line_end = _NUMBER.search(old), line_end_of(old)
    number = first[0] if first else ""
    lines = [each.rstrip("\r\n") for each in _lines(old)]
    parts = in_text_order(list(map(_line, lines)), lines)
    new = revised_parts(parts, text, lambda tag, content: f"{number} {_written(tag, content)}")
    # Aleph wants its own FMT first.
    if lines[0][10:13] == "FMT":
        new.sort(key=lambda line: line[10:13] != "FMT")
    return encoding.encode(line_end.join(new) + old[len(old.rstrip("\r\n")) :])


def _end_of_record(window: Window, first: re.Match[str]) -> int:
    """At another number, or at a second leader, as systems may number every record 000000000."""
    seen, line = set(), first
    while line[0] == first[0] and (tag := window.text[line.end() + 1 : line.end() + 4]) not in seen:
        if tag in (LEADER, "FMT"):
            seen.add(tag)
        if not (following := window.search(_NUMBER, line.end())):
            return len(window.text)
        line = following
    return line.start()


def _lines(text: str) -> list[str]:
    return [line for line in _LINE.findall(text) if line.strip(_PADDING)]


def _line(text: str) -> Line:
    field = _FIELD.fullmatch(text.rstrip("\r\n").lstrip(_PADDING))
    if not field:
        # As a wrapped line, which must not be taken for a field.
        return Line(" " + re.sub("^=", "{3D}", escape(text.strip(_PADDING))))
    tag, indicators, data = field[2], field[3], field[5] or ""
    before, *subfields = _DELIMITER.split(data)
    if tag == LEADER:
        data = data[:LEADER_LENGTH] + data[LEADER_LENGTH:].rstrip()
    if tag in _FIXED_TAGS:
        return control_line(tag, data.replace("^", " "))
    if not subfields and is_control_field(tag, data):
        return control_line(tag, data)
    return data_line(tag, indicators + before, [(each[:1], each[1:]) for each in subfields])


def _written(tag: str, content: str) -> str:
    if "$$" in content or "\n" in content or "\r" in content:
        raise ConversionError(f"{tag} holds $$ or a line end, which Aleph sequential cannot")
    if is_control_field(tag, content):
        return f"{tag}   L " + (content.replace(" ", "^") if tag in _FIXED_TAGS else content)
    indicators, subfields = sound_field(tag, content)
    return f"{tag}{indicators} L " + "".join(f"$${code}{value}" for code, value in subfields)
