"""MARCXML from mnemonic text."""

import re
from functools import lru_cache

from marc_ls.convert.compiling import (
    DELIMITER,
    Compiled,
    is_control_field,
    no_two_indicators,
    require_codes,
)
from marc_ls.convert.entries import ConversionError
from marc_ls.syntax.head import LEADER, is_control_tag
from marc_ls.syntax.mnemonics import LONG_CODE

START = (
    b'<?xml version="1.0" encoding="UTF-8"?>\n<collection xmlns="http://www.loc.gov/MARC21/slim">\n'
)
SEPARATOR = b""
END = b"</collection>\n"

ILLEGAL_CHARACTERS = "\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff"
_ILLEGAL = re.compile(f"[{ILLEGAL_CHARACTERS}]")
_PRINTABLE_ASCII = bytes(range(0x1E, 0x80))  # With the marks of structure.
_CODE = re.compile(r"\x1f(\{code:[^{}$\x1e\x1f]*\}|&#?\w+;|[^\x1e\x1f]?)")
_END_OF_SUBFIELD = "</subfield>"
_ATTRIBUTE_ESCAPES = str.maketrans({'"': "&quot;", "\n": "&#10;", "\t": "&#9;"})


def write(record: Compiled) -> bytes:
    fields = elements([LEADER, *record.tags], [record.leader, *record.contents])
    return "".join(["<record>", *fields, "</record>\n"]).encode()


def elements(tags: list[str], contents: list[str]) -> list[str]:
    """Text is searched, escaped and marked up for all the fields at once."""
    text = "\x1e".join(contents)
    if _may_be_unsound(text, len(tags)):
        for tag, content in zip(tags, contents, strict=True):
            _require_legal(tag, content)
            require_codes(tag, content)
    pieces = _CODE.split(_escaped(text))
    pieces[1::2] = map(_between_subfields, pieces[1::2])
    written = []
    for tag, content, marked in zip(tags, contents, "".join(pieces).split("\x1e"), strict=True):
        _, has_subfields, subfields = marked.partition(_END_OF_SUBFIELD)
        if has_subfields:
            written.append(f"{_field_start(tag, content[:3])}{subfields}</subfield></datafield>")
        else:
            written.append(_without_subfields(tag, content, marked))
    return written


def _may_be_unsound(text: str, fields: int) -> bool:
    """Deleting what is plain first is several times faster than searching it."""
    rest = text.encode("utf-8", "surrogatepass").translate(None, _PRINTABLE_ASCII)
    return (
        _ILLEGAL.search(rest.decode("utf-8", "surrogatepass")) is not None
        or text.count("\x1e") >= fields
        or "\x1f\x1f" in text
        or "\x1f\x1e" in text + "\x1e"
    )


def _without_subfields(tag: str, content: str, escaped: str) -> str:
    if tag == LEADER:
        return f"<leader>{escaped}</leader>"
    if is_control_field(tag, content):
        return f"{_control_start(tag)}{escaped}</controlfield>"
    return _field_start(tag, content) + "</datafield>"


@lru_cache(maxsize=4096)
def _field_start(tag: str, start: str) -> str:
    """`start` is as much of the content as shows that there are two indicators."""
    if is_control_tag(tag):
        _require_legal(tag, DELIMITER)
    if len(start.partition(DELIMITER)[0]) != 2:
        raise no_two_indicators(tag)
    first, second = (_attribute(_escaped(each)) for each in start[:2])
    return f'<datafield ind1="{first}" ind2="{second}" tag="{_attribute(_escaped(tag))}">'


@lru_cache(maxsize=4096)
def _control_start(tag: str) -> str:
    return f'<controlfield tag="{_attribute(_escaped(tag))}">'


@lru_cache(maxsize=4096)
def _between_subfields(escaped_code: str) -> str:
    code = long[1] if (long := LONG_CODE.fullmatch(escaped_code)) else escaped_code
    return f'{_END_OF_SUBFIELD}<subfield code="{_attribute(code)}">'


def _require_legal(tag: str, content: str) -> None:
    data = content if is_control_tag(tag) else content.replace(DELIMITER, "")
    if found := _ILLEGAL.search(data):
        place = "its leader" if tag == LEADER else tag
        raise ConversionError(f"{place} holds U+{ord(found[0]):04X}, which XML does not allow")


def _escaped(text: str) -> str:
    # A reader would turn a bare carriage return into a line feed.
    return (
        text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;").replace("\r", "&#13;")
    )


def _attribute(escaped: str) -> str:
    return escaped.translate(_ATTRIBUTE_ESCAPES)
