"""Binary MARC from mnemonic text."""

from itertools import accumulate, chain

from marc_ls.convert.compiling import (
    DELIMITER,
    LEADER_LENGTH,
    Compiled,
    require_indicators,
)
from marc_ls.convert.entries import ConversionError
from marc_ls.lint.rules.records import LONGEST_FIELD, LONGEST_RECORD
from marc_ls.syntax.leader import SIZES, misleading_sizes
from marc_ls.syntax.mnemonics import LONG_CODE

START = SEPARATOR = END = b""
END_OF_RECORD, END_OF_FIELD = b"\x1d", b"\x1e"


def write(record: Compiled, codec: str = "utf-8") -> bytes:
    leader, tags, contents = record
    _require_true_leader(leader)
    text = "\x1e".join([*contents, ""])
    require_indicators(record)
    if "\x1d" in text or "{" in text or text.count("\x1e") != len(tags):
        for tag, content in zip(tags, contents, strict=True):
            _require_plain_data(tag, content)
    try:
        body = text.encode(codec, "surrogateescape")
    except UnicodeEncodeError as error:
        tag = tags[text.count("\x1e", 0, error.start)]
        code = ord(text[error.start])
        raise ConversionError(f"{tag} holds U+{code:04X}, which is not in {codec}") from None
    lengths = [len(field) + 1 for field in body.split(END_OF_FIELD)[:-1]]
    base = LEADER_LENGTH + 12 * len(tags) + 1
    length = base + len(body) + 1
    if length > LONGEST_FIELD:
        _require_room(tags, lengths, length)
    head = f"{length:05}{leader[5:12]}{base:05}{leader[17:]}{directory_of(tags, lengths)}"
    return head.encode() + END_OF_FIELD + body + END_OF_RECORD


def directory_of(tags: list[str], lengths: list[int]) -> str:
    entries = zip(tags, lengths, accumulate(lengths, initial=0), strict=False)
    return "%s%04d%05d" * len(tags) % tuple(chain.from_iterable(entries))


def _require_true_leader(leader: str) -> None:
    for position in misleading_sizes(leader):
        size, _, meaning = SIZES[position]
        raise ConversionError(
            f"Leader/{position}, {meaning}, is {leader[position]}, "
            f"so other programs would misread the binary record: make it {size}"
        )
    _require_plain_data("its leader", leader)


def _require_plain_data(tag: str, content: str) -> None:
    for terminator in "\x1d\x1e":
        if terminator in content:
            raise ConversionError(
                f"{tag} holds U+{ord(terminator):04X}, "
                "which binary MARC keeps for its own structure"
            )
    for subfield in content.split(DELIMITER)[1:] if "{" in content else ():
        if code := LONG_CODE.match(subfield):
            raise ConversionError(
                f'{tag} has the subfield code "{code[1]:.20}", '
                "where binary MARC has room for one character"
            )


def _require_room(tags: list[str], lengths: list[int], total: int) -> None:
    for tag, length in zip(tags, lengths, strict=True):
        if length > LONGEST_FIELD:
            raise ConversionError(
                f"{tag} is {length:,} bytes long, and binary MARC holds at most 9,999"
            )
    if total > LONGEST_RECORD:
        raise ConversionError(f"it is {total:,} bytes long, and binary MARC holds at most 99,999")
