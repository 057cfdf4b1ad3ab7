"""A place in a record: 856, 9XX, 856$u, 245^1, LDR/06 or 008/35-37."""

import re
from collections.abc import Collection
from functools import lru_cache
from typing import NamedTuple

from marc_ls.syntax.head import LEADER, is_control_tag
from marc_ls.syntax.patterns import pattern

EXAMPLES = "856, 9XX, 856$u, 245^1, LDR/06 or 008/35-37"
_PLACE = pattern(
    r"(?P<tag>[0-9A-Za-z]{3})"
    r"(?:\^(?P<indicator>[12])|/(?P<first>[0-9]{1,2})(?:-(?P<last>[0-9]{1,2}))?"
    r"|\$(?P<any_code>[!-#%-~])|(?P<code>[0-9a-z]))?"
)
_LONGEST = {LEADER: 24, "005": 16, "006": 18, "007": 23, "008": 40}
_MISTYPED_DIGITS = str.maketrans("OoIl*?#._x", "0011XXXXXX")


class PlaceError(ValueError):
    """The message is a sentence that gives the nearest valid place."""


class Place(NamedTuple):
    """A field, or one of its subfields, indicators or runs of positions."""

    tag: str  # X stands for any character.
    code: str = ""
    indicator: int | None = None  # From 0.
    positions: range | None = None

    def __str__(self) -> str:
        if self.indicator is not None:
            return f"{self.tag}^{self.indicator + 1}"
        if span := self.positions:
            return f"{self.tag}/{span[0]:02}" + (f"-{span[-1]:02}" if len(span) > 1 else "")
        return f"{self.tag}${self.code}" if self.code else self.tag

    @property
    def is_field(self) -> bool:
        return not self.code and self.indicator is None and self.positions is None

    @property
    def width(self) -> int | None:
        """Of an indicator or a run of positions."""
        return len(self.positions) if self.positions else None if self.indicator is None else 1

    @property
    def is_pattern(self) -> bool:
        """The X of a system's own tag, such as EXT, is only a letter."""
        return "X" in self.tag and not self.tag.strip("0123456789X")

    def has_tag(self, tag: str) -> bool:
        return _stands_for(self.tag, tag) if self.is_pattern else tag == self.tag

    def tags_among(self, tags: Collection[str]) -> list[str]:
        if self.is_pattern:
            return [tag for tag in tags if _stands_for(self.tag, tag)]
        return [self.tag] if self.tag in tags else []

    def overlaps(self, other: "Place") -> bool:
        """Whether some field has the tags of both."""
        if self.is_pattern and other.is_pattern:
            return all(
                "X" in pair or len(set(pair)) == 1 for pair in zip(self.tag, other.tag, strict=True)
            )
        return self.has_tag(other.tag) or other.has_tag(self.tag)


@lru_cache(maxsize=4096)
def _stands_for(tags: str, tag: str) -> bool:
    """No pattern stands for the leader, which is not a field."""
    is_field = len(tag) == 3 and tag != LEADER
    return is_field and all(wanted in ("X", found) for wanted, found in zip(tags, tag, strict=True))


def parse_place(text: str) -> Place:
    # cmd.exe passes single quotes on.
    typed = text.strip().removeprefix("'").removesuffix("'")
    place = _read(typed)
    problem = _problem(place) if place else "is not a place"
    if place and not problem:
        return place
    nearest = _nearest(typed)
    advice = f'did you mean "{nearest}"?' if nearest else f"write one like {EXAMPLES}."
    raise PlaceError(f'"{typed}" {problem}: {advice}')


def _read(text: str) -> Place | None:
    match = _PLACE.fullmatch(text)
    if not match:
        return None
    tag, first = match["tag"], match["first"]
    if tag.upper() in (LEADER, "000"):
        tag = LEADER
    return Place(
        tag.upper() if re.fullmatch("[0-9xX]+", tag) else tag,
        match["any_code"] or match["code"] or "",
        int(match["indicator"]) - 1 if match["indicator"] else None,
        range(int(first), int(match["last"] or first) + 1) if first else None,
    )


def _problem(place: Place) -> str:
    tag, span = place.tag, place.positions
    is_control = is_control_tag(tag) or tag == "00X"
    is_word = tag.isalpha() and not tag.isupper()
    if is_word or (not tag.isalpha() and re.search("[OoIl]", tag)):
        return "is not a place"
    if span is None:
        return "is a part that no control field has" if is_control and not place.is_field else ""
    if not is_control:
        return "is a position, which only the leader and control fields have"
    if not span:
        return "runs backwards"
    return f"is past the end of {tag}" if span.stop > _LONGEST.get(tag, span.stop) else ""


def _nearest(text: str) -> Place | None:
    text = re.sub(r"(?i)^(?:leader|lrd)", LEADER, text.lstrip("="))
    match = re.fullmatch(r"([0-9OoIlXx*?#._]{1,3}|[A-Za-z]{3}(?![A-Za-z]))(.*)", text)
    if not match:
        return None
    tag, rest = match[1], match[2].strip()
    if tag.isalpha():
        tag = tag.upper()
    else:
        tag = tag.translate(_MISTYPED_DIGITS)
        tag = tag.ljust(3, "X") if len(tag) == 1 or "X" in tag else tag.zfill(3)
    numbers = sorted(map(int, re.findall("[0-9]{1,4}", rest)))
    if is_control_tag(tag):
        last = _LONGEST.get(tag, 100) - 1
        span = range(min(numbers[0], last), min(numbers[-1], last) + 1) if numbers else None
        return Place(tag, positions=span)
    if re.match(r"(?i)\W*(?:\^|ind|i[0-9])", rest):
        return Place(tag, indicator=int(bool(numbers) and numbers[0] > 1))
    code = None if rest.startswith("/") and numbers else re.search("[0-9a-z]", rest.lower())
    return Place(tag, code[0] if code else "")
