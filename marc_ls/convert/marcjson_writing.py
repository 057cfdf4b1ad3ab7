"""MARC-in-JSON from mnemonic text."""

import json

from marc_ls.convert.compiling import Compiled, is_control_field, sound_field
from marc_ls.convert.entries import ConversionError

START, SEPARATOR, END = b"[\n", b",\n", b"\n]\n"


def write(record: Compiled) -> bytes:
    value = {"leader": record.leader, "fields": list(map(member, record.tags, record.contents))}
    try:
        return json.dumps(value, ensure_ascii=False, check_circular=False).encode()
    except UnicodeEncodeError as error:
        code = ord(error.object[error.start])
        raise ConversionError(f"it holds U+{code:04X}, which is no character") from None


def member(tag: str, content: str) -> dict[str, object]:
    if is_control_field(tag, content):
        return {tag: content}
    indicators, subfields = sound_field(tag, content)
    members = [{code: value} for code, value in subfields]
    return {tag: {"ind1": indicators[0], "ind2": indicators[1], "subfields": members}}
