"""A code from a MARC list: the form of whatever has a `list` and names no other."""

import re

from marc_ls.forms.form import Flaw, Reading, Rewrite, Value, form
from marc_ls.standard.code_lists import code_list, lists_for, look_up
from marc_ls.standard.model import Code
from marc_ls.standard.slips import likely_meant
from marc_ls.standard.wording import quote
from marc_ls.syntax.patterns import pattern

_ISO_LANGUAGES = {"iso639-1": 2, "iso639-2b": 3, "iso639-3": 3}
_RELATOR_URI = pattern(r"https?://id\.loc\.gov/vocabulary/relators/([a-z]{1,20})")


@form()
def read(value: Value) -> Reading:
    if value.position:
        if value.text not in value.position.usual:
            yield from _flaws(value, value.lists, value.text.rstrip())
    elif "://" not in value.text and (
        lists := lists_for(value.definition, value.code, value.indicators, value.source)
    ):
        yield from _flaws(value, lists, value.text)
    elif value.lists == ("languages",):
        yield from _of_another_list(value)
    elif (relator := _RELATOR_URI.fullmatch(value.text)) and not look_up(value.lists, relator[1]):
        why = f"ends in {relator[1]}, which is not a MARC relator code: check it against the list"
        yield Flaw("unknown-code", f"{value.place} {why}")


def _flaws(value: Value, lists: tuple[str, ...], typed: str) -> Reading:
    if code := look_up(lists, typed.rstrip(" ")):
        if code.obsolete:
            yield _obsolete(value, code, look_up(lists, code.use))
    elif pieces := _run_together(lists, typed):
        why = "runs codes together, which is obsolete: give each its own subfield"
        # In an old record of a translation, the codes after the first are those of the original.
        is_translation = value.code == "a" and value.indicators.startswith("1")
        meant = None if is_translation else f"${value.code}".join(pieces)
        yield _flaw(value, "obsolete-code", why + ", an original in $h" * is_translation, meant)
    elif pieces := _listed_together(value, lists):
        why = f"{quote(typed)} has {len(pieces)} codes: give each its own subfield"
        yield _flaw(value, "unknown-code", why, f"${value.code}".join(pieces))
    elif typed not in ("local", *value.definition.format.profile.source_codes):
        known, code = code_list(lists[0]), likely_meant(lists, typed)
        if code or known.is_complete:
            meant = code and code.code
            advice = f"did you mean {meant} ({code.name})?" if code else "check it against the list"
            found = quote(typed) if typed else "is blank, which"
            kind = f"an {known.title}" if known.title.startswith("RDA") else f"a MARC {known.title}"
            why = f"{found} is not {kind} code: {advice}"
            yield _flaw(value, "unknown-code", why, meant)


def _obsolete(value: Value, code: Code, successor: Code | None) -> Flaw:
    advice = f"use {successor.code} ({successor.name})" if successor else "choose a current one"
    why = f"{code.code} ({code.name}) is an obsolete code: {advice}"
    return _flaw(value, "obsolete-code", why, code.use)


def _run_together(lists: tuple[str, ...], typed: str) -> list[str]:
    """041 once held several language codes in one subfield."""
    pieces = re.findall("...", typed) if lists == ("languages",) and len(typed) % 3 == 0 else []
    return pieces if len(pieces) > 1 and all(look_up(lists, piece) for piece in pieces) else []


def _listed_together(value: Value, lists: tuple[str, ...]) -> list[str]:
    may_repeat = not value.position and value.definition.subfields[value.code].repeatable
    pieces = re.split(r"[,;/ ]+", value.text.strip()) if may_repeat else []
    return pieces if len(pieces) > 1 and all(look_up(lists, piece) for piece in pieces) else []


def _of_another_list(value: Value) -> Reading:
    """A code that is no MARC list's, but whose length is known."""
    length = _ISO_LANGUAGES.get(value.source or "")
    if length and not (len(value.text) == length and value.text.isalpha()):
        why = f"is not a code of {value.source}, which have {length} letters: change it, or $2"
        yield value.flaw(why, rule="unknown-code")


def _flaw(value: Value, rule: str, why: str, meant: str | None) -> Flaw:
    span = (0, len(value.text))
    remedy = Rewrite(meant, span, f"Change to {meant}" * (not value.position)) if meant else None
    return Flaw(rule, f"{value.place} {why}", remedy, span)
