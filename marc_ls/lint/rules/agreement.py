"""Fields of one bibliographic record that contradict each other."""

from functools import lru_cache

from marc_ls.lint.finding import Fault
from marc_ls.lint.rule import Faults, Reads, rule
from marc_ls.lint.scopes import NOT_880, among, has, tagged
from marc_ls.lint.spans import on_tag, on_value
from marc_ls.standard.code_lists import code_list, codes_by_term, look_up
from marc_ls.standard.model import FieldDefinition
from marc_ls.standard.wording import quote
from marc_ls.syntax.field import Field
from marc_ls.syntax.patterns import pattern
from marc_ls.syntax.record import Record

_NO_ONE_LANGUAGE = ("mul", "zxx", "und", "sgn")
_YEAR = pattern(r"(?<!\d)\d{4}(?!\d)")
_QUALIFIED = pattern(r"\d ?[-/]|-\d|i\. ?e|that is|after|before|\?|ca\.|approx")
# Outside this range a year in an imprint is probably of another calendar.
_GREGORIAN = range(1501, 2100)


def _fixed(record: Record) -> str:
    """The 008, if its positions can be trusted."""
    data = record.general_data
    return data if len(data) == 40 and record.leader else ""


def _against_008(fault: Fault, record: Record) -> Fault:
    return fault._replace(related=record.first_line("008"))


@rule("warning", Reads.CONTEXT, tagged("041") & NOT_880 & has("ad"))
def language_mismatch(field: Field, definition: FieldDefinition, record: Record) -> Faults:
    r"""The language in 008/35-37 is not among those of 041 $a or $d.

    Records coded mul, und, zxx or sgn, and 041s with codes from another list, are left alone.

    Faulty:
        =041  0\$afre
    Mended:
        =041  0\$aeng$afre
    """
    if not record.is_first(field):
        return
    language = look_up(("languages",), _fixed(record)[35:38])
    fields = [
        each for each in record.each("041") if each.head.indicators[1:] == " " and each.each("ad")
    ]
    if (
        not language
        or language.obsolete
        or language.code in _NO_ONE_LANGUAGE
        or field not in fields
    ):
        return
    subfields = [subfield for each in fields for subfield in each.each("ad")]
    codes = [look_up(("languages",), subfield.value) for subfield in subfields]
    if language not in codes and all(code and not code.obsolete for code in codes):
        message = (
            f"041 gives {quote(subfields[0].value)}, "
            f"but 008/35-37 says {language.code} ({language.name}): "
            "the 008 takes the first language of the 041"
        )
        yield _against_008(on_value(subfields[0], message), record)


@rule("warning", Reads.CONTEXT, tagged("044") & NOT_880 & has("a"))
def country_mismatch(field: Field, definition: FieldDefinition, record: Record) -> Faults:
    r"""The place in 008/15-17 is not among those of 044 $a.

    A state or province agrees with its country.

    Faulty:
        =044  \\$afr$asz
    Mended:
        =044  \\$anyu$afr$asz
    """
    place = look_up(("countries",), _fixed(record)[15:18].rstrip())
    subfields = field.each("a")
    codes = [subfield.value.strip() for subfield in subfields]
    if not place or place.obsolete or place.code in ("xx", "vp") or place.code in codes:
        return
    is_same_country = any(
        len(code) == 3 and code[2] == place.code[2:] and "xx" in (code[:2], place.code[:2])
        for code in codes
    )
    if not is_same_country and all(look_up(("countries",), code) for code in codes):
        message = (
            f"044 gives {quote(codes[0])}, but 008/15-17 says {place.code} ({place.name}): "
            "the 044 starts with that place"
        )
        yield _against_008(on_value(subfields[0], message), record)


