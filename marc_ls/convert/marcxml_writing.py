"""MARCXML from mnemonic text."""

import re
from functools import lru_cache

from marc_ls.convert.compiling import Compiled, is_control_field, sound_field
from marc_ls.convert.entries import ConversionError
from marc_ls.syntax.head import LEADER

START = (
    b'<?xml version="1.0" encoding="UTF-8"?>\n<collection xmlns="http://www.loc.gov/MARC21/slim">\n'
)
SEPARATOR = b""
END = b"</collection>\n"

ILLEGAL_CHARACTERS = "\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff"
_ILLEGAL = re.compile(f"[{ILLEGAL_CHARACTERS}]")
_ATTRIBUTE_ESCAPES = str.maketrans({'"': "&quot;", "\n": "&#10;", "\t": "&#9;"})


def write(record: Compiled) -> bytes:
    fields = map(element, record.tags, record.contents)
    return "".join(["<record>", element(LEADER, record.leader), *fields, "</record>\n"]).encode()


def element(tag: str, content: str) -> str:
    if is_control_field(tag, content):
        _require_legal(tag, content)
        if tag == LEADER:
            return f"<leader>{_escaped(content)}</leader>"
        return f'<controlfield tag="{_attribute(tag)}">{_escaped(content)}</controlfield>'
    indicators, subfields = sound_field(tag, content)
    data = content.replace("\x1f", "")
    if "&" in data or "<" in data or ">" in data or not data.isprintable():
        _require_legal(tag, data)
        subfields = [(code, _escaped(value)) for code, value in subfields]
    inner = "".join([f"{_subfield_start(code)}{value}</subfield>" for code, value in subfields])
    return f"{_field_start(tag, indicators)}{inner}</datafield>"


@lru_cache(maxsize=4096)
def _field_start(tag: str, indicators: str) -> str:
    first, second = map(_attribute, indicators)
    return f'<datafield ind1="{first}" ind2="{second}" tag="{_attribute(tag)}">'


@lru_cache(maxsize=4096)
def _subfield_start(code: str) -> str:
    return f'<subfield code="{_attribute(code)}">'


def _require_legal(tag: str, text: str) -> None:
    if found := _ILLEGAL.search(text):
        place = "its leader" if tag == LEADER else tag
        raise ConversionError(f"{place} holds U+{ord(found[0]):04X}, which XML does not allow")


def _escaped(text: str) -> str:
    # A reader would turn a bare carriage return into a line feed.
    return (
        text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;").replace("\r", "&#13;")
    )


def _attribute(text: str) -> str:
    return _escaped(text).translate(_ATTRIBUTE_ESCAPES)
