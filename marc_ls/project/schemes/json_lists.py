"""EDItEUR's list of Thema codes, and JSKOS concepts in an array or one to a line."""

import json
import re
from collections.abc import Iterator
from typing import Any

from marc_ls.project.schemes.entries import (
    DamagedSchemeError,
    Entries,
    Entry,
    best_language,
    texts_in,
)

_NOTES = ("scopeNote", "definition", "note")
_BETWEEN_VALUES = re.compile(r"[\s,\[\]\x1a]*")


def read_json(chunks: Iterator[str], language: str) -> Entries:
    for value in _values(chunks):
        if not isinstance(value, dict):
            continue
        if "CodeList" in value:
            yield from _thema(value["CodeList"])
        else:
            yield from _jskos(value, language, None)


def _values(chunks: Iterator[str]) -> Iterator[object]:
    """The values of an array, or of a file of lines, without holding them all."""
    decoder, text, at, line = json.JSONDecoder(), "", 0, 0
    is_last = False
    while not is_last:
        line += text.count("\n", 0, at)
        pieces = [text[at:]]
        # Waiting for an unfinished value to double keeps the time linear.
        while not is_last and sum(map(len, pieces)) <= 2 * len(pieces[0]):
            chunk = next(chunks, None)
            is_last = chunk is None
            pieces.append(chunk or "")
        text, at = "".join(pieces), 0
        while (gap := _BETWEEN_VALUES.match(text, at)) and (at := gap.end()) < len(text):
            try:
                value, at = decoder.raw_decode(text, at)
            except json.JSONDecodeError as error:
                if is_last:
                    raise DamagedSchemeError(
                        f"is JSON that is damaged or cut short at line {line + error.lineno:,}"
                    ) from None
                break
            yield value
        yield None


def _thema(code_list: Any) -> Entries:
    try:
        for code in code_list["ThemaCodes"]["Code"]:
            # Codes that are all digits come as numbers.
            value, note = str(code["CodeValue"]), str(code.get("CodeNotes") or "")
            own_name = rf"(?:code )?\W?{re.escape(value)}\W?"
            forbidden = "DO NOT USE" in note and re.search(
                rf"DO NOT USE:? {own_name} (?:itself|on individual books)", note
            )
            yield Entry(
                value,
                str(code["CodeDescription"]),
                name=value,
                parent=str(code.get("CodeParent") or ""),
                note=note,
                is_usable=not forbidden,
            )
    except (KeyError, TypeError, AttributeError):
        raise DamagedSchemeError(
            "is a code list, but not Thema's: each code needs a CodeValue and a CodeDescription"
        ) from None


def _jskos(concept: dict[str, Any], wanted: str, parent: str | None) -> Entries:
    notation = next(iter(_texts(concept.get("notation"))), "")
    name = next(iter(_texts(concept.get("uri"))), notation)
    labels = concept.get("prefLabel")
    types = " ".join(_texts(concept.get("type")))
    if isinstance(labels, dict) and "ConceptScheme" not in types:
        language = best_language(labels, wanted)
        broader = (
            text
            for each in _objects(concept.get("broader"))
            for text in _texts(each.get("uri") or each.get("notation"))
        )
        yield Entry(
            notation,
            " ".join(_texts(labels.get(language))),
            name=name,
            parent=next(broader, parent),
            note=" ".join(text for key in _NOTES for text in _in(concept.get(key), language)),
            terms=_in(concept.get("altLabel"), language),
            is_usable="NonIndexingConcept" not in types and not concept.get("deprecated"),
        )
    for key in ("topConcepts", "concepts", "narrower"):
        for child in _objects(concept.get(key)):
            yield from _jskos(child, wanted, name)


def _in(by_language: object, language: str) -> list[str]:
    if not isinstance(by_language, dict):
        return []
    return texts_in(language, {key: _texts(value) for key, value in by_language.items()})


def _texts(value: object) -> list[str]:
    values = value if isinstance(value, list) else [value]
    return [str(each) for each in values if isinstance(each, str | int | float)]


def _objects(value: object) -> list[dict[str, Any]]:
    return [each for each in value if isinstance(each, dict)] if isinstance(value, list) else []
