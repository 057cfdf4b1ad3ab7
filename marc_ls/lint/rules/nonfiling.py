"""The indicator that says how many characters of a title to skip in filing."""

import re
import unicodedata
from functools import cache
from itertools import filterfalse

from marc_ls.lint.rule import Faults, Reads, rule
from marc_ls.lint.scopes import (
    has,
    headed,
)
from marc_ls.lint.spans import (
    on_indicator,
    set_indicator,
)
from marc_ls.standard.articles import articles_of, false_articles, possible_articles
from marc_ls.standard.model import FieldDefinition
from marc_ls.standard.wording import label, quote
from marc_ls.syntax.field import Field
from marc_ls.syntax.mnemonics import to_unicode
from marc_ls.syntax.patterns import pattern
from marc_ls.syntax.record import Record

_AYN_AND_ALIF = "\u02bb\u02bc\u02be\u02bf"
_APOSTROPHES = str.maketrans("\u2019\u02bc", "''")
# Opening marks, a word with what joins it to the next, and whatever else precedes a letter.
_START = pattern(rf"([^\w']*)('?[^\W\d_]+(?:['-]|(?= )))([\W{_AYN_AND_ALIF}]*)(?=\w)")
# Arabic and Hebrew write the article as part of the word.
_ATTACHED = ("\u0627\u0644", "\u05d4")
_LONGEST_START = 40


@cache
def _nonfiling_index(definition: FieldDefinition) -> int:
    return next((index for index, each in enumerate(definition.indicators) if each.nonfiling), -1)


def _has_count(field: Field, definition: FieldDefinition) -> bool:
    index = _nonfiling_index(definition)
    return index >= 0 and field.head.indicators[index : index + 1].isdecimal()


@rule("warning", Reads.CONTEXT, headed(_has_count) & has())
def nonfiling_count(field: Field, definition: FieldDefinition, record: Record) -> Faults:
    r"""The number of nonfiling characters does not match the title's initial article.

    The title then files and searches under the wrong letter. An unskipped article is reported only
    in the record's own language (008/35-37), and not where it may be a numeral, a pronoun or part
    of a name. Counts with or without a diacritic or the marks after the article are both accepted.

    Faulty:
        =245  00$aThe tide tables.
    Mended:
        =245  04$aThe tide tables.
    """
    index = _nonfiling_index(definition)
    count = int(field.head.indicators[index])
    typed = field.value("t" if definition.is_in("cited-title") else "a")[:_LONGEST_START]
    language = field.value("y") if definition.tag == "242" else record.general_data[35:38]
    if not typed or "\x98" in typed or "{88}" in typed or "{esc}" in typed or "<<" in typed:
        return
    title = typed if typed.isascii() and "{" not in typed else _without_direction_marks(typed)
    plain = _without_marks(title)
    start = _START.match(plain)
    word = start[2].lower() if start else ""
    is_article = word in articles_of(language) and not plain[
        len(start[1]) if start else 0 :
    ].lower().startswith(false_articles())
    name = label(field, definition)
    if count == 0:
        # The titles of other works, in a record for music or for a translation, may be in any
        # language.
        is_article &= definition.tag[1:] not in ("30", "40") or not (
            "l" in field.codes or record.leader[6:7] in "cdj"
        )
        if start and is_article and (right := _length_in(title, start.end())) <= 9:
            message = (
                f"{name} starts with the article {quote(start[2])} but skips nothing: "
                f"make the indicator {right}"
            )
            yield on_indicator(field, index, message, set_indicator(field, index, str(right)))
    elif not _is_plausible(count, title, start, language):
        right = _length_in(title, start.end()) if start and word in possible_articles() else 0
        if attached := re.match(rf"\W*{_ATTACHED[0]}", title):
            right = attached.end()
        message = (
            f"{name} skips {quote(title[:count])} in filing, which is not just its article: "
            f"make the indicator {right}"
        )
        yield on_indicator(
            field, index, message, set_indicator(field, index, str(right)) if right <= 9 else None
        )


def _is_plausible(count: int, title: str, start: re.Match[str] | None, language: str) -> bool:
    forms = {unicodedata.normalize(form, title) for form in ("NFC", "NFD")}
    return any(
        _may_be_skipped(_without_marks(form[:count]), start, language)
        for form in forms
        if count < len(form)
    )


def _may_be_skipped(skipped: str, start: re.Match[str] | None, language: str) -> bool:
    if start and start.end(2) + (start[2][-1] not in "'-") <= len(skipped) <= start.end():
        # Our table of articles is short, so it can only rule out a word in a language it has.
        return (
            {start[2].lower(), start[2].lower().lstrip("'")} & possible_articles() != set()
            or not articles_of(language)
            or not start[2].isascii()
        )
    is_all_marks = not any(each.isalnum() and each not in _AYN_AND_ALIF for each in skipped)
    is_long_article = skipped.lower().strip() in possible_articles() and skipped[-1] in " -'"
    return is_all_marks or is_long_article or skipped.lstrip("[(\"' ") in _ATTACHED


def _without_direction_marks(typed: str) -> str:
    return re.sub("[\u200e\u200f\u202a-\u202e]", "", to_unicode(typed))


def _without_marks(text: str) -> str:
    if text.isascii():
        return text
    return "".join(
        filterfalse(
            unicodedata.combining, unicodedata.normalize("NFD", text.translate(_APOSTROPHES))
        )
    )


def _length_in(title: str, letters: int) -> int:
    """How many characters, diacritics counted, the first so many letters of a title take."""
    decomposed = unicodedata.normalize("NFD", title)
    places = [
        place for place, character in enumerate(decomposed) if not unicodedata.combining(character)
    ]
    return places[letters] if letters < len(places) else letters
