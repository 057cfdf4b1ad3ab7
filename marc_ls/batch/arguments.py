"""The words that conditions and steps are made of, each refused with the nearest valid one."""

import re
import unicodedata
import warnings
from collections.abc import Iterable

from marc_ls.batch.errors import ArgumentError
from marc_ls.lint.rules import RULES
from marc_ls.standard.code_lists import nearest
from marc_ls.syntax.places import Place, PlaceError, parse_place


def place_from(text: str) -> Place:
    try:
        return parse_place(text)
    except PlaceError as error:
        raise ArgumentError(str(error)) from None


def places_from(text: str) -> list[Place]:
    """With commas between them. PowerShell hands such a list on with spaces."""
    return [place_from(each) for each in re.findall(r"[^,\s]+", text.strip("'")) or [text]]


def rule_from(text: str, others: Iterable[str]) -> str:
    """A rule's name, or one of the other words that may stand for it."""
    known = [*others, *RULES]
    name = text.strip()
    if name not in known:
        closest = nearest(name.lower(), known, cutoff=0)
        raise ArgumentError(f'"{name}" is not a rule: did you mean "{closest}"?')
    return name


def pattern_from(text: str, replacement: str = "") -> re.Pattern[str]:
    with warnings.catch_warnings(action="ignore"):
        try:
            compiled = re.compile(composed(text))
        except (re.error, OverflowError, RecursionError) as error:
            raise ArgumentError(
                f'"{text}" is not a regular expression ({error}): '
                f'for those very characters, write "{re.escape(text)}".'
            ) from None
        try:
            compiled.sub(replacement, "")
        except (re.error, IndexError) as error:
            raise ArgumentError(
                f'"{replacement}" cannot replace "{text}" ({error}): '
                r"write \1 for the first group in parentheses, and \\ for a backslash."
            ) from None
    return compiled


def fixed_text(place: Place, text: str) -> str:
    """Text for a control field or an indicator, whose blanks people write in several ways."""
    if place.width is None:
        return text.replace("\\", " ")
    return " " if text == "blank" else text.replace("\\", " ").replace("#", " ")


def composed(text: str) -> str:
    """Records hold accents both ways, so all text is compared in one form."""
    return unicodedata.normalize("NFC", text)
