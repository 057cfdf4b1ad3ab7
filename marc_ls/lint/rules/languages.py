"""The languages in 008 and 041, held against each other and against those named in words."""

import re
from functools import cache, lru_cache

from marc_ls.lint.general_data import against_008, trusted_008
from marc_ls.lint.rule import Faults, Reads, rule
from marc_ls.lint.scopes import NOT_880, has, headed, tagged
from marc_ls.lint.spans import on_indicator, on_value
from marc_ls.standard.code_lists import code_list, look_up
from marc_ls.standard.model import FieldDefinition
from marc_ls.standard.wording import quote
from marc_ls.syntax.field import Field
from marc_ls.syntax.patterns import pattern
from marc_ls.syntax.record import Record

_NO_ONE_LANGUAGE = ("mul", "zxx", "und", "sgn")
_MARC_CODES = headed(lambda field, _: field.head.indicators[1:] == " ")
_NAMES = r"([A-Z][a-z]+(?:(?:,? and |,? or |, | & )[A-Z][a-z]+)*)"
_LANGUAGE_NOTE = pattern(
    rf"(?:(?:(?:Parallel t|T)exts?|Sung|Dialogue|Articles|Materials?) in |In )?{_NAMES}"
    r"(?: dialogue)?(?:[.;]|$|,? with )"
)
_TRANSLATED = pattern(r"[Tt]ranslat(?:ed|ion) from the (?:original )?([A-Z][a-z]+)(?= by|[.;,]|$)")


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
    language = look_up(("languages",), trusted_008(record)[35:38])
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
        yield against_008(on_value(subfields[0], message), record)


@rule("info", Reads.CONTEXT, tagged("041") & NOT_880 & _MARC_CODES & has("a"))
def language_order(field: Field, definition: FieldDefinition, record: Record) -> Faults:
    r"""The language in 008/35-37 is in the 041, but not first.

    Faulty:
        =041  0\$afre$aeng
    Mended:
        =041  0\$aeng$afre
    """
    language, first = trusted_008(record)[35:38], field.value("a")
    if len(first) == 3 and first != language and record.is_first(field):
        subfields = field.each("a")
        if language not in _NO_ONE_LANGUAGE and language in [each.value for each in subfields]:
            message = (
                f"041 starts with {quote(first)}, but 008/35-37 says {language}: "
                "put the main language first, and in the 008"
            )
            yield against_008(on_value(subfields[0], message), record)


@rule("info", Reads.CONTEXT, tagged("130", "240", "546") & NOT_880 & has("al"))
def named_language_mismatch(field: Field, definition: FieldDefinition, record: Record) -> Faults:
    r"""A language named in 546, or in $l of 130 or 240, is coded in neither 008 nor 041.

    Only a plain statement in English is read, such as "Text in French and German."

    Faulty:
        =546  \\$aText in French.
    Mended:
        =546  \\$aText in English.
    """
    subfield = field.first("a" if field.tag == "546" else "l")
    names = _languages_named(subfield.value) if subfield and "3" not in field.codes else ()
    main = look_up(("languages",), trusted_008(record)[35:38]) if names else None
    if not (subfield and main) or main.code in ("mul", "und", "sgn"):
        return
    lists = record.each("041")
    if any("2" in each.codes for each in lists):
        return
    # The language of the original is not that of the text.
    codes = [main.code, *(code.value for each in lists for code in each.each("abdefgijpqrt"))]
    if name := next((each for each in names if not _is_among(each, codes)), None):
        found = f"{field.tag} ${subfield.code} names {name}, but"
        if lists:
            message = f"{found} the 041 does not code it: add its code, or correct the {field.tag}"
            yield on_value(subfield, message)._replace(related=lists[0].line)
        else:
            advice = "add an 041" if len(names) > 1 else "correct the one that is wrong"
            message = f"{found} 008/35-37 says {main.code} ({main.name}): {advice}"
            yield against_008(on_value(subfield, message), record)


@rule("info", Reads.CONTEXT, tagged("041") & NOT_880 & _MARC_CODES & has("h"))
def original_language_mismatch(field: Field, definition: FieldDefinition, record: Record) -> Faults:
    r"""The original language in 041 $h does not fit the indicator, or a statement of translation.

    Faulty:
        =041  0\$aeng$hfre
    Mended:
        =041  1\$aeng$hfre
    """
    originals = field.each("h")
    codes = [each.value for each in originals]
    texts = [each.value for each in field.each("ad")]
    if not all(look_up(("languages",), code) for code in codes + texts):
        return
    if field.head.indicators[:1] == "0" and texts and set(texts).isdisjoint(codes):
        message = (
            f"041 has first indicator 0 (not a translation), but $h gives the original as "
            f"{quote(codes[0])}: make it 1"
        )
        yield on_indicator(field, 0, message)
    elif record.tags.count("041") == 1 and "k" not in field.codes:
        for other in record.each("245", "500", "546"):
            match = _TRANSLATED.search(other.text)
            if match and match[1] in _language_names() and not _is_among(match[1], codes):
                message = (
                    f"041 $h gives the original as {quote(codes[0])}, but {other.tag} says that "
                    f"it is {match[1]}: correct the one that is wrong"
                )
                yield on_value(originals[0], message)._replace(related=other.line)
                return


@lru_cache(maxsize=256)
def _languages_named(text: str) -> tuple[str, ...]:
    match = _LANGUAGE_NOTE.match(text)
    names = re.findall("[A-Z][a-z]+", match[1]) if match else []
    return tuple(names) if _language_names().issuperset(names) else ()


@cache
def _language_names() -> frozenset[str]:
    """Greek is among them, for "Greek, Modern"."""
    return frozenset(code.name.partition(",")[0] for code in code_list("languages").codes.values())


def _is_among(name: str, codes: list[str]) -> bool:
    """A code that is unknown, or stands for many languages, may be meant for it."""
    languages = (look_up(("languages",), code) for code in codes)
    return any(
        not each or each.obsolete or each.code == "mul" or name in each.name for each in languages
    )
