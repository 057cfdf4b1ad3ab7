"""The form of headings, by which catalogues match and sort them."""

import re

from marc_ls.lint.finding import Fault, Fix
from marc_ls.lint.rule import Faults, Reads, rule
from marc_ls.lint.scopes import NOT_880, among, defined, has, in_format
from marc_ls.lint.signs import rule_of_signs
from marc_ls.lint.spans import on_tag
from marc_ls.standard.formats import BIBLIOGRAPHIC, Format
from marc_ls.standard.model import FieldDefinition
from marc_ls.standard.wording import quote
from marc_ls.syntax.field import Field
from marc_ls.syntax.patterns import pattern
from marc_ls.syntax.record import Record

_LIFE = pattern(r"\$d(?P<dates>(?P<birth>\d{4})-(?P<death>\d{3,4})?)[.,]?(?![^$])")
_PERIOD = pattern(r"-(?<=[ y](?P<start>[12]\d{3})-)(?P<end>1\d{3}|20\d\d)\.?(?![^$])")
_LONGEST_LIFE = 122
# Later years are those of the Buddhist and Hebrew eras.
_YEARS_TO_COME = range(2040, 2400)
_INVISIBLE = pattern("[\xa0\xad\u200b\u2060\ufeff]")
_INVISIBLE_NAMES = {"\xa0": "a no-break space", "\xad": "a soft hyphen"}
_HEADINGS = ("person", "body", "meeting", "work", "subject", "term")


@rule("warning", Reads.FIELD, among("person") & NOT_880 & has("d"), _LIFE)
def impossible_life_dates(
    field: Field, definition: FieldDefinition, match: re.Match[str]
) -> Faults:
    r"""A person dies before being born, lives over 122 years, or has a year that is yet to come.

    Dates with any words, such as B.C. or active, are left alone, and so are those of a family.

    Faulty:
        =700  1\$aFern, Ada,$d1950-1902.
    Mended:
        =700  1\$aFern, Ada,$d1902-1950.
    """
    birth, death = int(match["birth"]), int(match["death"] or match["birth"])
    if birth in _YEARS_TO_COME or death in _YEARS_TO_COME:
        why = "has a year that is yet to come"
    elif death < birth:
        why = "puts the death before the birth"
    elif death - birth > _LONGEST_LIFE and field.head.indicators[:1] != "3":
        why = f"makes a life of {death - birth} years"
    else:
        return
    message = f"{field.tag} $d {quote(match['dates'])} {why}: correct the year"
    yield Fault(*match.span("dates"), message)


@rule("info", Reads.FIELD, among("subject") & NOT_880, _PERIOD)
def backward_period(field: Field, definition: FieldDefinition, match: re.Match[str]) -> Faults:
    r"""The years in a subject heading run backwards.

    Faulty:
        =650  \0$aWorld War, 1945-1939.
    Mended:
        =650  \0$aWorld War, 1939-1945.
    """
    if match["end"] < match["start"]:
        message = f"{field.tag} has a period that ends before it starts: correct the years"
        yield Fault(match.start("start"), match.end("end"), message)


@rule_of_signs("warning")
def mistyped_year() -> None:
    r"""A year in a name or an imprint has a letter in it or five digits, or is yet to come.

    Faulty:
        =700  1\$aFern, Ada,$d19O2-1988.
    Mended:
        =700  1\$aFern, Ada,$d1902-1988.
    """


@rule_of_signs("info")
def incomplete_heading() -> None:
    r"""A heading ends with a comma, or a series under a name has no title.

    Faulty:
        =800  1\$aFern, Ada.
    Mended:
        =800  1\$aFern, Ada.$tCoastal guides.
    """


@rule_of_signs("info")
def heading_punctuation() -> None:
    r"""A heading lacks a comma, period or parentheses between its parts, or has one too many.

    Marks before subfields are asked for only in records catalogued in English whose Leader/18 is a
    or i, since other agencies leave them to the display.

    Faulty:
        =700  1\$aFern, A.$qAda,$d1902-1988.
    Mended:
        =700  1\$aFern, A.$q(Ada),$d1902-1988.
    """


@rule_of_signs("info")
def initial_article() -> None:
    r"""A title or name opens with "The" where no indicator can skip it.

    This is checked only in records catalogued in English.

    Faulty:
        =246  3\$aThe tide book
    Mended:
        =246  3\$aTide book
    """


@rule("info", Reads.FIELD, defined(lambda each: any(map(each.is_in, _HEADINGS))), _INVISIBLE)
def invisible_character(field: Field, definition: FieldDefinition, match: re.Match[str]) -> Faults:
    r"""A heading has a no-break space, a soft hyphen or a zero-width space.

    These come with text that is pasted from a web page. The heading looks right, but does not match
    its authority record.

    Faulty:
        =650  \0$aOcean currents.
    Mended:
        =650  \0$aOcean currents.
    """
    if match.start() > field.head.data_start:
        name = _INVISIBLE_NAMES.get(match[0], "a zero-width space")
        meant = " " if match[0] == "\xa0" else ""
        remedy = "Replace it with a space" if meant else "Remove it"
        message = f"{field.tag} has {name} (U+{ord(match[0]):04X}), which keeps it from matching"
        yield Fault(
            *match.span(), f"{message}: {remedy.lower()}", Fix(remedy, *match.span(), meant)
        )


@rule("info", Reads.RECORD, in_format(BIBLIOGRAPHIC))
def repeated_heading(record: Record, marc_format: Format) -> Faults:
    r"""A record has the same subject or added entry twice, but for its final punctuation.

    Faulty:
        =650  \0$aTides.
        =650  \0$aTides
    Mended:
        =650  \0$aTides.
    """
    lines, tags = record.lines, marc_format.tags_in("added-heading")
    first_lines: dict[str, int] = {}
    for line, tag in enumerate(record.tags):
        if tag in tags:
            first = first_lines.setdefault(lines[line].rstrip(" .,"), line)
            if lines[first] != lines[line]:
                message = f"This {tag} differs from one above only in its last mark: remove one"
                yield on_tag(record.field(line), message, line=line)._replace(related=first)
