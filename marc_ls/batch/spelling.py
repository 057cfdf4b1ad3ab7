"""Between the text that people search for and type, and its spelling in a record."""

import unicodedata
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from itertools import accumulate
from typing import NamedTuple

from marc_ls.batch.arguments import composed
from marc_ls.syntax.marc8 import Marc8Error, value_to_unicode
from marc_ls.syntax.mnemonics import BRACES, REFERENCE, escape, escape_fixed, mnemonics, to_unicode
from marc_ls.syntax.patterns import pattern

# An escape changes what the bytes after it mean, so the rest of the value is one piece.
_PIECE = pattern(r"(?s)\{(?:esc|1B)\}.*|\x1b.*|\{[0-9A-Za-z]{1,12}\}|&#x[0-9A-Fa-f]{4,6};|.")
_BEYOND_ASCII = pattern(r"[A-Za-z]?[^\x00-\x7f]+")


class Replacement(NamedTuple):
    """Of a span of plain text, by plain text."""

    start: int
    end: int
    text: str


class Spelling(NamedTuple):
    """How one part of one record writes its text."""

    is_marc8: bool = False
    is_fixed: bool = False  # A control field or an indicator, where a backslash is a blank.

    def read(self, written: str) -> str:
        if self.is_fixed:
            written = written.replace("\\", " ")
        if "{" in written or "\x1b" in written or (self.is_marc8 and "&#x" in written):
            try:
                written = value_to_unicode(written, has_references=self.is_marc8)
            except Marc8Error:  # What cannot be read is carried as bytes.
                written = to_unicode(written)
        return written if written.isascii() else composed(written)

    def write(self, text: str) -> str:
        return self.respell(escape_fixed(text) if self.is_fixed else escape(text))

    def respell(self, written: str) -> str:
        """Mnemonic text with its letters as this record's character set needs them."""
        if not self.is_marc8 or written.isascii():
            return written
        return _BEYOND_ASCII.sub(lambda run: _as_marc8(run[0]), written)

    def replace(self, written: str, replacements: Iterable[Replacement]) -> str:
        """The spans are in `read(written)`. All else keeps its mnemonics and its accents' form."""
        plain = self.read(written)
        kept = self._cutter(written, plain)
        pieces, done = [], 0
        for start, end, text in replacements:
            pieces += [kept(done, start), self.write(text)]
            done = end
        return "".join([*pieces, kept(done, len(plain))])

    def _cutter(self, written: str, plain: str) -> Callable[[int, int], str]:
        """From a span of the plain text to its spelling."""
        if written == plain:
            return lambda start, end: written[start:end]
        letters = list(_letters(written))
        texts = list(map(self.read, letters))
        if "".join(texts) != plain:  # Some marks read otherwise beside their neighbours.
            letters, texts = [written], [plain]
        bounds = [0, *accumulate(map(len, texts))]

        def cut(start: int, end: int) -> str:
            pieces = []
            for index in range(bisect_right(bounds, start) - 1, bisect_left(bounds, end)):
                low, high = bounds[index], bounds[index + 1]
                is_whole = start <= low and high <= end
                part = plain[max(start, low) : min(end, high)]
                pieces.append(letters[index] if is_whole else self.write(part))
            return "".join(pieces)

        return cut


def _letters(written: str) -> Iterator[str]:
    """Each character with its marks, which come before it as mnemonics and after it in Unicode."""
    letter, is_open = "", False
    for piece in _PIECE.findall(written):
        if letter and not is_open and not _is_mark(piece[0]):
            yield letter
            letter = ""
        letter += piece
        mnemonic = mnemonics().get(piece[1:-1]) if BRACES.fullmatch(piece) else None
        is_open = bool(mnemonic and mnemonic.is_diacritic)
    if letter:
        yield letter


def _is_mark(character: str) -> bool:
    is_hangul_part = "\u1160" <= character <= "\u11ff"
    return is_hangul_part or bool(unicodedata.combining(character))


def _as_marc8(text: str) -> str:
    names = _mnemonic_names()
    letters: list[str] = []
    for character in composed(text):
        parts = unicodedata.normalize("NFD", character)
        is_known = character in names or not all(p.isascii() or p in names for p in parts)
        for part in character if is_known else parts:
            if part in names and _is_mark(part) and letters and not REFERENCE.match(letters[-1]):
                letters.insert(-1, names[part])
            elif part in names and not _is_mark(part):
                letters.append(names[part])
            else:
                letters.append(part if part.isascii() else f"&#x{ord(part):04X};")
    return "".join(letters)


@cache
def _mnemonic_names() -> dict[str, str]:
    """By the character, of those that are one byte of MARC-8."""
    return {
        each.text: f"{{{each.name}}}"
        for each in reversed(mnemonics().values())
        if len(each.marc8) == len(each.text) == 1
        and not (each.text.isascii() or each.is_byte or each.is_approximate)
    }
