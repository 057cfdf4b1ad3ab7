"""Character mnemonics: names in braces that stand for MARC-8 bytes."""

import os
import re
import unicodedata
from functools import cache
from typing import NamedTuple

from marc_ls.syntax.patterns import pattern

BRACES = pattern(r"\{([0-9A-Za-z]{1,12})\}")
ESCAPES = {"dollar": "$", "lcub": "{", "rcub": "}", "bsol": "\\"}
ESCAPED = {character: f"{{{name}}}" for name, character in ESCAPES.items()}
# How MARC-8 holds a character that it lacks.
REFERENCE = pattern(r"&#x([0-9A-Fa-f]{4,6});")
# A byte that is no character, as Python's surrogate escape carries it.
RAW_BYTE = pattern("[\udc80-\udcff]")
# After a delimiter, stands for a subfield code of XML or JSON that is not one character.
LONG_CODE = pattern(r"\{code:([^{}$]*)\}")
_SPECIAL = pattern("[${}\x00-\x1f\x7f\udc80-\udcff]")
# MARC-8 has a half over each of two letters, where Unicode has one mark between them.
_HALVES = pattern("\ufe20([^\ufe20\ufe21]{1,6})\ufe21|\ufe22([^\ufe22\ufe23]{1,6})\ufe23")


class Mnemonic(NamedTuple):
    name: str
    marc8: bytes
    text: str  # Empty for a byte that is no character in MARC-8's Latin set.
    is_approximate: bool = False  # Whether the bytes are a stand-in for the text.

    @property
    def is_byte(self) -> bool:
        return re.fullmatch("[0-9A-F]{2}", self.name) is not None

    @property
    def is_diacritic(self) -> bool:
        return len(self.marc8) == 1 and self.marc8[0] >= 0xE0 and bool(self.text)


@cache
def mnemonics() -> dict[str, Mnemonic]:
    with open(os.path.join(os.path.dirname(__file__), "mnemonics.txt"), encoding="ascii") as file:
        rows = [line.split() for line in file if not line.startswith("#")]
    table = {f"{byte:02X}": Mnemonic(f"{byte:02X}", bytes([byte]), "") for byte in range(256)}
    table |= {f"{n:02X}": Mnemonic(f"{n:02X}", bytes([n]), chr(n)) for n in range(128)}
    for name, marc8, *code_points in rows:
        text = "".join(chr(int(code_point, 16)) for code_point in code_points if code_point != "~")
        table[name] = Mnemonic(name, bytes.fromhex(marc8), text, "~" in code_points)
    for mnemonic in [each for each in table.values() if not each.is_approximate]:
        if len(mnemonic.marc8) == 1 and mnemonic.marc8[0] >= 128 and mnemonic.text:
            name = mnemonic.marc8.hex().upper()
            table[name] = mnemonic._replace(name=name)
    return table


def tokens(value: str) -> list[str | Mnemonic]:
    """Literal runs and mnemonics, in order. Braces that hold no known name are literal."""
    result: list[str | Mnemonic] = []
    for index, piece in enumerate(BRACES.split(value)):
        if index % 2:
            result.append(mnemonics().get(piece) or f"{{{piece}}}")
        elif piece:
            result.append(piece)
    return result


def to_unicode(value: str, raw_bytes: bool = False) -> str:
    """The text that a value stands for, with each diacritic moved behind its letter.

    With `raw_bytes`, two hex digits stay a byte, carried as Python's surrogate escape.
    """
    if "{" not in value:
        return value
    pieces = []
    marks = ""
    for token in tokens(value):
        if isinstance(token, str):
            text = token
        elif not token.text or (raw_bytes and token.is_byte):
            text = token.marc8.decode("ascii", "surrogateescape")
        elif token.is_diacritic:
            marks += token.text
            continue
        else:
            text = token.text
        pieces.append(text[0] + marks + text[1:])
        marks = ""
    text = "".join(pieces) + marks
    return text if "\ufe21" in value or "\ufe23" in value else joined_halves(text)


def joined_halves(text: str) -> str:
    """The text with one double mark for each pair of halves. A half on its own stays."""
    return _HALVES.sub(lambda pair: "\u0361" + pair[1] if pair[1] else "\u0360" + pair[2], text)


def to_marc8(value: str) -> str:
    """The value with each mnemonic as its bytes, carried as Python's surrogate escapes."""
    return "".join(
        token if isinstance(token, str) else token.marc8.decode("ascii", "surrogateescape")
        for token in tokens(value)
    )


def escape(data: str) -> str:
    """Data as it is written in a subfield."""
    return _SPECIAL.sub(_name_of, data)


def _name_of(special: re.Match[str]) -> str:
    return byte_names()[special[0]]


def escape_fixed(data: str) -> str:
    """Data as it is written in a control field or as indicators."""
    return with_visible_blanks(escape(data))


def with_visible_blanks(escaped: str) -> str:
    return escaped.replace("\\", "{bsol}").replace(" ", "\\")


@cache
def byte_names() -> dict[str, str]:
    """For each character or raw byte that text cannot hold, a mnemonic that any record reads."""
    names = {
        bytes([byte]).decode("ascii", "surrogateescape"): f"{{{byte:02X}}}" for byte in range(256)
    }
    return names | {"\x1b": "{esc}"} | ESCAPED


def referenced_character(reference: re.Match[str]) -> str | None:
    """None where the number is that of no character."""
    code_point = int(reference[1], 16)
    return None if code_point > 0x10FFFF or 0xD800 <= code_point <= 0xDFFF else chr(code_point)


def encoded_length(text: str, is_unicode: bool) -> int:
    """How many bytes the text compiles to."""
    if is_unicode:
        return _utf8_length(to_unicode(text, raw_bytes=True))
    return sum(_utf8_length(t) if isinstance(t, str) else len(t.marc8) for t in tokens(text))


def _utf8_length(text: str) -> int:
    return len(text.encode("utf-8", "replace"))


def marc8_runs(text: str) -> list[tuple[int, int]]:
    """The spans of mnemonics for characters beyond ASCII. A diacritic's span has its letter too."""
    runs: list[tuple[int, int]] = []
    for match in BRACES.finditer(text):
        mnemonic = mnemonics().get(match[1])
        if not mnemonic or mnemonic.text.isascii():
            continue
        start, end = match.span()
        if mnemonic.is_diacritic and text[end : end + 1] not in "{$":
            end += 1
        if runs and runs[-1][1] == start:
            start = runs.pop()[0]
        runs.append((start, end))
    return runs


def readable(value: str) -> str:
    """A value as a reader would see it, for titles and previews."""
    return value if value.isascii() and "{" not in value else _composed(to_unicode(value))


def _composed(text: str) -> str:
    return unicodedata.normalize("NFC", re.sub("[\ud800-\udfff]", "\ufffd", text))
