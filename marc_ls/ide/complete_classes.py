"""Completing a class number from the library's copy of its scheme, by its start or by words."""

import re

from marc_ls.forms.class_homes import HOME_BY_SOURCE, NLM_CLASS
from marc_ls.forms.classed import ClassNumber, class_numbers, copy_of
from marc_ls.ide.choices import Choice, Replacement
from marc_ls.ide.classes import short_caption
from marc_ls.schemes.scheme import Scheme, SchemeClass
from marc_ls.schemes.shelving import LIKE_LC, family_of, first_number
from marc_ls.standard.code_lists import code_list
from marc_ls.standard.model import FieldDefinition
from marc_ls.syntax.field import Field, Subfield
from marc_ls.syntax.mnemonics import readable

_MOST = 40
_ESCAPED = {"$": "{dollar}", "{": "{lcub}", "}": "{rcub}"}


def class_choices(
    field: Field, definition: FieldDefinition, subfield: Subfield, column: int
) -> list[Choice]:
    numbers = class_numbers(field, definition)
    number = next((each for each in numbers if each.subfield == subfield), None)
    if number is None:
        return []
    typed, choices = readable(field.text[subfield.value_start : column]).strip(), []
    for scheme in _schemes_for(number, field, definition):
        # Text after the cursor is data, unless it is the rest of a class that is being changed.
        if column < subfield.end and not scheme.exact(subfield.value):
            continue
        for text, found in _matches(scheme, number, typed).items():
            edit, others = _edits(field, subfield, text, "" if number.source else scheme.code)
            caption = short_caption(scheme, found)
            choices.append(Choice("value", text, caption, edit, None, found.path, others))
    return choices


def _schemes_for(number: ClassNumber, field: Field, definition: FieldDefinition) -> list[Scheme]:
    """Where $2 is still to come, any scheme that it could name."""
    if number.source:
        return list(filter(None, [copy_of(number.source, definition)]))
    values = (definition.indicator_value(index, field.head.indicators) for index in (0, 1))
    source = definition.subfields.get("2")
    if source and (source.required or any(each and "source" in each.attributes for each in values)):
        schemes = definition.format.profile.schemes
        return [each for each in schemes if family_of(each.code) not in HOME_BY_SOURCE]
    return []


def _matches(scheme: Scheme, number: ClassNumber, typed: str) -> dict[str, SchemeClass]:
    """A number is only ever made longer. Words, which are no number, give way to one."""
    is_words = not re.search(r"\d", typed) and (typed != typed.upper() or not typed.isascii())
    if not typed and family_of(scheme.code) in LIKE_LC:
        return _top_level(scheme, number)
    if is_words:
        classes = scheme.find(typed, _MOST)
    else:
        classes = scheme.starting_with(number.prefix + typed, _MOST)
        classes = classes or scheme.starting_with(typed, _MOST)
    matches: dict[str, SchemeClass] = {}
    for found in classes:
        text = _as_recorded(scheme, number, found.notation)
        if text and found.is_usable and (is_words or _bare(text).startswith(_bare(typed))):
            matches.setdefault(text, found)
    return matches


def _top_level(scheme: Scheme, number: ClassNumber) -> dict[str, SchemeClass]:
    """These files list no class that is only letters, and an empty list would not stay open."""
    name = "nlm-schedules" if family_of(scheme.code) == "nlm" else "lcc-classes"
    codes = () if number.prefix else code_list(name).codes.values()
    return {each.code: SchemeClass(each.code, each.name, (), "", True) for each in codes}


def _as_recorded(scheme: Scheme, number: ClassNumber, notation: str) -> str:
    """Nothing for a class that this field cannot hold."""
    text = first_number(family_of(scheme.code), notation)
    if family_of(scheme.code) == "ddc":
        is_of_place = text.startswith(number.prefix) if number.prefix else "--" not in text
        return text.removeprefix(number.prefix).partition("-")[0] if is_of_place else ""
    if number.prefix:
        match = re.fullmatch(rf"(?:{number.prefix})?(\d{{4}}(?:\.\d+)?)", text)
        return match[1] if match else ""
    if family_of(scheme.code) == "nlm":
        text = re.sub(rf"^(?!W[1-6]\b)({NLM_CLASS})(?=\d)", r"\1 ", text)
    return re.sub(r"[${}]", lambda match: _ESCAPED[match[0]], text)


def _bare(number: str) -> str:
    return number.replace(" ", "").upper()


def _edits(
    field: Field, subfield: Subfield, text: str, source: str
) -> tuple[Replacement, tuple[Replacement, ...]]:
    """The class, and the scheme's code for $2 if that is to be filled in."""
    start, end = subfield.value_start, subfield.end
    empty = field.first("2")
    if not source:
        return Replacement(start, end, text), ()
    if empty and empty.start < start:
        return Replacement(start, end, text), (Replacement(empty.value_start, empty.end, source),)
    # One edit, since Neovim would misplace a second that lies after the first.
    if empty:
        return Replacement(
            start, empty.end, text + field.text[end : empty.value_start] + source
        ), ()
    return Replacement(start, len(field.text), f"{text}{field.text[end:]}$2{source}"), ()
