"""ISBD punctuation, in records whose Leader/18 says that they have it."""

import re
from functools import cache
from itertools import pairwise

from marc_ls.lint.finding import Fault, Fix
from marc_ls.lint.phrasing import either, on_code, on_value, quote, set_value
from marc_ls.lint.rule import Faults, Reads, has, rule, tagged
from marc_ls.standard.model import FieldDefinition
from marc_ls.syntax.field import Field, Subfield
from marc_ls.syntax.record import Record

_PUNCTUATED = ("a", "i")
_UNSPACED = ".,"


@cache
def _marks_of(definition: FieldDefinition) -> dict[str, str]:
    return {code: each.isbd_marks for code, each in definition.subfields.items() if each.isbd_marks}


def _is_punctuated(line: str, definition: FieldDefinition, record: Record) -> bool:
    return record.leader[18:19] in _PUNCTUATED


def _has_marked_subfield(field: Field, definition: FieldDefinition) -> bool:
    # An 880 may use the marks of its own script.
    return field.tag != "880" and any(code in field.codes[1:] for code in _marks_of(definition))


def _lacks_mark(definition: FieldDefinition) -> str:
    lacks = (
        rf"{code}(?<!{' ' * (marks[0] not in _UNSPACED)}[{marks}]..)"
        for code, marks in _marks_of(definition).items()
    )
    return rf"\$(?:{'|'.join(lacks)})"


@rule(
    "info",
    Reads.CONTEXT,
    _marks_of,
    _has_marked_subfield,
    sign=_lacks_mark,
    occasion=_is_punctuated,
)
def isbd_punctuation(field: Field, definition: FieldDefinition, record: Record) -> Faults:
    r"""A subfield of the title, edition, imprint, extent or series lacks its ISBD mark.

    This is checked only where Leader/18 is a or i. A record without the marks says so with c.

    Faulty:
        =245  00$aTide tables$bGulf of Maine.
    Mended:
        =245  00$aTide tables :$bGulf of Maine.
    """
    for before, subfield in (
        pairwise(field.subfields) if record.leader[18:19] in _PUNCTUATED else ()
    ):
        marks, text = _marks_of(definition).get(subfield.code), before.value.rstrip(" \u200e\u200f")
        if (
            not marks
            or not text
            or not before.code.isalpha()
            or _needs_no_mark(text, marks, field.tag)
        ):
            continue
        if not text.endswith(tuple(map(_spaced, marks))):
            wanted = either(f'"{_spaced(mark)}"' for mark in marks)
            fix = _add_mark(field, before, text, marks)
            advice = "add it, or set Leader/18 to c" if fix else "check the mark and the code"
            yield on_code(
                subfield, f"{field.tag} ${subfield.code} follows {wanted} in ISBD: {advice}", fix
            )


def _add_mark(field: Field, before: Subfield, text: str, marks: str) -> Fix | None:
    """None after another ISBD mark, since it may be the code that is wrong."""
    if text[-1] in ":;=/+" and text[-1] not in marks:
        return None
    mark = (
        text[-1] if text[-1] in marks else "," if before.code == "n" and "," in marks else marks[0]
    )
    stem = text.rstrip(" ," + marks.replace(".", ""))
    # A title's own period gives way to the mark, but not that of an abbreviation.
    if field.tag == "245" and re.search(r"[^\W\d]{5}\.$", stem[-9:]):
        stem = stem[:-1]
    return Fix(
        f'Put "{_spaced(mark)}" before it',
        before.value_start + len(stem),
        before.end,
        _spaced(mark),
    )


def _spaced(mark: str) -> str:
    return mark if mark in _UNSPACED else f" {mark}"


def _lacks_final_period(line: str) -> bool:
    return line[-1] != "."


def _needs_no_mark(text: str, marks: str, tag: str) -> bool:
    if "." in marks:
        return text[-1] in "?!"
    # An open date or extent, and a serial's missing one, are followed by nothing.
    return text[-1] == "-" and tag in ("260", "264")


@rule(
    "info",
    Reads.CONTEXT,
    tagged("245"),
    lambda field, _: field.tag == "245" and field.codes,
    sign=lambda _: _lacks_final_period,
)
def title_final_period(field: Field, definition: FieldDefinition, record: Record) -> Faults:
    r"""The title statement does not end with a period.

    This is checked only where Leader/18 is a or i. A question or exclamation mark will do.
    Libraries that omit final periods can ignore the rule.

    Faulty:
        =245  00$aTide tables
    Mended:
        =245  00$aTide tables.
    """
    if (
        field.text[-1] != "."
        and record.leader[18:19] in _PUNCTUATED
        and not field.codes[-1].isdigit()
    ):
        text = field.text.rstrip(" \u200e\u200f")
        if text.rstrip("\"'\u201d\u2019")[-1] not in ".?!" and field.subfields[-1].value.strip():
            fix = None if text[-1] in ":;=/," else Fix("Add a period", len(text), len(text), ".")
            yield Fault(
                len(text) - 1, len(text), "245 ends with a period in ISBD records: add one", fix
            )


@rule("info", Reads.CONTEXT, tagged("245"), has("h"), sign=r"\$h(?!\[[^]$]*\])")
def medium_without_brackets(field: Field, definition: FieldDefinition, record: Record) -> Faults:
    r"""The medium in 245 $h is not in square brackets.

    This is checked only where Leader/18 is a or i.

    Faulty:
        =245  00$aTide tables$hmicroform.
    Mended:
        =245  00$aTide tables$h[microform].
    """
    for medium in field.each("h") if record.leader[18:19] in _PUNCTUATED else ():
        term = medium.value.rstrip(" .,:;=/")
        if term and not ("[" in term and "]" in term):
            meant = f"[{term.strip('[]() ')}]{medium.value[len(term) :]}"
            yield on_value(
                medium,
                f"245 $h is in square brackets in ISBD: write {quote(meant)}",
                set_value(medium, meant),
            )
