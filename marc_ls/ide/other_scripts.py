"""Text in other scripts: what MARC-8's escapes stand for, and what $6 pairs."""

import re
import unicodedata

from marc_ls.forms.form import Part
from marc_ls.syntax.marc8 import Marc8Error, value_to_unicode
from marc_ls.syntax.mnemonics import readable

_ESCAPE = re.compile(r"(?:\{(?:esc|1B)\}|\x1b)(?![bgps])")
_DIRECTION_MARKS = re.compile("[\u200e\u200f\u202a-\u202e\u2066-\u2069]")
_LINKAGE = re.compile(r"\W*([0-9]{3})-([0-9]+)(?:/([^/]*))?(/r)?")
# MARC-8's own names for scripts, and those of ISO 15924 that stand for the same.
_SCRIPTS = {
    "Arabic": ("(3", "(4", "Arab", "160"),
    "Latin": ("(B", "Latn", "215"),
    "Chinese, Japanese or Korean": ("$1", "Hani", "Hans", "Hant", "Jpan", "Kore"),
    "Cyrillic": ("(N", "(Q", "Cyrl", "220"),
    "Greek": ("(S", "Grek", "200"),
    "Hebrew": ("(2", "Hebr", "125"),
}


def legible(value: str) -> str:
    """One subfield's value as a reader would see it, in whichever script."""
    if "{esc}" in value or "{1B}" in value or "\x1b" in value or "&#x" in value:
        try:
            return unicodedata.normalize("NFC", value_to_unicode(value))
        except Marc8Error:
            pass
    return readable(value)


def linkage_parts(value: str) -> list[Part]:
    """A $6 taken apart."""
    match = _LINKAGE.match(without_direction_marks(readable(value)))
    if not match:
        return []
    tag, number, script, direction = match.groups()
    if script == "r":
        script, direction = "", "/r"
    name = next((name for name, codes in _SCRIPTS.items() if script in codes), "")
    parts = [
        Part(tag, "The tag of its partner" if int(number) else "The field that this stands for"),
        Part(number, "The number that the two share" if int(number) else "It has no partner"),
        Part(script, f"Script: {name}" if name else "Script"),
        Part(direction and "r", "Reads from right to left"),
    ]
    return [part for part in parts if part.text]


def without_direction_marks(text: str) -> str:
    return _DIRECTION_MARKS.sub("", text)


def has_escaped_script(text: str) -> bool:
    """Whether it holds MARC-8 that nobody can read, unlike accents, subscripts and superscripts."""
    return _ESCAPE.search(text) is not None
