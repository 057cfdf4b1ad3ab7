"""A library's own practice, as far as it changes what a right record is."""

from typing import NamedTuple

from marc_ls.schemes.scheme import Scheme
from marc_ls.standard.outline import Node


def tag_matches(pattern: str, tag: str) -> bool:
    """X in a pattern such as 6XX stands for any character."""
    return all(wanted in ("X", found) for wanted, found in zip(pattern, tag.ljust(3), strict=True))


class Requirement(NamedTuple):
    """Every record of the format needs this field, with this subfield and value if given."""

    format: str
    tag: str
    code: str = ""
    value: str = ""


class Profile(NamedTuple):
    level: str | None = None
    source_codes: tuple[str, ...] = ()
    requirements: tuple[Requirement, ...] = ()
    amendments: tuple[tuple[str, Node], ...] = ()  # Each with the name of its format.
    schemes: tuple[Scheme, ...] = ()
    absent_schemes: tuple[tuple[str, str], ...] = ()  # Named but not at hand, each with the cause.
