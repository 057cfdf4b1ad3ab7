"""One line of mnemonic text."""

from typing import NamedTuple

from marc_ls.syntax.head import Head, Kind, read_head
from marc_ls.syntax.pasted import FOREIGN_DELIMITERS
from marc_ls.syntax.patterns import pattern

# How Windows-1252 and Latin-1 show the bytes 80-BF, which continue a character in UTF-8.
GARBLED_BYTES = "\x80-\xbf" + bytes(range(0x80, 0xA0)).decode("cp1252", "ignore")
ODD_CHARACTERS = f"\x00-\t\v-\x1f\x7f{GARBLED_BYTES}{FOREIGN_DELIMITERS}\ud800-\udfff\ufffd"
ODD_CHARACTER = pattern(f"[{ODD_CHARACTERS}]")
# By "=245  10" or "=008  ". Real files hold a few hundred of these.
_REGULAR_HEADS: dict[str, Head] = {}
_MOST_HEADS = 10_000


class Subfield(NamedTuple):
    code: str  # "$" where the delimiter has no code after it.
    value: str
    start: int  # Of the delimiter.
    value_start: int
    end: int


class Oddities(NamedTuple):
    """What few lines have, and only those need be searched for."""

    character: bool  # A control character, or a trace of another encoding or notation.
    mnemonic: bool  # Or something like one.
    delimiter: bool  # With no value, with an opening space, or in a field that takes none.


class Field:
    """A parsed line. Blank lines, comments and wrapped lines are fields with no tag."""

    __slots__ = ("_oddities", "_subfields", "codes", "head", "line", "tag", "text")

    def __init__(self, text: str, line: int = 0, like: "Field | None" = None) -> None:
        """`like` is a field known to have the same head and codes, which saves finding them."""
        self.text = text
        self.line = line  # In its record.
        self._subfields: list[Subfield] | None = None
        self._oddities: Oddities | None = None
        self.head: Head
        self.codes: str
        self.head, self.codes = (like.head, like.codes) if like else _parse(text)
        self.tag = self.head.tag

    def __repr__(self) -> str:
        return f"Field({self.text!r})"

    @property
    def subfields(self) -> list[Subfield]:
        if self._subfields is None:
            self._subfields = subfields = []
            end = self.head.data_start
            for part in self.text.split("$")[1:] if self.codes else ():
                start, end, value = end, end + 1 + len(part), part[1:]
                subfields.append(Subfield(part[:1] or "$", value, start, end - len(value), end))
        return self._subfields

    def each(self, codes: str) -> list[Subfield]:
        """The subfields that have one of these codes."""
        return [subfield for subfield in self.subfields if subfield.code in codes]

    def first(self, code: str) -> Subfield | None:
        index = self.codes.find(code)
        return self.subfields[index] if index >= 0 else None

    def value(self, code: str) -> str:
        """The text of the first subfield with this code, or nothing."""
        return subfield_value(self.text, code) if self.codes else ""

    @property
    def data(self) -> str:
        """A control field's text, with its blanks as spaces."""
        return self.text[self.head.data_start :].replace("\\", " ")

    @property
    def fixed_data(self) -> str:
        """A fixed field's text as it was meant: # and the like are read as blanks too."""
        return as_blanks(self.text[self.head.data_start :])

    @property
    def oddities(self) -> Oddities:
        if self._oddities is None:
            text = self.text
            is_ordinary = text.isascii() and text.isprintable()
            self._oddities = Oddities(
                character=not is_ordinary and ODD_CHARACTER.search(text) is not None,
                mnemonic="{" in text or "dollar" in text,
                delimiter=_is_hollow(text) if self.codes else "$" in text,
            )
        return self._oddities


def subfield_value(line: str, code: str) -> str:
    return line.partition("$" + code)[2].partition("$")[0]


def as_blanks(fixed: str) -> str:
    return fixed.replace("\\", " ").replace("#", " ").replace("^", " ").replace("\xa0", " ")


def tag_of(line: str) -> str:
    """The same as Field(line).tag, and for most lines far faster."""
    head = _REGULAR_HEADS.get(line[:8]) if line[8:9] == "$" else None
    return (head or _parse(line)[0]).tag


def _is_hollow(text: str) -> bool:
    _, *parts = text.split("$")
    return min(map(len, parts)) < 2 or parts[0][1] == " "


def _parse(text: str) -> tuple[Head, str]:
    start, *parts = text.split("$")
    head = _REGULAR_HEADS.get(start if parts else text[:6])
    if head is None or len(text) == 6:
        head = read_head(text)
        is_regular = not head.defects and head.kind in (Kind.CONTROL, Kind.DATA)
        if is_regular and len(_REGULAR_HEADS) < _MOST_HEADS:
            _REGULAR_HEADS[text[: head.data_start]] = head
    return head, "".join([part[:1] or "$" for part in parts]) if head.kind is Kind.DATA else ""
