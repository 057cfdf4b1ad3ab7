"""Every use of the tag, subfield or heading under a cursor, and the step that renames them all."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from marc_ls.batch.arguments import composed
from marc_ls.batch.draft import Draft
from marc_ls.batch.errors import ArgumentError
from marc_ls.batch.operation import for_each_field
from marc_ls.batch.spelling import Replacement
from marc_ls.batch.steps import Step, parse_step
from marc_ls.batch.values import subfields_at
from marc_ls.ide.context import Span
from marc_ls.syntax.field import Field, Subfield
from marc_ls.syntax.head import LEADER, Kind
from marc_ls.syntax.places import Place

# A heading is the same as a main entry, a subject, an added entry or a series.
_HEADING = re.compile("[1678](00|1[01]|30|4[78]|5[015])")
_NAME_CODES = {"00": "abcdq", "10": "abcdn", "11": "acden"}
_SUBDIVISIONS = "vxyz"
_LONGEST_CLOSING = 8
# What the next subfield or the field's end asks for. The period of an initial is the name's own.
_CLOSING = re.compile(r"(?:(?<!\b[^\W\d_])\.|[ ,;:/=])*$")


class Subject(NamedTuple):
    """What is under the cursor."""

    span: Span
    text: str
    place: Place
    heading: tuple[str, ...] | None = None  # What its other uses share, where it is a value.

    def uses_in(self, draft: Draft) -> Iterator[Span]:
        for field in draft.fields(self.place):
            if self.place.is_field:
                yield Span(field.line, field.head.tag_start, field.head.tag_end)
                continue
            for subfield in subfields_at(field, self.place):
                if not self.heading:
                    yield Span(field.line, subfield.start, subfield.value_start)
                elif _heading(draft, field, subfield) == self.heading:
                    yield _text_span(field, subfield)

    def renaming(self, name: str) -> Step:
        if self.heading:
            return self._rewording(composed(name))
        new = name.strip().removeprefix("=").removeprefix("$")
        if len(new) != (3 if self.place.is_field else 1):
            what = "A tag is three characters" if self.place.is_field else "A code is one character"
            raise ArgumentError(f'{what}, so it cannot be "{name}".')
        target = new if self.place.is_field else f"{self.place.tag}${new}"
        return parse_step({"retag": str(self.place), "to": target})

    def _rewording(self, text: str) -> Step:
        if not text.strip() or re.search("[\r\n]", text):
            raise ArgumentError("The new text must be one line, and not empty.")
        difference = _difference(self.text, text)

        def change(draft: Draft, field: Field) -> str:
            line, spelling = field.text, draft.spelling(field, self.place)
            for subfield in reversed(subfields_at(field, self.place)):
                if _heading(draft, field, subfield) == self.heading:
                    _, start, end = _text_span(field, subfield)
                    written = spelling.replace(line[start:end], [difference])
                    line = line[:start] + written + line[end:].removeprefix(_final_mark(text))
            return line

        return Step("rename", (self.text, text), for_each_field(self.place, change), ())


def subject_at(draft: Draft, line: int, column: int) -> Subject | None:
    field = draft.record.field(line)
    head = field.head
    if field.tag in ("", LEADER) or head.kind is Kind.PASTED:
        return None
    if column <= head.tag_end:
        return Subject(Span(line, head.tag_start, head.tag_end), field.tag, Place(field.tag))
    subfield = next((each for each in reversed(field.subfields) if each.start <= column), None)
    if not subfield or subfield.code == "$":
        return None
    place, span = Place(field.tag, subfield.code), _text_span(field, subfield)
    if column < subfield.value_start or span.start == span.end:
        return Subject(Span(line, subfield.start, subfield.value_start), f"${subfield.code}", place)
    heading = _heading(draft, field, subfield)
    return Subject(span, heading[-1], place._replace(tag=heading[0]), heading)


def _heading(draft: Draft, field: Field, subfield: Subfield) -> tuple[str, ...]:
    """The tags that it may stand under, what tells it from its namesakes, and last its text."""
    read, code = draft.spelling(field, Place(field.tag)).read, subfield.code

    def text_of(each: Subfield) -> str:
        _, start, end = _text_span(field, each)
        return read(field.text[start:end])

    if not (match := _HEADING.fullmatch(field.tag)):
        return field.tag, text_of(subfield)
    kind, is_subject = match[1], field.tag[0] == "6"
    thesaurus = field.head.indicators[1:] + field.value("2") if is_subject else ""
    if is_subject and code in _SUBDIVISIONS:
        return "6XX", thesaurus, text_of(subfield)
    if kind not in (*_NAME_CODES, "30"):
        return field.tag, thesaurus, text_of(subfield)
    # Two people of one name differ in their dates.
    name = [text_of(each) for each in field.each(_NAME_CODES.get(kind, "a"))]
    return f"X{kind}", *name, text_of(subfield)


def _text_span(field: Field, subfield: Subfield) -> Span:
    closing = _CLOSING.search(subfield.value[-_LONGEST_CLOSING:])
    assert closing
    is_prose = subfield.code.isalpha() and subfield.code != "u"
    return Span(field.line, subfield.value_start, subfield.end - len(closing[0]) * is_prose)


def _difference(old: str, new: str) -> Replacement:
    """The words that stay keep their spelling."""
    start = _shared_start(old, new)
    kept = _shared_start(old[start:][::-1], new[start:][::-1])
    return Replacement(start, len(old) - kept, new[start : len(new) - kept])


def _shared_start(one: str, other: str) -> int:
    shortest = min(len(one), len(other))
    return next((n for n in range(shortest) if one[n] != other[n]), shortest)


def _final_mark(text: str) -> str:
    """One that was typed with the new text is not to stand twice."""
    return text[-1] if text[-1] in ".,;:" else ""
