"""A term that is often from a vocabulary. `holds vocabulary NAME...` names entries of `terms.txt`.

Other terms are allowed, so one is a flaw only if it is misspelt, belongs in another subfield, or
is not in the vocabulary that $2 names.
"""

import re
from collections.abc import Iterator
from functools import cache

from marc_ls.forms.form import Flaw, Form, Part, Reading, Recode, Rewrite, Value, form
from marc_ls.standard.model import Code, FieldDefinition
from marc_ls.standard.slips import one_slip_from
from marc_ls.standard.vocabularies import term_in, term_key, vocabulary
from marc_ls.standard.wording import either, quote

_RULE = "unknown-rda-term"
_SHORTEST_GUESS = 6  # Below it, a slip of one letter is often another word: wool and wood.
_MOST_LISTED = 6


def form_for(argument: str) -> Form:
    names = argument.split()

    def choices(value: Value) -> Iterator[Code]:
        for each in map(vocabulary, names):
            yield from (Code(term, each.title, False, "", {}) for term in each.current)

    def read(value: Value) -> Reading:
        source = (value.source or "rda").partition("/")[0].strip(" .")
        if name := next((name for name in names if term_in(name, value.text)), None):
            yield Part(value.text, f"A term for {vocabulary(name).title}")
        elif source.startswith("rda") and "/" not in (value.source or ""):
            yield from _unknown(value, names, source)

    return form(choices=choices)(read)


@cache
def vocabularies_of(definition: FieldDefinition) -> dict[str, list[str]]:
    """By subfield code."""
    forms = {code: name.split() for code, name in definition.forms.items()}
    return {code: words[1:] for code, words in forms.items() if words[0] == "vocabulary"}


def _unknown(value: Value, names: list[str], source: str) -> Reading:
    homes = [
        (code, name)
        for code, others in vocabularies_of(value.definition).items()
        for name in others
        if term_in(name, value.text) and (name == source or not vocabulary(name).is_everyday)
    ]
    if homes:
        code, name = homes[0]
        why = f"is a term for {vocabulary(name).title}: put it in ${code}"
        yield _flaw(value, why)._replace(remedy=Recode(code), catalogued_in="")
    elif meant := _spelt_right(value.text, names, source):
        span = (0, len(value.text.rstrip(" .,;")))
        yield _flaw(value, f"looks misspelt: write {meant}")._replace(remedy=Rewrite(meant, span))
    elif source in names:
        terms = vocabulary(source).current
        advice = either(terms) if len(terms) <= _MOST_LISTED else "one of its terms"
        yield _flaw(value, f"is not in {source}, which $2 names: use {advice}, or remove $2")


def _spelt_right(text: str, names: list[str], source: str) -> str | None:
    key = term_key(text)
    terms = {each: term for name in names for each, term in vocabulary(name).by_key.items()}
    near = one_slip_from(key, terms)
    if not near or re.findall(r"\d", key) != re.findall(r"\d", near) or "(" in text:
        return None
    term = terms[near]
    is_likely = source in names or len(key) >= _SHORTEST_GUESS or sorted(key) == sorted(near)
    if not is_likely or (len(term) > 1 and term[-2] == " "):  # Region D is not Region A.
        return None
    return term[0].upper() + term[1:] if text[0].isupper() else term


def _flaw(value: Value, why: str) -> Flaw:
    return Flaw(_RULE, f"{value.place} {quote(value.text)} {why}", catalogued_in="eng")