@rule("warning", Reads.CONTEXT, among("imprint") & NOT_880 & has("c"))
def date_mismatch(field: Field, definition: FieldDefinition, record: Record) -> Faults:
    r"""The single date in 008/07-10 is nowhere in the imprint.

    Only monographs with type of date s or t are checked. Years of other calendars, ranges,
    uncertain dates and dates that a note accounts for are left alone.

    Faulty:
        =264  \1$aNew York :$bFern Press,$c2014.
    Mended:
        =264  \1$aNew York :$bFern Press,$c2024.
    """
    fixed, date = _fixed(record), field.value("c")
    year = fixed[7:11]
    if (
        year in date
        or fixed[6:7] not in ("s", "t")
        or not year.isdigit()
        or record.leader[7:8] != "m"
    ):
        return
    if not record.is_first(field):
        return
    years, subfield = _YEAR.findall(date), field.first("c")
    is_plain_year = len(years) == 1 and int(years[0]) in _GREGORIAN and not _QUALIFIED.search(date)
    first_imprint = next(
        each for each in record.each(*definition.format.tags_in("imprint")) if "c" in each.codes
    )
    is_mentioned = any(
        year in line for line in record.lines if line.startswith(("=2", "=5", "=880"))
    )
    if subfield and is_plain_year and field is first_imprint and not is_mentioned:
        message = f"{field.tag} $c gives {years[0]}, but 008/07-10 says {year}: make them agree"
        yield _against_008(on_value(subfield, message), record)


@rule("warning", Reads.DATA)
def title_entry_without_main_entry() -> None:
    r"""245 asks for a title added entry in a record that has no 1XX.

    The title is then itself the main entry, and the first indicator is always 0.

    Faulty:
        =245  10$aTide tables.
    Mended:
        =245  00$aTide tables.
    """


@rule("info", Reads.DATA)
def untraced_title() -> None:
    r"""245 asks for no title added entry in a record that has a 1XX.

    Some catalogues then leave the title out of their index. Older practice did this on purpose for
    titles such as "Poems".

    Faulty:
        =100  1\$aFern, Ada,$eauthor.
        =245  00$aTide tables.
    Mended:
        =100  1\$aFern, Ada,$eauthor.
        =245  10$aTide tables.
    """


@rule("warning", Reads.DATA)
def uniform_title_without_name() -> None:
    r"""A record has a 240 but no 100, 110 or 111.

    A uniform title with no name before it goes in 130.

    Faulty:
        =240  10$aTide tables.$lFrench
    Mended:
        =130  0\$aTide tables.$lFrench.
        =245  10$aTide tables.
    """


@rule("warning", Reads.DATA)
def series_entry_missing() -> None:
    r"""490 says that the series is traced, but the record has no 800, 810, 811 or 830.

    Faulty:
        =490  1\$aCoastal guides
    Mended:
        =490  1\$aCoastal guides
        =830  \0$aCoastal guides.
    """


@rule("info", Reads.DATA)
def series_marked_untraced() -> None:
    r"""A record has a series added entry, but its only 490 says that the series is not traced.

    The added entry may be for another series, named in a note.

    Faulty:
        =490  0\$aCoastal guides
        =830  \0$aCoastal guides.
    Mended:
        =490  1\$aCoastal guides
        =830  \0$aCoastal guides.
    """


@lru_cache(maxsize=256)
def _fits_type(line: str, record_type: str) -> bool:
    """Whether a 336 has a content type for this type of record, or one that cannot be judged."""
    kind = code_list("content-by-type").codes.get(record_type)
    field = Field(line)
    terms = (codes_by_term("rdacontent").get(term.value, []) for term in field.each("a"))
    given = {code.code for codes in terms for code in codes}
    given |= {code.value for code in field.each("b") if look_up(("rdacontent",), code.value)}
    return not (kind and given and given.isdisjoint([*kind.name.split(), "xxx", "zzz"]))


@rule("warning", Reads.CONTEXT, tagged("336") & NOT_880 & has())
def content_type_mismatch(field: Field, definition: FieldDefinition, record: Record) -> Faults:
    r"""No 336 has a content type that fits the type of record in Leader/06.

    Kits and mixed materials may hold anything, and a picture book counts as language material.

    Faulty:
        =336  \\$aperformed music$bprm$2rdacontent
    Mended:
        =336  \\$atext$btxt$2rdacontent
    """
    record_type = record.leader[6:7]
    if _fits_type(field.text, record_type) or not record.is_first(field):
        return
    if not any(_fits_type(each.text, record_type) for each in record.each("336")):
        kind = code_list("content-by-type").codes[record_type]
        usual = code_list("rdacontent").codes[kind.name[:3]].name
        message = (
            f"336 gives {quote(field.subfields[0].value)}, but Leader/06 is {kind.code}, "
            f"which suggests {usual}: make them agree"
        )
        yield on_tag(field, message)._replace(related=record.first_line("LDR"))
