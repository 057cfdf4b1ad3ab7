"""Which code was meant by one that is not in its list. No answer is better than a wrong one."""

from collections.abc import Collection, Iterable
from functools import cache, lru_cache

from marc_ls.standard.code_lists import code_list, look_up, nearest
from marc_ls.standard.model import Code

_AREAS = ("geographic-areas",)
# MARC country codes that ISO 3166 gives to another well-known country.
_OTHERWISE_IN_ISO = (
    "at",
    "au",
    "bg",
    "ch",
    "cl",
    "cn",
    "es",
    "gb",
    "ng",
    "sa",
    "sg",
    "si",
    "tr",
    "za",
)
_SHORTEST_GUESS = 5  # A shorter code is one letter from several that are real.
_LONG_CODE = 9


@lru_cache(maxsize=1024)
def likely_meant(lists: tuple[str, ...], value: str) -> Code | None:
    tidy = value[:60].lower().strip(" .,;:")
    if lists == _AREAS:
        return _area_meant(tidy)
    codes = _current_codes(lists)
    known = look_up(lists, tidy) or code_meant(tidy, codes.values())
    if known or (known := codes.get("".join(filter(str.isalnum, tidy)))):
        return known
    if not code_list(lists[0]).is_complete:
        return codes.get(_evident_slip(tidy, codes) or "")
    listed = code_list("commonest").codes.get(lists[0])
    commonest = listed.name.split() if listed else []
    if len(tidy) > 3:
        return codes.get(_long_code_meant(tidy, codes, commonest) or "")
    meant = _short_code_meant(tidy, codes)
    # Most slips are of a common language, however much they look like a rare one.
    return None if meant and lists == ("languages",) and meant.code not in commonest else meant


def code_meant(text: str, codes: Iterable[Code]) -> Code | None:
    """The one current code that the text is in other letters, or by name, or by ISO's code."""
    tidy = text.lower().strip(" .,;:")
    return _sole(
        code
        for code in codes
        if not code.obsolete
        and tidy in (code.code.lower(), code.name.lower(), *code.attributes.get("iso", "").split())
    )


def one_slip_from(word: str, candidates: Collection[str]) -> str | None:
    """The only candidate that differs by two letters swapped or, failing that, by one letter."""
    swaps = {word[:n] + word[n + 1] + word[n] + word[n + 2 :] for n in range(len(word) - 1)}
    near = [each for each in candidates if each in swaps] or [
        each for each in candidates if _differs_by_a_letter(word, each)
    ]
    return near[0] if len(near) == 1 else None


def _differs_by_a_letter(word: str, other: str) -> bool:
    short, long = sorted((word, other), key=len)
    if len(short) == len(long):
        return sum(map(str.__ne__, short, long)) == 1
    return len(long) == len(short) + 1 and any(
        long[:n] + long[n + 1 :] == short for n in range(len(long))
    )


def _short_code_meant(tidy: str, codes: dict[str, Code]) -> Code | None:
    """It is near a dozen others, so only a sole candidate will do."""
    if len(tidy) < 3:
        return None
    named = [
        code
        for code in codes.values()
        if len(code.code) <= 3 and code.name.lower().startswith(tidy)
    ]
    return _sole(named) if named else codes.get(tidy[0] + tidy[:0:-1])


def _long_code_meant(tidy: str, codes: dict[str, Code], commonest: list[str]) -> str | None:
    near = one_slip_from(tidy, codes)
    if near and _is_a_variant(tidy, near):
        return near if len(tidy) >= _LONG_CODE else None
    if near and (set(near) == set(tidy) or len(tidy) >= _SHORTEST_GUESS or near in commonest):
        return near
    begun = [code for code in codes if code.startswith(tidy) and len(tidy) >= _SHORTEST_GUESS]
    begun = [code for code in begun if code in commonest] or begun
    if len(begun) == 1:
        return begun[0]
    near = nearest(tidy, codes, 0.8) if len(tidy) >= _LONG_CODE else None
    return near if near and near not in tidy else None


def _evident_slip(tidy: str, codes: dict[str, Code]) -> str | None:
    """In an old list, a code that is merely near another may be a newer one."""
    near = one_slip_from(tidy, codes)
    if not near or _is_a_variant(tidy, near):
        return None
    if len(tidy) < _SHORTEST_GUESS:
        return near if len(tidy) == 4 and sorted(tidy) == sorted(near) else None
    is_another_letter = len(near) == len(tidy) and set(near) != set(tidy)
    return None if is_another_letter and len(tidy) < _SHORTEST_GUESS + 2 else near


def _is_a_variant(text: str, code: str) -> bool:
    """Lists are named after others: eczenas is czenas in English, and iso639-5 follows iso639-3."""
    return (text[1:] == code and text[0] != code[0]) or not text.isalpha()


def _area_meant(tidy: str) -> Code | None:
    areas = _current_codes(_AREAS)
    if found := areas.get(tidy) or code_meant(tidy, areas.values()):
        return found
    # Padded, Finland's fi would be the Niger River.
    if country := look_up(("countries",), tidy):
        return None if tidy in _OTHERWISE_IN_ISO else code_meant(country.name, areas.values())
    letters = tidy.replace("-", "")
    return areas.get(tidy.replace("_", "-").rstrip("-").ljust(7, "-")) or _sole(
        code
        for code in areas.values()
        if len(letters) > 2 and code.code.replace("-", "") == letters
    )


def _sole(codes: Iterable[Code]) -> Code | None:
    found = list(codes)
    return found[0] if len(found) == 1 else None


@cache
def _current_codes(names: tuple[str, ...]) -> dict[str, Code]:
    codes = (code for name in names for code in code_list(name).codes.values())
    return {code.code: code for code in codes if not code.obsolete}
