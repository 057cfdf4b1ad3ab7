"""What the library's own copy of a classification scheme says of a number."""

from collections.abc import Iterator

from marc_ls.forms.classed import class_numbers, copy_of
from marc_ls.ide.context import Context
from marc_ls.ide.hints import Hint
from marc_ls.ide.page import Page
from marc_ls.schemes.scheme import PATH_MARK, Scheme, SchemeClass
from marc_ls.schemes.shelving import LIKE_LC, family_of, place_of
from marc_ls.standard.code_lists import code_list

_MOST_LISTED = 25
_LONGEST_NOTE = 600
_LONGEST_HINT = 60
_OWNERS = {
    "thema": "EDItEUR offers it free, at www.editeur.org",
    "bisacsh": "The Book Industry Study Group licenses it, at www.bisg.org",
    "lcc": "The Library of Congress offers it, at www.loc.gov/aba/cataloging/classification",
    "nlm": "The National Library of Medicine offers it, at classification.nlm.nih.gov",
    "ddc": "OCLC licenses it, at www.oclc.org/dewey",
    "udc": "The UDC Consortium offers a free summary, at udcsummary.info",
    "rvk": "Regensburg University Library offers it, at rvk.uni-regensburg.de",
    "bkl": "The GBV network offers it free, at github.com/gbv/jskos-data",
    "msc": "Its editors offer it, at msc2020.org",
    "ykl": "The National Library of Finland offers it free, at finto.fi/ykl",
}


def describe_class(page: Page, scheme: Scheme, number: str) -> None:
    found = scheme.nearest(number)
    if found is None:
        page.paragraph(f"Your copy of {scheme.code} has no class for {number}.")
        return
    if _is_own_class(scheme, number, found):
        page.title(f"{found.notation} {found.caption}")
    elif scheme.is_complete and scheme.lacks(number):
        page.paragraph(f"{number} is not in {scheme.code}. The nearest class is:")
        page.title(f"{found.notation} {found.caption}")
    else:
        page.title(f"{found.notation} {found.caption}", f"the nearest class to {number}")
    if found.above:
        page.paragraph(found.path)
    if not found.is_usable:
        page.paragraph(f"{found.notation} itself is not to be used.")
    page.paragraph(found.note[:_LONGEST_NOTE] + "..." * (len(found.note) > _LONGEST_NOTE))


def class_hints(context: Context, line: int) -> Iterator[Hint]:
    """The caption after each class number."""
    if not context.format.profile.schemes:
        return
    field, definition = context.field_at(line)
    for number in class_numbers(field, definition):
        scheme = copy_of(number.source, definition)
        text = number.in_copy(scheme) if scheme else ""
        found = scheme.nearest(text) if scheme and text else None
        if scheme and found and not (scheme.is_complete and scheme.lacks(text)):
            label = "in " * (not _is_own_class(scheme, text, found)) + short_caption(scheme, found)
            label = label[:_LONGEST_HINT] + "..." * (len(label) > _LONGEST_HINT)
            yield Hint(line, number.subfield.end, label, found.path)


def short_caption(scheme: Scheme, found: SchemeClass) -> str:
    """LC's captions, such as "General works", say little without the one above."""
    above = found.above[-1:] if family_of(scheme.code) == "lcc" else ()
    return PATH_MARK.join([*above, found.caption])


def _is_own_class(scheme: Scheme, number: str, found: SchemeClass) -> bool:
    """An item number after it does not make an LC or NLM class any less the number's own."""
    family = family_of(scheme.code)
    place, own = place_of(family, number), place_of(family, found.notation)
    is_extended = family in LIKE_LC and "-" not in found.notation and place.startswith(f"{own} ")
    return is_extended or scheme.exact(number) is not None


def schemes_to_add() -> list[tuple[str, str]]:
    """Source codes with their names, those that are easy to get first."""
    known = code_list("classification").codes
    return [(code, known[code].name) for code in dict.fromkeys([*_OWNERS, *known])]


def list_classes(page: Page, classes: list[SchemeClass]) -> None:
    page.listing("", [(each.notation, each.path) for each in classes[:_MOST_LISTED]])
    if len(classes) > _MOST_LISTED:
        page.paragraph("There are more: add a word, or more of the number.")


def search(scheme: Scheme, text: str) -> list[SchemeClass]:
    """One more than is listed, to show that there are more."""
    return scheme.find(text, _MOST_LISTED + 1)


def how_to_get(source: str) -> str:
    """In our own prose, where backticks mark code."""
    code = family_of(source).replace("`", "")
    advice = (
        f"For captions, name your copy of the scheme in `marc-ls.toml`: under `[schemes]`, write "
        f'`{code} = "FILE"`, or in VS Code run Add Classification Scheme.'
    )
    return f"{advice} {_OWNERS[code]}." if code in _OWNERS else advice
