"""ISBN, ISSN, ISMN, EAN, UPC and LCCN."""

import re
from collections.abc import Iterator

from marc_ls.lint.finding import Fault, Fix
from marc_ls.lint.phrasing import (
    bad_value,
    label,
    on_indicator,
    on_value,
    quote,
    set_code,
    set_indicator,
)
from marc_ls.lint.rule import Faults, Reads, has, has_held, holding, rule, tagged, unless
from marc_ls.standard.check_digits import is_valid
from marc_ls.standard.model import FieldDefinition
from marc_ls.syntax.field import Field, Subfield
from marc_ls.syntax.patterns import pattern

_NUMBER = pattern(r"\d[\d-]*(?: (?=\d[\d -]*[\dXx]\b)[\d -]*\d)?(?:[ -]?[Xx]\b)?")
# By the first indicator of 024: the name, python-stdnum's module, and the lengths allowed.
_IDENTIFIERS = {
    "1": ("UPC", "ean", (12,)),
    "2": ("ISMN", "ismn", (10, 13)),
    "3": ("EAN", "ean", (8, 13)),
}
_LCCN = pattern(r"([a-z]{0,3}) *(\d{8}|\d{10})(?:[ /].*)?")
_AFTER_ISBN = r"(?: [(:][^$]*)?(?:\$[cq][^$]*)*"
_USUAL_FORMS = {
    "010": r"..\$a(?:[a-z]{2}\d{10}|  \d{10}|(?:[a-z]{3}|[a-z]{2} |[a-z]  |   )\d{8}(?: [^$\\]*)?)",
    "020": r"..\$a\d{9,12}[\dX]" + _AFTER_ISBN,
    "022": r"..\$a\d{4}-\d{3}[\dX](?:\$[^a][^$]*)*",
}
_USUAL_ISBN = pattern(r".{8}\$a([0-9]{9}(?:[0-9]{4}|[0-9X]))" + _AFTER_ISBN)
_HYPHENATED_LCCN = pattern(r"([a-z]{0,3}) *(\d\d|20\d\d)-(\d{1,6})")


def _flaw(module: str, number: str, lengths: tuple[int, ...]) -> str | None:
    """What is wrong with a number that has been stripped of its hyphens."""
    if len(number) not in lengths:
        return f"has {len(number)} digits, not {' or '.join(map(str, lengths))}"
    if is_valid(module, number):
        return None
    if module == "isbn" and len(number) == 13 and number[:3] not in ("978", "979"):
        return "does not start with 978 or 979 (any other EAN belongs in 024)"
    return "fails its check digit"


def _typed_numbers(
    field: Field, definition: FieldDefinition, kind: str
) -> Iterator[tuple[Subfield, re.Match[str] | None, str]]:
    """Each subfield of the kind, the number in it, and that number's digits."""
    for subfield in field.each(definition.codes_holding(kind)):
        if subfield.value.strip():
            match = _NUMBER.search(subfield.value)
            yield (
                subfield,
                match,
                match[0].replace("-", "").replace(" ", "").upper() if match else "",
            )


def _invalid(
    field: Field,
    definition: FieldDefinition,
    subfield: Subfield,
    match: re.Match[str] | None,
    what: str,
    refuge: str,
) -> Fault:
    """`refuge` is the subfield for numbers that are known to be wrong."""
    start, end = (
        (subfield.value_start + offset for offset in match.span()) if match else subfield[3:]
    )
    has_refuge = subfield.code == "a" and refuge in definition.subfields
    advice = (
        f"check it, or move it to ${refuge} if the item prints it so" if has_refuge else "check it"
    )
    message = (
        f"{label(field, definition)} ${subfield.code} {quote(field.text[start:end])} {what}: "
        f"{advice}"
    )
    return Fault(start, end, message, set_code(subfield, refuge) if has_refuge and match else None)


