"""The grammar of the schemes that $2 names: what their numbers look like, and their parts."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from marc_ls.forms.call_numbers import caption
from marc_ls.forms.class_homes import CODOC_NUMBER
from marc_ls.forms.form import Part
from marc_ls.standard.code_lists import code_list

Parts = Iterator[Part]


class Notation(NamedTuple):
    name: str
    shape: str  # Its group `top` is a code of the list `sections`, if that list is complete.
    in_words: str
    sections: str
    parts: Callable[[re.Match[str]], Parts]
    telltale: str = ""  # A number like this may be guessed to be of the scheme,
    is_distinctive: bool = False  # and then of no other.

    def read(self, number: str) -> re.Match[str] | None:
        return re.fullmatch(self.shape, number)

    def fits(self, number: str) -> bool:
        match = self.read(number)
        return match is not None and not self.lacks_section(match)

    def lacks_section(self, match: re.Match[str]) -> bool:
        sections = code_list(self.sections)
        return sections.is_complete and match["top"] not in sections.codes


def lookalikes(number: str) -> list[str]:
    """The source codes of the schemes that a number may well be from."""
    return [
        source
        for source, notation in NOTATIONS.items()
        if notation.telltale and re.fullmatch(notation.telltale, number) and notation.fits(number)
    ]


def _section_and_rest(title: str, sections: str, rest: str) -> Callable[[re.Match[str]], Parts]:
    def parts(match: re.Match[str]) -> Parts:
        yield Part(match["top"], title + caption(sections, match["top"]))
        yield Part(match.string[match.end("top") :].strip(" .-"), rest)

    return parts


def _decimal(sections: str) -> Callable[[re.Match[str]], Parts]:
    def parts(match: re.Match[str]) -> Parts:
        if top := match["top"]:
            yield Part(top, "Main class" + caption(sections, top))
            yield Part(match.string[match.start("top") :], "Full number")

    return parts


def _thema_parts(match: re.Match[str]) -> Parts:
    top = match["top"]
    yield Part(top, ("Kind" if top.isdigit() else "Section") + caption("thema-sections", top))
    shared, _, national = match.string.partition("-")
    yield Part(shared[1:], "Each further character narrows it")
    yield Part(national, "National extension, after its country's code")


def _rvk_parts(match: re.Match[str]) -> Parts:
    yield Part(match["top"], "Main group" + caption("rvk-classes", match["top"]))
    yield Part(match["second"] or "", "Subgroup")
    yield Part(match["number"] or "", "Class number")
    yield Part((match["rest"] or "").strip(), "Cutter or other addition")


def _codoc_parts(match: re.Match[str]) -> Parts:
    yield Part(match["top"], "Country or international body")
    yield Part(match["level"], "Level of government")
    yield Part(match["body"].strip(), "Province or place, and issuing body")
    yield Part(match["item"] or "", "Year and title")


def _group_parts(match: re.Match[str]) -> Parts:
    letters = {"B": "Fiction", "K": "Books for children and young people", "S": "School books"}
    if top := match["top"]:
        yield Part(top + "00", "Dewey main class" + caption("dewey-classes", top))
    yield Part(match.string, letters.get(match.string, "Subject group"))


NOTATIONS = {
    "bisacsh": Notation(
        "BISAC",
        r"(?P<top>[A-Z]{3})\d{6}",
        "three letters and six digits, as in FIC019000",
        "bisac-sections",
        _section_and_rest("Section", "bisac-sections", "Heading within it"),
        telltale=".+",
        is_distinctive=True,
    ),
    "thema": Notation(
        "Thema",
        # Its subject codes leave out the letter O.
        r"(?P<top>[A-Z1-9])(?:(?<=\D)(?:[A-NP-Z]{0,3}|[A-NP-Z]{3,4}\d\d?)"
        r"|(?<=\d)[A-Z]{0,7}(?:-[A-Z]{2}-[A-Z\d]*)?)",
        "up to four capitals, as in AFH, or a digit and capitals, as in 1DDF",
        "thema-sections",
        _thema_parts,
        telltale=r"[A-Z]{3,4}\d*|\d[A-Z].*",
        is_distinctive=True,
    ),
    "rvk": Notation(
        "RVK",
        r"(?P<top>[A-Z])(?:(?P<second>[A-Z])"
        r"(?: ?(?P<number>\d{3,6}(?:\.\d+)?)(?P<rest>[ -].*)?|(?: ?- ?[A-Z]{2}))?)?",
        "two capitals, a space and three to six digits, as in ST 250",
        "rvk-classes",
        _rvk_parts,
        telltale=r"[A-Z]{2} \d{3,6}",
        is_distinctive=True,
    ),
    "bkl": Notation(
        "BK",
        r"(?P<top>\d\d)(?:\.\d\dX?)?",
        "two digits, a point and two digits, as in 54.72",
        "bkl-classes",
        _section_and_rest("Main class", "bkl-classes", "Class within it"),
        telltale=r"\d\d\.\d\d",
    ),
    "msc": Notation(
        "MSC",
        # An asterisk marks the primary class in zbMATH's records.
        r"\*?(?P<top>\d\d)(?:[A-Z-](?:\d\d|xx|XX)|[A-Z])?",
        "two digits, a capital or a hyphen, and two digits, as in 68Q25",
        "msc-areas",
        _section_and_rest("Area", "msc-areas", "Topic within it"),
        telltale=r"\d\d[A-Z](?:\d\d|xx)",
        is_distinctive=True,
    ),
    "ykl": Notation(
        "YKL",
        r"(?P<top>\d)(?:\d?|(?<=0)\d\d)(?:\.\d+)?(?: .+)?",
        "one or two digits and any decimals, as in 84.2",
        "ykl-classes",
        _decimal("ykl-classes"),
        telltale=r"\d\d\.\d+",
    ),
    "njb": Notation(
        "NDC",
        r"[A-Z]?(?P<top>\d)\d\d(?:\.\d+)?|[A-Z]",
        "three digits and any decimals, as in 913.6",
        "",
        _decimal("ndc-classes"),
    ),
    "clc": Notation(
        "CLC",
        r"(?P<top>[A-Z])(?:(?<=T)[A-Z]|(?<=D)F)?(?: ?[-=(\d].*)?",
        "a capital, or two in class T, and then digits, as in TP312",
        "clc-classes",
        _section_and_rest("Main class", "clc-classes", "Subdivision"),
    ),
    "kssb": Notation(
        "SAB",
        # A small u before it marks a book for young readers.
        r"(?:u[gf]?)?(?P<top>[A-ZÄ])(?:[-a-zåäö.:(=/, ].*)?",
        "one capital, then small letters and any additions, as in Ue.05",
        "sab-classes",
        _section_and_rest("Main class", "sab-classes", "Subdivision and additions"),
        telltale=r"[A-Z][a-z]{1,3}(?:[-.:(].+)",
    ),
    "cacodoc": Notation(
        "CODOC",
        r"(?P<top>[A-Z]{2}) ?(?P<level>\d?)(?P<body> ?[A-Z].*?)"
        r"(?: (?P<item>-?\d{2,4}[A-Z]\d\d.*))?",
        "a country's letters, a level and an issuing body, as in CA2 ON EV 85T31",
        "",
        _codoc_parts,
        telltale=CODOC_NUMBER.pattern,
        is_distinctive=True,
    ),
    "sdnb": Notation(
        "the DNB's list of groups",
        # Before 2004 the groups had two digits, and before 1982 four. Music has codes like G:gr.
        r"(?P<top>\d)\d\d(?:\.\d+)?|[BKS]|\d\d?[a-z]?|\d{4}|[A-Z]:.+",
        "three digits and any decimals, as in 621.3, or B, K or S",
        "",
        _group_parts,
    ),
}
