"""What a record is called, and what it can be found by. Only a few lines are parsed."""

import re
import unicodedata
from typing import NamedTuple

from marc_ls.ide.other_scripts import legible
from marc_ls.syntax.field import Field

_LONGEST_TITLE = 120
_KEY_LINES = re.compile(
    r"=(?:001|01[05]|02[02]|05[05]|0[67]0|08[0246]|09[029]|1\d\d|245|852) [^\r\n]*"
)


class Label(NamedTuple):
    title: str
    control_number: str


def label_of(text: str) -> Label:
    control = _line(text, "=001 ")
    title = _line(text, "=245 ") or _line(text, "=1") or _line(text, "=852 ")
    name = words_of(title, "abchinp" if title.tag != "245" else "abknp") if title else ""
    return Label(
        name[:_LONGEST_TITLE].rstrip(" /:;=,.") or "(no title)",
        control.data.strip()[:60] if control else "",
    )


def _line(text: str, start: str) -> Field | None:
    match = re.compile(rf"{start}(?<![^\r\n]{start})[^\r\n]*").search(text)
    return Field(match[0]) if match else None


def words_of(field: Field, codes: str | None = None) -> str:
    """A field as it reads, without its codes and control subfields."""
    if not field.codes:
        return field.data.strip()
    values = (
        legible(each.value.strip())
        for each in field.subfields
        if (each.code in codes if codes else each.code.isalpha())
    )
    return re.sub("[\x00-\x1f\x7f-\x9f]", "", " ".join(values))


def matching_key(text: str, words: list[str]) -> str | None:
    """The title, heading or number of the record that has all of these folded words."""
    for line in _KEY_LINES.findall(text):
        key = words_of(Field(line))
        if all(word in folded(key) for word in words):
            return key[:_LONGEST_TITLE]
    return None


def folded(text: str) -> str:
    """Without case, accents, spaces or punctuation, so that a number matches in any spelling."""
    return re.sub(r"[\W_\u02b9-\u02bf]", "", unicodedata.normalize("NFKD", text.casefold()))
