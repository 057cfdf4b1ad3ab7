"""What completion offers."""

import re
from collections.abc import Iterable
from typing import Literal, NamedTuple

from marc_ls.ide.search import has_words
from marc_ls.standard.code_lists import code_list
from marc_ls.standard.model import Code


class Replacement(NamedTuple):
    start: int
    end: int
    text: str


class Choice(NamedTuple):
    kind: Literal["field", "record", "subfield", "value"]
    label: str
    meaning: str
    edit: Replacement
    snippet: str | None = None  # In place of the edit's text, for editors that take snippets.
    about: str = ""
    other_edits: tuple[Replacement, ...] = ()  # On the same line.
    leads_on: bool = False  # Whether the next list should open once this is accepted.


def matching(codes: Iterable[Code], typed: str, lists: Iterable[str] = ()) -> list[Code]:
    """The current codes that what was typed may mean, by code or by name, the likeliest first."""
    typed = typed.lower()
    commonest = {code: place for place, code in enumerate(_commonest(lists))}
    ranked = [
        ((closeness, commonest.get(code.code, len(commonest)), _plainness(code, typed)), code)
        for code in codes
        if not code.obsolete and (closeness := _closeness(code, typed)) is not None
    ]
    return [code for _, code in sorted(ranked, key=lambda pair: pair[0])]


def _closeness(code: Code, typed: str) -> int | None:
    key = code.code.lower()
    # Digits are data, such as an edition or a year, and never a search among names.
    name = code.name.lower() if typed[:1].isalpha() else ""
    tests = (
        typed == key,
        bool(name) and typed == name,
        key.startswith(typed)
        or name.startswith(typed)
        or typed in code.attributes.get("iso", "").split(),
        has_words(name, typed.split()) and bool(name),
    )
    return tests.index(True) if any(tests) else None


def _plainness(code: Code, typed: str) -> int:
    """Codes keep their order. Among names, English comes before English, Old."""
    return 0 if code.code.lower().startswith(typed) else len(code.name)


def _commonest(lists: Iterable[str]) -> list[str]:
    rows = code_list("commonest").codes
    codes = (code for name in lists if name in rows for code in rows[name].name.split())
    return list(dict.fromkeys(codes))


def snippet_text(text: str) -> str:
    return re.sub(r"[\\$}]", r"\\\g<0>", text)


def without_stops(snippet: str) -> str:
    """A snippet's text with each stop at its default, for editors that take no snippets."""
    piece = r"\\(.)|\$\{\d+:((?:\\.|[^\\}])*)\}"
    return re.sub(piece, lambda m: m[1] or re.sub(r"\\(.)", r"\1", m[2]), snippet)
