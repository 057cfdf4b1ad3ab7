"""The English terms of RDA's vocabularies for physical and technical details."""

import re
from functools import cache
from typing import NamedTuple

from marc_ls.standard.outline import parse_entry, read_entries


class Vocabulary(NamedTuple):
    title: str
    current: list[str]
    by_key: dict[str, str]  # With variants and former terms.
    is_everyday: bool  # Its terms are common words, which may be right in other subfields too.
    other_codes: list[str]  # For $2: the RDA Registry's, where that is not LC's.


@cache
def vocabulary(name: str) -> Vocabulary:
    node = parse_entry(vocabulary_entries()[name])
    rows = {row.key: row.name.split("; ") for row in node.children}
    by_key = {term_key(term): term for terms in rows.values() for term in terms}
    other_codes = node.attributes.get("also", "").split()
    return Vocabulary(node.name, rows["terms"], by_key, "everyday" in node.attributes, other_codes)


def term_in(name: str, text: str) -> bool:
    key, known = term_key(text), vocabulary(name).by_key
    return key in known or key.removesuffix("s") in known or f"{key}s" in known


def term_key(text: str) -> str:
    """Without what does not change a term: case, spacing, punctuation and a qualifier."""
    return re.sub(r"\(.*|[\W_]", "", text[:200].lower())


@cache
def vocabulary_entries() -> dict[str, str]:
    return read_entries("terms.txt")