def _unless_valid_isbn(line: str) -> bool:
    usual = _USUAL_ISBN.fullmatch(line)
    return not (usual and is_valid("isbn", usual[1]))


@rule(
    "warning",
    Reads.FIELD,
    holding("isbn"),
    has_held("isbn"),
    sign=lambda definition: _unless_valid_isbn if definition.codes_holding("isbn") == "a" else "",
)
def invalid_isbn(field: Field, definition: FieldDefinition) -> Faults:
    r"""An ISBN has the wrong length or check digit.

    020 $z is where a wrong ISBN belongs, and is not checked. A qualifier may follow the number.

    Faulty:
        =020  \\$a9780306406158
    Mended:
        =020  \\$a9780306406157
    """
    for subfield, match, digits in _typed_numbers(field, definition, "isbn"):
        flaw = _flaw("isbn", digits, (10, 13)) if match else "has no number"
        if flaw and match and " " in match[0]:
            # The number may be followed by a volume or a price.
            flaw = _flaw("isbn", match[0].split()[0].replace("-", ""), (10, 13)) and flaw
        if flaw and match and len(digits) == 9 and not _flaw("isbn", "0" + digits, (10,)):
            start = subfield.value_start + match.start()
            message = (
                f"{quote(match[0])} is an old Standard Book Number: put 0 before it to make an ISBN"
            )
            yield Fault(start, start + len(match[0]), message, Fix("Add the 0", start, start, "0"))
        elif flaw:
            yield _invalid(field, definition, subfield, match, f"is not an ISBN, as it {flaw}", "z")


@rule("warning", Reads.FIELD, holding("issn"), has_held("issn"))
def invalid_issn(field: Field, definition: FieldDefinition) -> Faults:
    r"""An ISSN has the wrong length or check digit.

    The subfields for incorrect and cancelled ISSNs are not checked.

    Faulty:
        =022  \\$a0378-5954
    Mended:
        =022  \\$a0378-5955
    """
    for subfield, match, digits in _typed_numbers(field, definition, "issn"):
        if subfield.value.startswith("(") and "w" in definition.subfields:
            message = (
                f"{quote(subfield.value)} is a record's control number, not an ISSN: put it in $w"
            )
            yield on_value(subfield, message, set_code(subfield, "w"))
        elif split := re.match(r"\d{4}-\d{3}( )\d\b", subfield.value):
            at = subfield.value_start + split.start(1)
            message = f"{quote(split[0])} is an ISSN with a space in it: remove the space"
            yield Fault(
                subfield.value_start, at + 2, message, Fix("Remove the space", at, at + 1, "")
            )
        elif flaw := _flaw("issn", digits, (8,)) if match else "has no number":
            yield _invalid(field, definition, subfield, match, f"is not an ISSN, as it {flaw}", "y")


@rule(
    "warning",
    Reads.FIELD,
    lambda definition: definition.tag == "024",
    lambda field, _: "a" in field.codes and field.head.indicators[:1] in _IDENTIFIERS,
)
def invalid_identifier(field: Field, definition: FieldDefinition) -> Faults:
    r"""A UPC, ISMN or EAN in 024 has the wrong length or check digit.

    The first indicator says which it is: 1, 2 or 3.

    Faulty:
        =024  3\$a4006381333932
    Mended:
        =024  3\$a4006381333931
    """
    name, module, lengths = _IDENTIFIERS[field.head.indicators[0]]
    for subfield in field.each("a"):
        match = re.search(r"(?:M[ -]?)?\d[\d -]*\d", subfield.value)
        digits = re.sub("[ -]", "", match[0]) if match else ""
        flaw = _flaw(module, digits, lengths) if match else "has no number"
        # A UPC was long recorded as printed, without its first digit and its check digit.
        if not flaw or not subfield.value or (name == "UPC" and len(digits) == 10):
            continue
        if name == "UPC" and not _flaw("ean", digits, (13,)):
            message = (
                f"{quote(digits)} has 13 digits, so it is an EAN and not a UPC: "
                "use first indicator 3"
            )
            yield on_indicator(field, 0, message, set_indicator(field, 0, "3"))
        else:
            what = f"is not the {name} that the first indicator says, as it {flaw}"
            yield _invalid(field, definition, subfield, match, what, "z")


