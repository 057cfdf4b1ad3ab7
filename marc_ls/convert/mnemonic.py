"""Mnemonic text, by the rule that reproduces MarcEdit's binaries. pymarc's own is lossy."""

import os
import re
from functools import cache

import pymarc

from marc_ls.convert.records import (
    RAW_BYTE,
    ConversionError,
    FlatRecord,
    control_field,
    data_field,
    new_record,
    texts,
)
from marc_ls.syntax.field import Field
from marc_ls.syntax.formatting import SPACING_FLAWS
from marc_ls.syntax.head import LEADER, Flaw, Kind, is_control_tag
from marc_ls.syntax.mnemonics import ESCAPED, mnemonics, to_unicode, tokens
from marc_ls.syntax.record import Record

_SPECIAL = re.compile("[${}\x00-\x1f\x7f\udc80-\udcff]")
_SPECIAL_IN_SUBFIELDS = re.compile("[${}\x00-\x1e\x7f\udc80-\udcff]")
_PLAIN_ASCII = bytes(range(0x1F, 0x7F)).translate(None, b"${}")
_USUAL_INDICATORS = {
    first + second: (first + second).replace(" ", "\\")
    for first in " 0123456789"
    for second in " 0123456789"
}
# Of several names for a byte, MarcEdit writes these.
_USUAL_NAMES = "alif ayn Dstrok dstrok softsign hardsign uml ring cedil ogon dotb ringb commab"

START = END = SEPARATOR = b""


def write(record: pymarc.Record) -> bytes:
    for field in record.fields:
        if field.tag.upper() in (LEADER, "000"):
            raise ConversionError(
                f"it has a field tagged {field.tag}, which would be read as a leader"
            )
    try:
        return (to_text(record) + "\n").replace("\n", os.linesep).encode()
    except UnicodeEncodeError:
        raise ConversionError("it holds half of a surrogate pair") from None


def to_text(record: pymarc.Record) -> str:
    leader = str(record.leader)
    names = _names(is_unicode=leader[9:10] == "a")
    lines = [f"={LEADER}  {_escape_fixed(leader, names, blank=' ')}"]
    for field in record.fields:
        if field.control_field:
            data = _escape_fixed(field.data or "", names)
        else:
            data = _escape_fixed(field.indicator1 + field.indicator2, names)
            data += "".join(["$" + _escape(code + value, names) for code, value in field.subfields])
        lines.append(f"={field.tag}  {data}")
    return "\n".join(lines) + "\n"


def flat_to_text(record: FlatRecord) -> str:
    names = _names(is_unicode=record.leader[9] == "a")
    lines = [f"={LEADER}  {_escape_fixed(record.leader, names, blank=' ')}"]
    has_special = _has_special("".join(record.contents))
    for tag, content in zip(record.tags, record.contents, strict=True):
        if tag < "010" and is_control_tag(tag):
            lines.append(f"={tag}  {_escape_fixed(content, names)}")
            continue
        indicators, delimiter, rest = content.partition("\x1f")
        if has_special and _SPECIAL_IN_SUBFIELDS.search(rest):
            rest = _SPECIAL_IN_SUBFIELDS.sub(lambda match: names[match[0]], rest)
        indicators = _USUAL_INDICATORS.get(indicators) or _escape_fixed(indicators, names)
        lines.append(f"={tag}  {indicators}{delimiter}{rest}")
    return "\n".join(lines).replace("\x1f", "$") + "\n"


def _has_special(text: str) -> bool:
    """Deleting what is plain first is several times faster than searching it."""
    rest = text.encode("utf-8", "surrogatepass").translate(None, _PLAIN_ASCII)
    return _SPECIAL_IN_SUBFIELDS.search(rest.decode("utf-8", "surrogatepass")) is not None


def _escape(text: str, names: dict[str, str]) -> str:
    return _SPECIAL.sub(lambda match: names[match[0]], text) if _SPECIAL.search(text) else text


