"""Mnemonics, control characters and garbled encodings."""

import re

from marc_ls.lint.finding import Fault, Fix
from marc_ls.lint.rule import Faults, Reads, rule
from marc_ls.lint.scopes import (
    MNEMONIC,
    ODD_CHARACTER,
    shaped,
)
from marc_ls.standard.code_lists import nearest
from marc_ls.standard.model import FieldDefinition
from marc_ls.standard.wording import quote
from marc_ls.syntax.field import GARBLED_BYTES, Field
from marc_ls.syntax.head import Kind
from marc_ls.syntax.mnemonics import BRACES, mnemonics
from marc_ls.syntax.patterns import pattern

_TRAIL = f"[{GARBLED_BYTES}]"
_GARBLED = pattern(
    f"(?:[\xc2-\xdf]{_TRAIL}|[\xe0-\xef]{_TRAIL}{{2}}|\xf0{_TRAIL}{{3}})+|\ufffd+|[\ud800-\udfff]+"
)
_PUNCTUATION_AFTER_WORDS = "\xa0\xab\xbb\xae\u2019\u201c\u201d\u2013\u2014\u2026\u2122"
# U+0098 and U+009C are MARC's own marks round nonfiling text, and U+001B starts an escape.
_CONTROL = pattern(
    r"[\x00-\x1a\x1c-\x1f\x7f-\x97\x99-\x9b\x9d-\x9f]|\{(?:0[0-9A-F]|1[0-9AC-F]|7F|[gru]s)\}"
)
_ODD_TEXT = shaped(
    lambda field, _: field.tag and (field.oddities.character or field.oddities.mnemonic)
)
_JOINERS = {0x8D: "\u200d", 0x8E: "\u200c"}
_TERMINATORS = {0x1D: "record terminator", 0x1E: "field terminator", 0x1F: "subfield delimiter"}


@rule("warning", Reads.FIELD, ODD_CHARACTER, _GARBLED)
def garbled_encoding(field: Field, definition: FieldDefinition, match: re.Match[str]) -> Faults:
    r"""Text was read in the wrong encoding at some time, or a character was lost.

    UTF-8 read as Windows-1252 can be mended. A replacement character, or a byte that is not valid
    in the file's encoding, has to be retyped from the source. Such a byte does not compile, so it
    is an error.

    Faulty:
        =500  \\$aCafÃ© menu.
    Mended:
        =500  \\$aCafé menu.
    """
    if match[0][0] == "\ufffd":
        message = "U+FFFD stands where a character was lost in a conversion: retype it"
        yield Fault(*match.span(), message)
    elif match[0][0] >= "\ud800":
        code = ord(match[0][0])
        name = f"Byte {code & 0xFF:02X}" if 0xDC80 <= code <= 0xDCFF else f"U+{code:04X}"
        yield Fault(
            *match.span(),
            f"{name} is no character in this file's encoding: retype it",
            is_fatal=True,
        )
    elif meant := _as_utf8(match):
        message = f"{quote(match[0])} is UTF-8 that was read as Windows-1252: write {quote(meant)}"
        yield Fault(*match.span(), message, Fix(f"Change to {meant}", *match.span(), meant))


def _as_utf8(match: re.Match[str]) -> str | None:
    text = match[0]
    try:
        meant = b"".join(c.encode("latin-1" if c <= "\xff" else "cp1252") for c in text).decode()
    except UnicodeDecodeError:
        return None
    if len(meant) > 1 or text[0] in "\xc2\xe2\xcc\xef":
        return meant
    # A word may really end in an accented letter before a quotation mark or a dash.
    before, after = match.string[match.start() - 1], match.string[match.end() : match.end() + 1]
    if text[1] in _PUNCTUATION_AFTER_WORDS:
        is_mid_word = before.islower() or (after.islower() and not before.isupper())
        return meant if text[0] in "\xc3\xc4\xc5" and is_mid_word else None
    return meant if text[0] in "\xc3\xc4\xc5\xca\xe1" else None


@rule("warning", Reads.FIELD, _ODD_TEXT, _CONTROL)
def control_character(field: Field, definition: FieldDefinition, match: re.Match[str]) -> Faults:
    r"""A field holds a control character, such as a tab, a line feed or a MARC terminator.

    The escapes of MARC-8 and the marks round nonfiling text (U+0098, U+009C) are allowed.
    A terminator does not compile, so it is an error.

    Faulty:
        =500  \\$aOne{0A}two.
    Mended:
        =500  \\$aOne two.
    """
    # No other rule looks at the indicators of a local field.
    if match.start() < (
        field.head.data_start if definition.is_described else field.head.indicators_start
    ):
        return
    text = field.text
    code = ord(match[0] if len(match[0]) == 1 else mnemonics()[match[0][1:-1]].text)
    start, end = match.span()
    parts_words = code in (9, 10, 13) and text[start - 1] != " " and text[end : end + 1] not in " $"
    fix = Fix("Replace with a space" if parts_words else "Remove it", start, end, " " * parts_words)
    name = f"MARC's {_TERMINATORS[code]}" if code in _TERMINATORS else "a control character"
    if code in _JOINERS:
        message = (
            f"U+{code:04X} is a MARC-8 code left in Unicode text: write U+{ord(_JOINERS[code]):04X}"
        )
        yield Fault(
            start, end, message, Fix("Change to Unicode's joiner", start, end, _JOINERS[code])
        )
        return
    is_movable = field.head.kind is Kind.DATA and code < 0x80
    message = f"U+{code:04X} is {name}, which cannot be data: remove or retype it"
    # A control field has no subfields, so there a delimiter does no harm.
    is_fatal = code in _TERMINATORS and (code != 0x1F or field.head.kind is Kind.DATA)
    yield Fault(start, end, message, fix if is_movable else None, is_fatal=is_fatal)


@rule("warning", Reads.FIELD, MNEMONIC)
def misspelt_mnemonic(field: Field, definition: FieldDefinition) -> Faults:
    r"""Something that is nearly a character mnemonic would be compiled as plain text.

    Braces that hold nothing like a mnemonic are just braces.

    Faulty:
        =020  \\$a9780306406157$c[dollar]9.95
    Mended:
        =020  \\$a9780306406157$c{dollar}9.95
    """
    text = field.text
    if "dollar" in text:
        for match in re.finditer(
            r"[\[{]dollar[\])]|[\[(]dollar\}|\(dollar\)(?=\d)|\{dollar(?=\d)", text
        ):
            yield _misspelt(match, "dollar")
    if "{" in text:
        meant: dict[str, str | None] = {}
        for match in BRACES.finditer(text):
            name = match[1]
            if name not in mnemonics() and len(name) > 3 and (name in meant or len(meant) < 20):
                if name not in meant:
                    meant[name] = nearest(name.lower(), mnemonics(), cutoff=0.82)
                if closest := meant[name]:
                    yield _misspelt(match, closest)


def _misspelt(match: re.Match[str], name: str) -> Fault:
    fix = Fix(f"Change to {{{name}}}", *match.span(), f"{{{name}}}")
    return Fault(*match.span(), f"{quote(match[0])} is not a mnemonic: write {{{name}}}", fix)
