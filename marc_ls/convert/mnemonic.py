"""Fields as mnemonic text, by the rule that reproduces MarcEdit's binaries.

Nothing is refused. A fault is written so that `check` finds it and a cataloguer can mend it.
"""

from collections.abc import Iterable
from functools import cache, lru_cache
from typing import NamedTuple, TypeVar

from marc_ls.convert.compiling import LEADER_LENGTH
from marc_ls.convert.entries import SECOND_LEADER, Entry, Note
from marc_ls.syntax.head import LEADER
from marc_ls.syntax.marc8_evidence import HEX_BYTE
from marc_ls.syntax.mnemonics import (
    RAW_BYTE,
    byte_names,
    escape,
    escape_fixed,
    mnemonics,
    with_visible_blanks,
)
from marc_ls.syntax.patterns import pattern
from marc_ls.syntax.splitting import starts_with_leader

# The structure of binary MARC is left out of these.
_PLAIN_BYTES = bytes(range(0x1E, 0x7F)).translate(None, b"${}")
_SPECIAL = pattern("[${}\x00-\x1d\x7f\udc80-\udcff]")
_ESCAPED_LONG_CODE = pattern(r"(?<=\x1f)\{lcub\}code:([^{}]*)\{rcub\}")
_USUAL_TAG = pattern("(?!000)[0-9]{3}")
# Of several names for a byte, MarcEdit writes these.
_USUAL_NAMES = "alif ayn Dstrok dstrok softsign hardsign uml ring cedil ogon dotb ringb commab"
_CONTROL_TAGS = frozenset(f"00{digit}" for digit in range(1, 10))
_LEADER_START = f"={LEADER}  "
_Part = TypeVar("_Part")


class Line(NamedTuple):
    """A leader or a field that has been read."""

    text: str
    note: Note | None = None


def entry_of(lines: list[Line], original: bytes, notes: Iterable[Note] = ()) -> Entry:
    texts = [text for text, _ in in_text_order(lines, lines)]
    all_notes = [*notes, *(line.note for line in lines if line.note)]
    if "" in texts:
        message = "its leader is given again as a field, which was passed over"
        all_notes.append(Note(message, SECOND_LEADER))
    return Entry("\n".join(filter(None, texts)) + "\n\n", original, tuple(all_notes))


def in_text_order(lines: list[Line], parts: list[_Part]) -> list[tuple[str, _Part]]:
    """Each line's text with the part of the file that it came from, the leader first.

    Another leader would start a new record. So a mere copy has no text, and any other a bad tag.
    """
    ordered: list[tuple[str, _Part]] = []
    leader = None
    for (text, _), part in zip(lines, parts, strict=True):
        if not text.startswith(_LEADER_START):
            ordered.append((text, part))
        elif leader is None:
            ordered.insert(0, (leader := text, part))
        elif _leader_codes(text) == _leader_codes(leader):
            ordered.append(("", part))
        else:
            ordered.append((f"={{{LEADER}}}{text[4:]}", part))
    return ordered


def _leader_codes(line: str) -> str:
    """Without the lengths, and however blanks are shown."""
    return (line[11:18] + line[23:]).replace("^", " ").replace("#", " ")


def leader_line(leader: str) -> Line:
    return Line(_LEADER_START + escape(leader).replace("\\", "{bsol}"))


def control_line(tag: str, data: str) -> Line:
    if tag == LEADER or (tag == "000" and len(data) == LEADER_LENGTH):
        return leader_line(data)
    return Line(_line(tag, escape_fixed(data)))


def data_line(tag: str, indicators: str, subfields: Iterable[tuple[str, str]]) -> Line:
    data = escape_fixed(indicators) + "".join(
        [
            "$" + escape(code + value) if len(code) == 1 else _odd_subfield(code, value)
            for code, value in subfields
        ]
    )
    if tag in _CONTROL_TAGS:
        note = Note(f"its {tag} has subfields, which a control field can hold only as plain text")
        return Line(_line(tag, data), note)
    return Line(_line(tag, data))


def _odd_subfield(code: str, value: str) -> str:
    """Written as it is, the code would take or give letters of the value."""
    shown = "".join(each if escape(each) == each else "?" for each in code)
    return f"${{code:{shown}}}{escape(value)}" if code or value else "$"


def _line(tag: str, data: str) -> str:
    if _USUAL_TAG.fullmatch(tag):
        return f"={tag}  {data}"
    line = f"={escape(tag)}  {data}"
    return f"={{{escape(tag)}}}  {data}" if starts_with_leader(line) else line


def binary_text(leader: str, tags: list[str], contents: list[str], is_marc8: bool) -> str:
    """The text for fields that are given as binary MARC has them, delimiters and all."""
    if _has_special("".join(contents)):
        names = _marc8_names() if is_marc8 else byte_names()
        contents = [_named(each, names) if _SPECIAL.search(each) else each for each in contents]
    lines = [leader_line(leader).text]
    for tag, content in zip(tags, contents, strict=True):
        if tag in _CONTROL_TAGS:
            lines.append(f"={tag}  " + with_visible_blanks(content).replace("\x1f", "{1F}"))
        else:
            indicators, delimiter, subfields = content.partition("\x1f")
            lines.append(_start(tag, indicators, delimiter) + subfields)
    return "\n".join(lines).replace("\x1f", "$").replace("\x1e", "{1E}") + "\n\n"


@lru_cache(maxsize=4096)
def _start(tag: str, indicators: str, delimiter: str) -> str:
    """A file has a few hundred of these."""
    return _line(tag, with_visible_blanks(indicators) + "$" * len(delimiter))


def _named(content: str, names: dict[str, str]) -> str:
    text = _SPECIAL.sub(lambda special: names[special[0]], content)
    # A code that is too long has come from text, as binary MARC cannot hold one.
    return _ESCAPED_LONG_CODE.sub(r"{code:\1}", text) if "code:" in text else text


def _has_special(text: str) -> bool:
    """Deleting what is plain first is several times faster than searching it."""
    rest = text.encode("utf-8", "surrogatepass").translate(None, _PLAIN_BYTES)
    return _SPECIAL.search(rest.decode("utf-8", "surrogatepass")) is not None


def with_marc8_names(text: str) -> str:
    """Text whose bytes beyond ASCII, raw or in hex, are written by their names in MARC-8."""
    names = _marc8_names()
    text = HEX_BYTE.sub(lambda byte: chr(0xDC00 + int(byte[1], 16)), text)
    return RAW_BYTE.sub(lambda byte: names[byte[0]], text)


@cache
def _marc8_names() -> dict[str, str]:
    """In a Unicode record a name would stand for a character, so there a byte is written in hex."""
    table = mnemonics()
    return byte_names() | {
        each.marc8.decode("ascii", "surrogateescape"): f"{{{each.name}}}"
        for each in [*table.values(), *(table[name] for name in _USUAL_NAMES.split())]
        if len(each.marc8) == 1 and each.marc8[0] >= 0x80
        if not (each.is_byte or each.is_approximate)
    }
