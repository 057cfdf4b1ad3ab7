"""What the readers of scheme files share."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

DEFAULT_LANGUAGE = "en"


class Entry(NamedTuple):
    """A class, or with no notation a heading over classes."""

    notation: str
    caption: str
    name: str | None = None  # What other entries call it when it is their parent.
    parent: str | int | None = None  # A name, or the number of an earlier entry, from 1.
    above: Sequence[str] = ()  # Its path, where the file spells that out.
    note: str = ""
    terms: Sequence[str] = ()  # Other words to find it by.
    is_usable: bool = True


# None is a chance to pause, from a reader that has worked for a while with nothing to show.
Entries = Iterator[Entry | None]


class DamagedSchemeError(ValueError):
    """The message continues a sentence that starts with the file's name."""


def best_language(texts: Mapping[str, object], wanted: str) -> str:
    """Which of these languages to show. "" stands for text in no named language."""
    for choice in (wanted.lower(), DEFAULT_LANGUAGE):
        for language in sorted(texts):
            if choice and choice in (language.lower(), language.lower().partition("-")[0]):
                return language
    return min(texts, default="")


def texts_in(language: str, texts: Mapping[str, list[str]]) -> list[str]:
    """Those that go with a caption in this language."""
    best = best_language(texts, language.partition("-")[0])
    is_akin = best.partition("-")[0] == language.partition("-")[0]
    return texts.get(best if is_akin else "", [])
