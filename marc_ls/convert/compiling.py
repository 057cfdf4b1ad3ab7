"""Mnemonic text as a leader and fields, for the writers. Whatever needs a guess is refused."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple, TypeVar

from marc_ls.convert.entries import ConversionError
from marc_ls.syntax.field import Field
from marc_ls.syntax.formatting import SPACING_FLAWS
from marc_ls.syntax.head import LEADER, Flaw, Kind, is_control_tag
from marc_ls.syntax.mnemonics import LONG_CODE, RAW_BYTE, escape, to_marc8, to_unicode
from marc_ls.syntax.patterns import pattern
from marc_ls.syntax.splitting import split_lines, starts_with_leader

LEADER_LENGTH = 24
DELIMITER = "\x1f"
# A line whose notation needs no thought: its tag, the part where \ is a blank, and its subfields.
_PLAIN_LINE = pattern(
    r"^=((00[1-9]|LDR)|0[1-9][0-9]|[1-9][0-9][0-9])  ?+((?(2).+|[!-#%-~]{2}(?=\$)))(.*)$",
    re.MULTILINE,
)
_SUBFIELD = pattern(rf"\x1f(?:{LONG_CODE.pattern}|([^\x1f]?))([^\x1f]*)")
_INDICATORS = pattern("[0-9 ]{2}")
_USUAL_STARTS = frozenset(a + b + DELIMITER for a in " 0123456789" for b in " 0123456789")
_Part = TypeVar("_Part")


class Compiled(NamedTuple):
    """Each field's content is as in binary MARC. A byte is carried as a surrogate escape."""

    leader: str
    tags: list[str]
    contents: list[str]


def compile_record(text: str, first_line: int = 0) -> Compiled:
    tags, contents = compile_fields(text, first_line)
    if LEADER not in tags[:1]:
        raise ConversionError("it has no leader")
    # Spaces that an editor left at the end of the line are no part of it.
    leader = contents[0][:LEADER_LENGTH] + contents[0][LEADER_LENGTH:].rstrip(" ")
    if len(leader) != LEADER_LENGTH:
        raise ConversionError(f"its leader has {len(leader)} characters, not 24")
    if not leader.isascii():
        raise ConversionError("its leader has characters that are not ASCII")
    record = Compiled(leader, tags[1:], contents[1:])
    if LEADER in record.tags:
        raise ConversionError("it has a second leader")
    if leader[9] != "a" and "{" in text and not text.isascii():
        _refuse_mixed_encodings(record)
    return record


def compile_fields(
    text: str, first_line: int = 0, is_unicode: bool = False
) -> tuple[list[str], list[str]]:
    """The tag and content of each line. A leader of its own may say that the text is Unicode."""
    rows = _rows(text, first_line)
    tags = [row[0] for row in rows]
    contents = [
        fixed.replace("\\", " ") + subfields.replace("$", DELIMITER)
        for _, _, fixed, subfields in rows
    ]
    if "{" in text or DELIMITER in text:
        is_unicode = is_unicode or (tags[:1] == [LEADER] and contents[0][9:10] == "a")
        for index, (tag, _, fixed, subfields) in enumerate(rows):
            if "{" in fixed or "{" in subfields or DELIMITER in fixed + subfields:
                contents[index] = _decoded(tag, fixed, subfields, is_unicode)
    return tags, contents


def _rows(text: str, first_line: int) -> list[tuple[str, str, str, str]]:
    """Asking `Field` about each line would take ten times as long as all else."""
    lines = split_lines(text)
    plain = "\n".join(lines).rstrip("\n")
    rows = _PLAIN_LINE.findall(plain)
    if len(rows) > plain.count("\n") and (plain.isascii() or not RAW_BYTE.search(plain)):
        return rows
    return list(_parsed_rows(lines, first_line))


def _parsed_rows(lines: list[str], first_line: int) -> Iterator[tuple[str, str, str, str]]:
    has_begun = is_cut = False
    for number, field in enumerate(map(Field, lines), first_line + 1):
        if field.head.kind is Kind.BLANK:
            is_cut = has_begun
        elif field.head.kind is not Kind.COMMENT:
            has_begun = True
            try:
                if is_cut:
                    raise ConversionError("a blank line cuts it off from its record")
                tag, data = _tag_and_data(field)
            except ConversionError as error:
                raise ConversionError(f"line {number}: {error}") from None
            fixed = data if is_control_tag(tag) else data.partition("$")[0]
            yield tag, "", fixed, data[len(fixed) :]


