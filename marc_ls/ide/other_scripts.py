"""Text in other scripts: what MARC-8's escapes stand for."""

import re
import unicodedata

from marc_ls.syntax.marc8 import Marc8Error, value_to_unicode
from marc_ls.syntax.mnemonics import readable

_ESCAPE = re.compile(r"(?:\{(?:esc|1B)\}|\x1b)(?![bgps])")
_DIRECTION_MARKS = re.compile("[\u200e\u200f\u202a-\u202e\u2066-\u2069]")


def legible(value: str) -> str:
    """One subfield's value as a reader would see it, in whichever script."""
    if "{esc}" in value or "{1B}" in value or "\x1b" in value or "&#x" in value:
        try:
            return unicodedata.normalize("NFC", value_to_unicode(value))
        except Marc8Error:
            pass
    return readable(value)


def without_direction_marks(text: str) -> str:
    return _DIRECTION_MARKS.sub("", text)


def has_escaped_script(text: str) -> bool:
    """Whether it holds MARC-8 that nobody can read, unlike accents, subscripts and superscripts."""
    return _ESCAPE.search(text) is not None
