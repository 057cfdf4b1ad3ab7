"""Values that must come from a code list: languages, places, relators, RDA's types."""

import re
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import NamedTuple

from marc_ls.lint.finding import Fault, Fix
from marc_ls.lint.phrasing import choices, label, on_value, quote, set_position, set_value
from marc_ls.lint.rule import Faults, Reads, Test, has, holding, rule
from marc_ls.lint.rules.fixed_fields import is_control, position_name
from marc_ls.standard.code_lists import (
    RDA_SOURCES,
    code_list,
    codes_by_term,
    lists_of,
    look_up,
    nearest,
    suggest,
)
from marc_ls.standard.model import FieldDefinition, Position
from marc_ls.syntax.field import Field
from marc_ls.syntax.record import Record


class _Use(NamedTuple):
    """A value that is not a current code of its lists."""

    place: str
    lists: tuple[str, ...]
    value: str
    start: int
    width: int = 0  # Of a fixed-field position.


def _takes_codes(definition: FieldDefinition) -> bool:
    return definition.tag == "008" or bool(_coded(definition))


@cache
def _unless_current_codes(definition: FieldDefinition) -> Test:
    """Cached so that two rules get the same test, which is then run once for both."""
    if layout := definition.format.layout(definition.tag, "", ""):
        return _doubts_positions(layout.listed)
    lists = {code: definition.subfields[code].lists for code in _coded(definition)}

    def doubts_subfields(line: str) -> bool:
        for part in line.split("$")[1:]:
            if part[:1] in lists and not _is_current(lists[part[0]], part[1:]):
                return True
        return False

    return doubts_subfields


def _doubts_positions(positions: list[Position]) -> Test:
    spans = [(6 + each.start, 6 + each.end, each.lists) for each in positions]

    def doubts(line: str) -> bool:
        for start, end, lists in spans:
            if not _is_current(lists, line[start:end].rstrip("\\")):
                return True
        return False

    return doubts


def _has_codes(field: Field, definition: FieldDefinition) -> bool:
    return is_control(field, definition) or not set(_coded(definition)).isdisjoint(field.codes)


@cache
def _coded(definition: FieldDefinition) -> str:
    subfields = definition.subfields.values()
    return "".join(
        each.code
        for each in subfields
        if each.lists and each.code != "2" and each.holds != "rda-term"
    )


def _unless_known_term(definition: FieldDefinition) -> Test:
    terms = codes_by_term(definition.subfields["a"].lists[0])
    return lambda line: any(part[:1] == "a" and part[1:] not in terms for part in line.split("$"))


@lru_cache(maxsize=2048)
def _is_current(lists: tuple[str, ...], value: str) -> bool:
    code = look_up(lists, value.rstrip(" "))
    return code is not None and not code.obsolete


@lru_cache(maxsize=1)
def _doubtful_uses(field: Field, definition: FieldDefinition) -> list[_Use]:
    """Two rules ask this of each field in turn."""
    return (
        list(_doubtful_subfields(field, definition))
        if field.codes
        else _doubtful_positions(field, definition)
    )


def _doubtful_positions(field: Field, definition: FieldDefinition) -> list[_Use]:
    data, uses = field.fixed_data, []
    layout = definition.format.layout("008", data, "")
    for position in layout.listed if layout and len(data) == layout.length else ():
        value = data[position.start : position.end]
        if not _is_current(position.lists, value) and value not in position.usual:
            start = field.head.data_start + position.start
            uses.append(
                _Use(
                    position_name(field, position),
                    position.lists,
                    value.rstrip(),
                    start,
                    len(value),
                )
            )
    return uses


def _doubtful_subfields(field: Field, definition: FieldDefinition) -> Iterator[_Use]:
    for subfield in field.each(_coded(definition)):
        each, value = definition.subfields[subfield.code], subfield.value
        if each.holds == "counted-code":
            value = re.sub(r"(?<=^..)\d\d$", "", value)
        if not value or _is_current(each.lists, value) or "://" in value:
            continue
        if lists := lists_of(field, definition, subfield.code):
            yield _Use(
                f"{label(field, definition)} ${subfield.code}", lists, value, subfield.value_start
            )


def _on_use(field: Field, use: _Use, message: str, meant: str | None) -> Fault:
    end = use.start + (use.width or len(use.value))
    fix = None
    if meant and use.width:
        fix = set_position(field, use.start - field.head.data_start, meant.ljust(use.width))
    elif meant:
        fix = Fix(f"Change to {meant}", use.start, end, meant)
    return Fault(use.start, end, message, fix)


def likely_meant(lists: tuple[str, ...], value: str, shortest_guess: int) -> str | None:
    """In an old list a near miss may be a newer code, so only a slip of one letter counts."""
    code = suggest(lists, value)
    if code is None or code_list(lists[0]).is_complete:
        return code and code.code
    tidy = value.lower().strip(" .,;:")
    is_one_letter = (
        len(tidy) >= shortest_guess and tidy.isalpha() and nearest(tidy, [code.code], 0.85)
    )
    return code.code if tidy == code.code or is_one_letter else None


def _run_together(use: _Use) -> list[str]:
    """041 once held several language codes in one subfield."""
    pieces = (
        re.findall("...", use.value)
        if use.lists == ("languages",) and len(use.value) % 3 == 0
        else []
    )
    return pieces if len(pieces) > 1 and all(look_up(use.lists, piece) for piece in pieces) else []