def _lccns(field: Field, definition: FieldDefinition) -> Iterator[tuple[Subfield, str]]:
    for subfield in field.each(definition.codes_holding("lccn") + "w"):
        if subfield.code != "w" or subfield.value.startswith("(DLC)"):
            yield subfield, subfield.value.removeprefix("(DLC)")


def _unless_usual_lccns(definition: FieldDefinition) -> str:
    number = r"[a-z]{0,3} *(?:\d{8}|\d{10}) *(?:\$|$)"
    return rf"\$a(?!{number})|\$w" if definition.tag == "010" else rf"\(DLC\)(?!{number})"


def _padded(prefix: str, digits: str) -> str:
    return prefix.ljust(3) + digits + " " if len(digits) == 8 else prefix.ljust(2) + digits


@rule(
    "warning",
    Reads.FIELD,
    lambda definition: (
        definition.codes_holding("lccn")
        or ("760" <= definition.tag <= "830" and "w" in definition.subfields)
    ),
    has("aw"),
    sign=_unless_usual_lccns,
)
def malformed_lccn(field: Field, definition: FieldDefinition) -> Faults:
    r"""An LC control number is not a prefix, a year and six digits.

    The hyphen of the printed form is dropped and the serial number padded with zeros. This applies
    to 010 $a and to a $w that starts with (DLC).

    Faulty:
        =010  \\$a2001-4567
    Mended:
        =010  \\$a  2001004567
    """
    for subfield, number in _lccns(field, definition):
        tidy = number.replace("\\", " ").strip().removesuffix(".")
        if not tidy or _LCCN.fullmatch(tidy):
            continue
        if match := _HYPHENATED_LCCN.fullmatch(tidy):
            meant = subfield.value.removesuffix(number) + _padded(
                match[1], match[2] + match[3].zfill(6)
            )
            why = f"is an LCCN as printed: write {quote(meant)}"
            yield bad_value(field, definition, subfield, why, meant)
        else:
            why = "is not an LCCN, which has 8 or 10 digits after any small letters"
            yield bad_value(field, definition, subfield, why)


@rule(
    "info",
    Reads.FIELD,
    tagged("010", "020", "022"),
    has("a"),
    sign=lambda definition: unless(_USUAL_FORMS[definition.tag]),
)
def standard_number_form(field: Field, definition: FieldDefinition) -> Faults:
    r"""A standard number is right, but not written as MARC 21 writes it.

    An ISBN has no hyphens and an ISSN has one; X is a capital, and a qualifier follows a space. The
    prefix of an LCCN is padded with spaces. Systems that match on the number may otherwise miss it.

    Faulty:
        =020  \\$a978-0-306-40615-7
    Mended:
        =020  \\$a9780306406157
    """
    for subfield in field.each("a"):
        value = meant = subfield.value
        if definition.tag == "010":
            if match := _LCCN.fullmatch(value.replace("\\", " ").lstrip()):
                meant = _padded(match[1], match[2]).rstrip() + match[0][match.end(2) :]
        elif match := re.match(r"(?:IS[BS]N:?)? *(\d[\d-]{6,}[\dXx])(?! ?\d)", value):
            digits, rest = match[1].replace("-", "").upper(), value[match.end() :]
            number = digits if definition.tag == "020" else f"{digits[:4]}-{digits[4:]}"
            meant = number + " " * rest.startswith("(") + rest
        if meant != value:
            why = f"is written {quote(meant)} in MARC 21"
            yield bad_value(field, definition, subfield, why, meant)
