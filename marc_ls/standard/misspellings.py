"""What a slip of one key makes of a word."""

from collections.abc import Iterable, Iterator
from functools import cache

from marc_ls.standard.code_lists import codes_by_term
from marc_ls.standard.signs import words

_SHORTEST = 6  # A slip in a shorter word too often makes another.


@cache
def stock_misspellings() -> dict[str, str]:
    """The word that was meant, by each misspelling, with and without a capital."""
    small = _misspellings(words("stock"))
    return small | {slip.capitalize(): word.capitalize() for slip, word in small.items()}


@cache
def relator_misspellings() -> dict[str, str]:
    return _misspellings([term for term in codes_by_term("relators") if term.count(" ") < 2])


def _misspellings(right: Iterable[str]) -> dict[str, str]:
    known = dict.fromkeys(right)
    not_slips = {*known, *words("look-alike")}
    return {
        slip: word
        for word in known
        if len(word) >= _SHORTEST
        for slip in _slips(word)
        if slip not in not_slips
    }


def _slips(word: str) -> Iterator[str]:
    """The first and last letters stay, since a change there often makes another word."""
    for place in range(1, len(word) - 1):
        before, letter, after = word[:place], word[place], word[place + 1 :]
        yield before + after
        yield before + letter + letter + after
        if len(after) > 1:
            yield before + after[0] + letter + after[1:]
    if word.endswith("or"):
        yield f"{word[:-2]}er"