def _escape_fixed(text: str, names: dict[str, str], blank: str = "\\") -> str:
    return _escape(text, names).replace("\\", "{bsol}").replace(" ", blank)


@cache
def _names(is_unicode: bool) -> dict[str, str]:
    """In a Unicode record a name would stand for a character, so a stray byte is written in hex."""
    by_byte = {byte: f"{byte:02X}" for byte in range(256)} | {0x1B: "esc"}
    if not is_unicode:
        table = mnemonics()
        for mnemonic in [*table.values(), *(table[name] for name in _USUAL_NAMES.split())]:
            if len(mnemonic.marc8) == 1 and mnemonic.marc8[0] >= 0x80 and not mnemonic.is_byte:
                by_byte[mnemonic.marc8[0]] = mnemonic.name
    names = {
        bytes([byte]).decode("ascii", "surrogateescape"): name for byte, name in by_byte.items()
    }
    return {character: f"{{{name}}}" for character, name in names.items()} | ESCAPED


def from_text(record: Record, first_line: int = 0) -> pymarc.Record:
    """Compile one record. Anything that would need a guess is refused."""
    leader = record.first(LEADER)
    is_unicode = record.leader[9:10] == "a"
    fields = []
    has_begun = is_cut = False
    for line, field in enumerate(record.fields, first_line + 1):
        if field.head.kind is Kind.BLANK:
            is_cut = has_begun
        elif field.head.kind is not Kind.COMMENT:
            has_begun = True
            try:
                if is_cut:
                    raise ConversionError("a blank line cuts it off from its record")
                tag, data = _tag_and_data(field)
                if field is not leader:
                    fields.append(_compile_field(tag, data, is_unicode))
            except ConversionError as error:
                raise ConversionError(f"line {line}: {error}") from None
    compiled = new_record(_decode(leader.data, is_unicode) if leader else "", fields)
    if not is_unicode:
        _refuse_mixed_encodings(compiled)
    return compiled


def _tag_and_data(field: Field) -> tuple[str, str]:
    head, text = field.head, field.text
    if RAW_BYTE.search(text):
        raise ConversionError("it holds a byte that is no character in the file's encoding")
    flaws = {defect.flaw for defect in head.defects}
    if field.tag and flaws.intersection(SPACING_FLAWS) and not flaws & {Flaw.STRAY, Flaw.BAD_TAG}:
        return field.tag, text[head.indicators_start :]
    if head.kind is Kind.WRAPPED:
        raise ConversionError("it does not start a field: join it to the line above")
    if text[:1] != "=" or text[4:6] != "  " or head.kind is Kind.PASTED:
        raise ConversionError("it is not written as =TAG, two spaces and data")
    return text[1:4], text[6:]


def _compile_field(tag: str, data: str, is_unicode: bool) -> pymarc.Field:
    if is_control_tag(tag):
        return control_field(tag, _decode(data.replace("\\", " "), is_unicode))
    indicators, *parts = data.split("$")
    decoded = [_decode(part, is_unicode) for part in parts]
    indicators = _decode(indicators.replace("\\", " "), is_unicode)
    return data_field(tag, indicators, [(part[:1], part[1:]) for part in decoded])


def _decode(text: str, is_unicode: bool) -> str:
    if "{" not in text:
        return text
    if is_unicode:
        return to_unicode(text, raw_bytes=True)
    return "".join(
        token if isinstance(token, str) else token.marc8.decode("ascii", "surrogateescape")
        for token in tokens(text)
    )


def _refuse_mixed_encodings(record: pymarc.Record) -> None:
    beyond_ascii = [(tag, text) for tag, text in texts(record) if not text.isascii()]
    marc8 = next((tag for tag, text in beyond_ascii if RAW_BYTE.search(text)), None)
    unicode = next(
        (tag for tag, text in beyond_ascii if not RAW_BYTE.sub("", text).isascii()), None
    )
    if marc8 and unicode:
        raise ConversionError(
            f"{marc8} has MARC-8 mnemonics and {unicode} has Unicode text: set Leader/09 to a"
        )