def _tag_and_data(field: Field) -> tuple[str, str]:
    head, text = field.head, field.text
    if RAW_BYTE.search(text):
        raise ConversionError("it holds a byte that is no character in the file's encoding")
    flaws = {defect.flaw for defect in head.defects}
    is_understood = flaws.intersection(SPACING_FLAWS) or field.tag == LEADER
    # A library system's own field may be empty.
    is_understood = is_understood or (flaws == {Flaw.NO_DATA} and not field.tag.isdigit())
    is_garbled = flaws & {Flaw.STRAY, Flaw.BAD_TAG, Flaw.NO_EQUALS} or head.kind is Kind.PASTED
    if field.tag and is_understood and not is_garbled:
        return field.tag, text[head.indicators_start :]
    if head.kind is Kind.WRAPPED:
        raise ConversionError("it does not start a field: join it to the line above")
    tag = text[1:4]
    if text[:1] != "=" or text[4:6] != "  " or head.kind is Kind.PASTED:
        raise ConversionError("it is not written as =TAG, two spaces and data")
    if starts_with_leader(text):
        return LEADER, text[6:]
    if tag == "000" or not tag.isascii() or escape(tag) != tag:
        raise ConversionError(f"{tag!r} is not a tag")
    return tag, text[6:]


def _decoded(tag: str, fixed: str, subfields: str, is_unicode: bool) -> str:
    """Each subfield on its own, as a diacritic must not pass to the next."""
    parts = [
        part if "{" not in part else to_unicode(part, True) if is_unicode else to_marc8(part)
        for part in [fixed.replace("\\", " "), *subfields.split("$")[1:]]
    ]
    if not is_control_tag(tag) and any(DELIMITER in part for part in parts):
        raise ConversionError(f"{tag} holds U+001F, which MARC keeps for its own structure")
    return DELIMITER.join(parts)


def _refuse_mixed_encodings(record: Compiled) -> None:
    fields = list(zip(record.tags, record.contents, strict=True))
    marc8 = next((tag for tag, text in fields if RAW_BYTE.search(text)), None)
    unicode = next((tag for tag, text in fields if not RAW_BYTE.sub("", text).isascii()), None)
    if marc8 and unicode:
        raise ConversionError(
            f"{marc8} has MARC-8 mnemonics and {unicode} has Unicode text: set Leader/09 to a"
        )


def is_control_field(tag: str, content: str) -> bool:
    """Library systems have control fields of their own, such as Aleph's FMT."""
    if tag.isdigit():
        return tag < "010"
    return DELIMITER not in content and not _INDICATORS.fullmatch(content)


def split_field(content: str) -> tuple[str, list[tuple[str, str]]]:
    """A data field's indicators, and the code and value of each subfield."""
    if "{" in content:
        subfields = [(long + code, value) for long, code, value in _SUBFIELD.findall(content)]
        return content.partition(DELIMITER)[0], subfields
    indicators, *parts = content.split(DELIMITER)
    return indicators, [(part[:1], part[1:]) for part in parts]


def sound_field(tag: str, content: str) -> tuple[str, list[tuple[str, str]]]:
    """The same, for the formats that have a place for each indicator and code."""
    indicators, subfields = split_field(content)
    if len(indicators) != 2:
        raise no_two_indicators(tag)
    require_codes(tag, content)
    return indicators, subfields


def require_codes(tag: str, content: str) -> None:
    if DELIMITER * 2 in content + DELIMITER:
        raise ConversionError(f"{tag} has a delimiter with no subfield code")


def require_indicators(record: Compiled) -> None:
    for tag, content in zip(record.tags, record.contents, strict=True):
        if content[:3] in _USUAL_STARTS or is_control_field(tag, content):
            continue
        indicators = content.partition(DELIMITER)[0]
        # A library system fills its own alphabetic fields as it pleases.
        if len(indicators) != 2 and tag.isdigit():
            raise no_two_indicators(tag)
        if not indicators.isascii():
            raise ConversionError(f"{tag} has an indicator that is not ASCII")


def no_two_indicators(tag: str) -> ConversionError:
    return ConversionError(f"{tag} does not have two indicators before its first subfield")


def revised_parts(
    old: list[tuple[str, _Part]], text: str, write: Callable[[str, str], _Part]
) -> list[_Part]:
    """A Unicode record's parts for a new text, given each old part with its line.

    A line that is unchanged keeps its part, so whatever is odd in that stays as it was.
    """
    unused = old.copy()
    parts = []
    for line in split_lines(text):
        kept = next((pair for pair in unused if pair[0] == line), None) if line else None
        if kept:
            unused.remove(kept)
            parts.append(kept[1])
        else:
            parts += map(write, *compile_fields(line, is_unicode=True))
    # What has no line is a copy of the leader.
    return parts[:1] + [part for line, part in unused if not line] + parts[1:]
