"""What the library's own copy of a classification scheme says of a number."""

from marc_ls.ide.page import Page
from marc_ls.schemes.scheme import Scheme, SchemeClass
from marc_ls.schemes.shelving import family_of

_MOST_LISTED = 25
_LONGEST_NOTE = 600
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
    if scheme.exact(number):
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