@rule("warning", Reads.FIELD, _takes_codes, _has_codes, _unless_current_codes)
def unknown_code(field: Field, definition: FieldDefinition) -> Faults:
    r"""A language, country, area, relator or other code is not in its MARC list.

    MARC's language codes differ from ISO's for some twenty languages, and area codes are padded to
    seven characters. A URI in $4, or a field whose $2 names another list, is not checked.

    Faulty:
        =041  0\$aeng$adeu
    Mended:
        =041  0\$aeng$ager
    """
    for use in _doubtful_uses(field, definition):
        known = code_list(use.lists[0])
        if look_up(use.lists, use.value.rstrip(" ")) or use.value in (
            "local",
            *definition.format.profile.source_codes,
        ):
            continue
        if _run_together(use):
            continue
        meant = likely_meant(use.lists, use.value, shortest_guess=4)
        if meant or known.is_complete:
            code = look_up(use.lists, meant or "")
            advice = f"did you mean {meant} ({code.name})?" if code else "check it against the list"
            found = quote(use.value) if use.value else "is blank, which"
            yield _on_use(
                field, use, f"{use.place} {found} is not a MARC {known.title} code: {advice}", meant
            )


@rule("warning", Reads.FIELD, _takes_codes, _has_codes, _unless_current_codes)
def obsolete_code(field: Field, definition: FieldDefinition) -> Faults:
    r"""A code has been withdrawn from its MARC list, or several share one subfield of an 041.

    Faulty:
        =041  0\$aeng$ascr
    Mended:
        =041  0\$aeng$ahrv
    """
    for use in _doubtful_uses(field, definition):
        if code := look_up(use.lists, use.value.rstrip(" ")):
            successor = look_up(use.lists, code.use)
            advice = (
                f"use {successor.code} ({successor.name})" if successor else "choose a current one"
            )
            message = f"{use.place} {code.code} ({code.name}) is an obsolete code: {advice}"
            yield _on_use(field, use, message, code.use)
        elif pieces := _run_together(use):
            joined = field.text[use.start - 2 : use.start].join(pieces)
            message = (
                f"{use.place} runs codes together, which is obsolete: give each its own subfield"
            )
            yield _on_use(field, use, message, joined)


def _has_listed_values(field: Field, definition: FieldDefinition) -> bool:
    return any(each.values and code in field.codes for code, each in definition.subfields.items())


@rule(
    "warning",
    Reads.FIELD,
    lambda definition: any(each.values for each in definition.subfields.values()),
    _has_listed_values,
)
def undefined_value(field: Field, definition: FieldDefinition) -> Faults:
    r"""A subfield that takes one of a few values holds another.

    `marc-ls.toml` can give such values to any subfield.

    Faulty:
        =082  04$a551.46$223$mx
    Mended:
        =082  04$a551.46$223$ma
    """
    for subfield in field.subfields:
        each = definition.subfields.get(subfield.code)
        if each and each.values and subfield.value and subfield.value not in each.values:
            found = (
                f"{label(field, definition)} ${each.code} ({each.name}) cannot be "
                f"{quote(subfield.value)}"
            )
            meant = nearest(subfield.value[:99], each.values)
            fix = set_value(subfield, meant) if meant else None
            yield on_value(subfield, f"{found}: use {choices(each.values.values())}", fix)


@rule("warning", Reads.FIELD, holding("rda-term"), has())
def rda_type_mismatch(field: Field, definition: FieldDefinition) -> Faults:
    r"""The term, the code and the source of a content, media or carrier type do not agree.

    Terms in other languages are not checked.

    Faulty:
        =338  \\$avolume$bcr$2rdacarrier
    Mended:
        =338  \\$avolume$bnc$2rdacarrier
    """
    name, source = definition.subfields["a"].lists[0], field.first("2")
    cited = source and RDA_SOURCES.get(source.value.partition("/")[0])
    if source and cited and cited != name:
        message = (
            f"{label(field, definition)} ({definition.name}) cites {quote(source.value)}: "
            f"use {name}"
        )
        yield on_value(source, message, set_value(source, name))
    terms, codes = field.each("a"), field.each("b")
    if cited != name or not terms or len(terms) != len(codes):
        return
    given = {code.value for code in codes}
    for term, code in zip(terms, codes, strict=True):
        expected = [each.code for each in codes_by_term(name).get(term.value, [])]
        actual = look_up((name,), code.value)
        if expected and actual and given.isdisjoint(expected):
            message = (
                f"{label(field, definition)} $b {actual.code} means {actual.name}, but $a says "
                f"{quote(term.value)}, whose code is {expected[0]}: change one of them"
            )
            yield on_value(code, message, set_value(code, expected[0]))


@rule("warning", Reads.CONTEXT, holding("rda-term"), has("a"), sign=_unless_known_term)
def unknown_rda_term(field: Field, definition: FieldDefinition, record: Record) -> Faults:
    r"""A content, media or carrier term is not one of RDA's.

    Only a record catalogued in English (040 $b) is checked: other languages have their own terms.

    Faulty:
        =338  \\$aonline resourse$bcr$2rdacarrier
    Mended:
        =338  \\$aonline resource$bcr$2rdacarrier
    """
    name = definition.subfields["a"].lists[0]
    known = codes_by_term(name)
    for term in field.subfields:
        if term.code != "a" or term.value in known or not term.value:
            continue
        source = record.first("040")
        if RDA_SOURCES.get(field.value("2")) == name and source and source.value("b") == "eng":
            meant = nearest(term.value[:99].lower(), known)
            advice = f"did you mean {meant}?" if meant else "check it against the list"
            message = (
                f"{label(field, definition)} {quote(term.value)} is not an "
                f"{code_list(name).title}: {advice}"
            )
            yield on_value(term, message, set_value(term, meant) if meant else None)
