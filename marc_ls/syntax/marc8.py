"""Mnemonic text in MARC-8 as Unicode, on pymarc's tables.

pymarc's own converter puts a space for what it cannot map, and drops joiners and control codes.
"""

import unicodedata
from functools import cache

from marc_ls.syntax.field import Field
from marc_ls.syntax.head import LEADER, Kind
from marc_ls.syntax.marc8_evidence import HEX_BYTE, has_code_page_bytes
from marc_ls.syntax.mnemonics import (
    LONG_CODE,
    REFERENCE,
    Mnemonic,
    escape,
    escape_fixed,
    joined_halves,
    referenced_character,
    tokens,
)
from marc_ls.syntax.patterns import pattern
from marc_ls.syntax.splitting import find_leader

_ASCII, _ANSEL, _EAST_ASIAN = 0x42, 0x45, 0x31
_ESCAPE = pattern(r"\x1b(?:([gbps])|\$?([(,)-])!?([!-~])|\$([!-~]))")
_CONTROLS = {0x88: "\x98", 0x89: "\x9c", 0x8D: "\u200d", 0x8E: "\u200c"}
# pymarc has a placeholder or a private character for these, from before Unicode had them.
_LATER_IN_UNICODE = {
    0x217559: "\U000212c4",
    0x222A34: "\U0002251b",
    0x223339: "\U00022c4d",
    0x6F7625: "\u318d",
    0x6F773C: "\uc717",
}
_CODED = pattern(r"\{(?!(?:dollar|[lr]cub|bsol|0[0-9A-F])\})[0-9A-Za-z]{1,12}\}|\x1b|&#x")
_CODED_LINE = pattern(r"(?<![^\r\n])[^\r\n{\x1b&]*+[{\x1b&][^\r\n]*")
_USUAL_START = f"={LEADER}  "
_NINE_POSITIONS = pattern(r"(?:\{\w+\}|[^{\r\n]){9}(?=[^{\r\n])")
_BYTES = pattern("[\x00-\x7f\udc80-\udcff]+")
_PLAIN = pattern("[ -%'-~]+")


class Marc8Error(ValueError):
    """Text is not MARC-8, so any Unicode for it would be a guess."""


def record_to_unicode(text: str) -> str:
    """The same lines in Unicode, with Leader/09 a. Accents stay decomposed, as in MARC-8."""
    is_unicode = coding_of(text) == "a"
    unicode = text
    if _may_be_coded(text):
        unicode = _CODED_LINE.sub(lambda line: _line_to_unicode(line[0], is_unicode), text)
        if has_code_page_bytes(text):
            raise Marc8Error("its bytes look like Latin-1 or another code page, not like MARC-8")
    return unicode if is_unicode else with_coding(unicode, "a")


def needs_transcoding(text: str) -> bool:
    """Whether the record holds anything that is not yet Unicode text."""
    if not _may_be_coded(text):
        return False
    return bool((HEX_BYTE if coding_of(text) == "a" else _CODED).search(text))


def leader_lies(text: str) -> bool:
    """Whether Leader/09 names one encoding while the text is in the other."""
    if coding_of(text) == "a":
        return "{" in text and HEX_BYTE.search(text) is not None
    return not text.isascii()


def coding_of(text: str) -> str:
    """A record's Leader/09."""
    at = _place_of_coding(text)
    return text[at].replace("\\", " ") if at else ""


def with_coding(text: str, coding: str) -> str:
    at = _place_of_coding(text)
    return text[:at] + coding + text[at + 1 :] if at else text


def _place_of_coding(text: str) -> int | None:
    start = len(_USUAL_START)
    if not text.startswith(_USUAL_START):
        leader = Field(find_leader(text) or "")
        if leader.tag != LEADER:
            return None
        start = text.index(leader.text) + leader.head.data_start
    before = _NINE_POSITIONS.match(text, start)
    return before.end() if before else None


def _may_be_coded(text: str) -> bool:
    return "{" in text or "\x1b" in text or "&#x" in text


