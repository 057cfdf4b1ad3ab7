"""A number of the Dewey Decimal Classification, or what may stand in its place: 551.46."""

import re

from marc_ls.forms.call_numbers import caption, display_constant, misplaced_item_number, respaced
from marc_ls.forms.class_homes import (
    DEWEY_NUMBER,
    DEWEY_VALUE,
    misplaced,
    recognise,
    without_segments,
)
from marc_ls.forms.dewey_edition import LAST_ABRIDGED_EDITION
from marc_ls.forms.form import Flaw, Part, Reading, Value, form
from marc_ls.standard.code_lists import code_list
from marc_ls.standard.wording import quote
from marc_ls.syntax.patterns import pattern

_MALFORMED, _DOUBTFUL = "malformed-dewey-number", "doubtful-dewey-number"
_LETTERS = {"B": "Biography", "92": "Biography", "Fic": "Fiction", "E": "Easy book"}
_WITH_ITEM_NUMBER = pattern(f"{DEWEY_NUMBER} [A-Za-z].*")
_ITEM_NUMBER = pattern(r"[A-Z][a-z]{0,2}\d+[A-Za-z]\S*|[A-Z][a-z]?\d+")
_STRAY_MARK = pattern(r"(?:(?<=^\d)|(?<=^\d\d))[/'](?=[\d/']*\d(?:[./']|$))|(?<=\d)[/']$")
_ABRIDGED_BEHIND = 8  # Abridged edition 15 is drawn from full edition 23.
_UNSPACED_SERIES = r"^(j?\d[\d./]+)(?:|  +)s$"


@form()
def read(value: Value) -> Reading:
    yield from parts(value.text.strip())
    yield from misplaced(value)
    number = without_segments(value.text.strip())
    if number and not _is_accepted(value, number):
        is_item = _ITEM_NUMBER.fullmatch(number)
        yield (is_item and misplaced_item_number(value, _MALFORMED)) or _malformed(value)
    if value.code == "a":
        yield from display_constant(value)
        yield from respaced(value, _UNSPACED_SERIES, r"\1 s", "s for a series follows one space")
        yield from _doubtful(value)
        yield from _unassigned(value, number)


def parts(number: str) -> Reading:
    if meaning := _LETTERS.get(number.strip("[]")):
        yield Part(number, meaning)
    elif match := re.fullmatch(r"(j?)([A-Za-z]{0,2}?)(\d{3}[\d./']*)( s)?", number):
        yield Part(match[1], "For young readers")
        yield Part(match[2], "Prefix for a national literature")
        yield Part(match[3][0] + "00", f"Main class{caption('dewey-classes', match[3][0])}")
        if unassigned := code_list("dewey-unassigned").codes.get(match[3][:3]):
            since = unassigned.attributes["since"]
            yield Part(unassigned.code, f"A section with no subject in edition {since} or later")
        segments = re.split("[/']", match[3])
        for count in range(1, len(segments)):
            yield Part("".join(segments[:count]), "Shorter form")
        yield Part("".join(segments), "Full number")
        yield Part((match[4] or "").strip(), "For the series")


def _is_accepted(value: Value, number: str) -> bool:
    names_table = "z" in value.codes or "y" in value.codes
    return bool(
        DEWEY_VALUE.fullmatch(number)
        or _WITH_ITEM_NUMBER.fullmatch(number)
        or (names_table and re.fullmatch(r"-*[\d.]+", number))
        or (number in ("K", "S") and "q" in value.codes)  # The German National Library's letters.
    )


def _malformed(value: Value) -> Flaw:
    why = "is not a Dewey number, which is three digits and any decimals, as in 551.46"
    if home := recognise(value.text.strip()):
        why = f"is not a Dewey number but {home.name}, which belongs in {home.tag}"
    with_digits = value.text.replace("O", "0")
    meant = re.sub(r"(?<=^\d{3})(?: ?, ?| \.|\. |\.\.|(?=\d+$))", ".", with_digits)
    is_mended = DEWEY_VALUE.fullmatch(without_segments(meant))
    return value.flaw(why, meant if is_mended else None, _MALFORMED)


def _doubtful(value: Value) -> Reading:
    number = without_segments(value.text)
    # A period at the very end of the field has a rule of its own.
    if re.fullmatch(r"\d{3}\.", number) and value.after:
        yield from value.restyled("no point follows the last digit", value.text[:-1], _DOUBTFUL)
    elif (meant := _STRAY_MARK.sub("", value.text)) != value.text:
        why = "a number is shortened only after its third digit, and before its last"
        yield from value.restyled(why, meant, _DOUBTFUL)
    elif number.endswith("0") and "." in number and re.fullmatch(DEWEY_NUMBER, number):
        why = "Dewey's decimals never end in 0: check the number"
        yield Flaw(_DOUBTFUL, f"{quote(value.text)}: {why}")


def _unassigned(value: Value, number: str) -> Reading:
    section = code_list("dewey-unassigned").codes.get(number.partition(".")[0])
    cited = re.match(r"(?:DDC ?)?(\d\d)(?!\d)", value.source or "")
    # Other editions are numbered in their own way, and a table has its own numbers.
    if not (section and cited) or value.indicators[:1] not in "01" or "z" in value.before:
        return
    edition = int(cited[1])
    is_abridged = value.indicators[:1] == "1" and edition <= LAST_ABRIDGED_EDITION
    if edition + _ABRIDGED_BEHIND * is_abridged >= int(section.attributes["since"]):
        why = f"is in section {section.code}, which edition {edition} leaves unassigned"
        yield value.flaw(f"{why}: check the number and the edition", rule=_DOUBTFUL)
