"""The country or area that a place belongs to, where its name tells."""

import re
import unicodedata
from functools import cache, lru_cache

from marc_ls.standard.code_lists import code_list
from marc_ls.syntax.mnemonics import to_unicode
from marc_ls.syntax.patterns import pattern

_QUALIFIER = pattern(r" \((?:State|Province|Federation)\)")
_PUNCTUATION = str.maketrans("[(", ",,", "]).:;?")
# The countries whose parts have codes, by the last letter of those.
_WHOLE = {"u": "xxu", "c": "xxc", "k": "xxk", "a": "at"}
_LONGEST_NAME = 80


@lru_cache(maxsize=2048)
def countries_of(place: str) -> tuple[str, ...]:
    """The codes that a place in an imprint may have, if it is known. The likeliest is first."""
    text = (
        unicodedata.normalize("NFC", to_unicode(place[:_LONGEST_NAME]))
        .lower()
        .translate(_PUNCTUATION)
    )
    parts = [part.strip() for part in text.split(",") if part.strip()]
    if not parts:
        return ()
    regions, cities = _regions(), _names("publishing-cities")
    if len(parts) == 1:
        return cities.get(parts[0]) or regions.get(parts[0], ())
    last = regions.get(parts[-1], ())
    # After a country, "C.A." is Central America and not California.
    if len(parts[-1]) == 2 and len(parts) > 2 and _is_whole_country(regions.get(parts[-2], ())):
        return (*regions[parts[-2]], *last)
    within = [code for code in regions.get(parts[-2], ()) if _WHOLE.get(code[2:]) in last]
    # The last part may be a second city, as in "London, New York", or a country's ISO code.
    is_doubtful = last and (parts[-1] in cities or len(parts[-1]) == 2)
    beside = cities.get(parts[0], ()) if is_doubtful else ()
    return (*(within or last), *beside)


def _is_whole_country(codes: tuple[str, ...]) -> bool:
    return bool(codes) and all(len(code) == 2 for code in codes)


def countries_overlap(one: str, other: str) -> bool:
    """A state or province agrees with its country."""
    return one == other or _WHOLE.get(one[2:]) == other or _WHOLE.get(other[2:]) == one


@lru_cache(maxsize=2048)
def area_of(heading: str) -> str | None:
    """The area of a place in a subject heading, such as "Japan" or "Portland (Or.)"."""
    name, areas = heading.rstrip(". "), _areas()
    if name in areas:
        return areas[name]
    qualifier = re.search(r"[(,] ?([^(),]+)\)$", name)
    codes = _regions().get(qualifier[1].lower().replace(".", ""), ()) if qualifier else ()
    return areas.get(code_list("countries").codes[codes[0]].name) if codes else None


def areas_overlap(one: str, other: str) -> bool:
    """Whether they may. The codes do not say which countries a region, river or sea takes in."""
    if not (_is_political(one) and _is_political(other)):
        return True
    one, other = one.rstrip("-"), other.rstrip("-")
    return one.startswith(other) or other.startswith(one)


def _is_political(area: str) -> bool:
    entry = code_list("geographic-areas").codes.get(area)
    is_former = area[:4] in ("e-ur", "e-cs", "e-yu", "e-ge", "e-gw")
    return bool(entry and not entry.obsolete and area[1] == area[4] == "-" and not is_former)


@cache
def _areas() -> dict[str, str]:
    codes = code_list("geographic-areas").codes.values()
    return {code.name: code.code for code in codes if not code.obsolete}


@cache
def _regions() -> dict[str, tuple[str, ...]]:
    codes = (code for code in code_list("countries").codes.values() if not code.obsolete)
    names = {_QUALIFIER.sub("", code.name).lower(): (code.code,) for code in codes}
    return names | _names("region-names")


@cache
def _names(list_name: str) -> dict[str, tuple[str, ...]]:
    """A name that several places share has the codes of them all."""
    names: dict[str, tuple[str, ...]] = {}
    for code in code_list(list_name).codes.values():
        for name in code.name.lower().split(", "):
            names[name] = (*names.get(name, ()), code.code)
    return names