def _line_to_unicode(line: str, is_unicode: bool) -> str:
    if not _CODED.search(line) or (field := Field(line)).head.kind is Kind.COMMENT:
        return line
    if is_unicode and (byte := HEX_BYTE.search(line)):
        raise Marc8Error(
            f"{field.tag} has byte {byte[1]}, which is not UTF-8 although Leader/09 says so: "
            "if the record is MARC-8, make Leader/09 blank"
        )
    # Under Leader/09 a, a reference is mere text.
    has_references = not is_unicode
    start = field.head.data_start
    try:
        if field.head.kind is Kind.CONTROL:
            return line[:start] + escape_fixed(value_to_unicode(field.data, has_references))
        subfields = [_subfield(each, has_references) for each in line[start:].split("$")]
    except Marc8Error as error:
        raise Marc8Error(f"{field.tag} {error}") from None
    return line[:start] + "$".join(subfields)


def _subfield(text: str, has_references: bool) -> str:
    if not _CODED.search(text):
        return text
    start = code.end() if (code := LONG_CODE.match(text)) else 0
    return text[:start] + escape(value_to_unicode(text[start:], has_references))


def value_to_unicode(value: str, has_references: bool = True) -> str:
    """The plain text that a mnemonic value stands for. What is Unicode already stays."""
    data = "".join(map(_bytes_or_text, tokens(value))) if "{" in value else value
    sets = [_ASCII, _ANSEL]  # G0 and G1, which each subfield starts afresh.
    pieces, marks, at = [], "", 0
    while at < len(data):
        if data[at] == "\x1b":
            at = _designate(data, at, sets)
            continue
        text, is_mark, at = _read_text(data, at, sets, has_references)
        if is_mark:
            marks += text
        else:
            pieces.append(text[0] + marks + text[1:])
            marks = ""
    text = "".join(pieces) + marks
    return text if "\ufe21" in value or "\ufe23" in value else joined_halves(text)


def _bytes_or_text(token: str | Mnemonic) -> str:
    if isinstance(token, str):
        return token
    return token.text if token.is_approximate else token.marc8.decode("ascii", "surrogateescape")


def _designate(data: str, at: int, sets: list[int]) -> int:
    match = _ESCAPE.match(data, at)
    final = match and ord(match[1] or match[3] or match[4])
    final = _ASCII if match and match[1] == "s" else final
    if not match or final not in _tables():
        raise Marc8Error(f"has an escape sequence that MARC-8 lacks: {_hex(data[at : at + 3])}")
    sets[match[2] in (")", "-")] = final
    return match.end()


def _read_text(data: str, at: int, sets: list[int], has_references: bool) -> tuple[str, bool, int]:
    """The next characters, whether they are a combining mark, and where they end."""
    if sets[0] == _ASCII:
        if plain := _PLAIN.match(data, at):
            return plain[0], False, plain.end()
        reference = REFERENCE.match(data, at) if has_references else None
        if reference and (character := referenced_character(reference)):
            return character, False, reference.end()
    if not _BYTES.match(data[at]):
        return data[at], False, at + 1
    byte = ord(data[at]) & 0xFF
    if byte <= 0x20 or byte in _CONTROLS or byte == 0x7F:
        return _CONTROLS.get(byte, chr(byte)), False, at + 1
    current = sets[byte >= 0x80]
    end = at + (3 if current == _EAST_ASIAN else 1)
    return *_look_up(current, data[at:end]), end


def _look_up(character_set: int, data: str) -> tuple[str, bool]:
    table, code = _tables()[character_set], int.from_bytes(_encoded(data))
    # A set may be invoked in either half, and the tables list each in one.
    entry = table.get(code) or table.get(code ^ 0x80 if len(data) == 1 else code & 0x7F7F7F)
    if entry is None:
        raise Marc8Error(f"has the bytes {_hex(data)}, which are no character in MARC-8")
    character = chr(entry[0])
    # A few ideographs are listed in a compatibility form, which no search would find.
    return unicodedata.normalize("NFC", character) if len(data) > 1 else character, bool(entry[1])


@cache
def _tables() -> dict[int, dict[int, tuple[int, int]]]:
    # pymarc is slow to import, and most records do not need it.
    from pymarc.marc8_mapping import CODESETS, ODD_MAP

    additions = {code: (ord(text), 0) for code, text in _LATER_IN_UNICODE.items()}
    additions |= {code: (code_point, 0) for code, code_point in ODD_MAP.items()}
    return {**CODESETS, _EAST_ASIAN: CODESETS[_EAST_ASIAN] | additions}


def _encoded(data: str) -> bytes:
    return bytes(ord(each) & 0xFF if _BYTES.match(each) else 0 for each in data)


def _hex(data: str) -> str:
    return _encoded(data).hex(" ").upper()
