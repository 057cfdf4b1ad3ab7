"""Which scheme a number looks like, for a $2 that is missing or wrong."""

from typing import NamedTuple

from marc_ls.forms.class_homes import HOME_BY_SOURCE
from marc_ls.forms.notations import NOTATIONS, lookalikes
from marc_ls.standard.model import FieldDefinition
from marc_ls.standard.wording import either


class Guess(NamedTuple):
    sources: list[str]
    is_sure: bool

    @property
    def in_words(self) -> str:
        return either(f"$2{source}" for source in self.sources)


def guess_source(numbers: list[str], definition: FieldDefinition) -> Guess | None:
    """A scheme that lists every one of the numbers counts before one that they only look like."""
    if not numbers or not all(numbers):
        return None
    listing = [
        scheme.code
        for scheme in definition.format.profile.schemes
        if scheme.code not in HOME_BY_SOURCE and all(map(scheme.exact, numbers))
    ]
    if listing:
        return Guess(listing, len(listing) == 1)
    sources = [
        source
        for source in lookalikes(numbers[0])
        if all(source in lookalikes(other) for other in numbers[1:])
    ]
    if not sources:
        return None
    # Thema grew out of BIC, whose codes look the same and go in 072.
    if sources == ["thema"] and definition.tag == "072":
        return Guess(["thema", "bicssc"], False)
    return Guess(sources, len(sources) == 1 and NOTATIONS[sources[0]].is_distinctive)
