"""Standard numbers, such as the ISBN, and the control numbers of records."""

from marc_ls.lint.rule import Reads, rule


@rule("warning", Reads.DATA)
def invalid_isbn() -> None:
    r"""An ISBN has the wrong length or check digit.

    020 $z is where a wrong ISBN belongs, and is not checked. A qualifier may follow the number.

    Faulty:
        =020  \\$a9780306406158
    Mended:
        =020  \\$a9780306406157
    """


@rule("warning", Reads.DATA)
def invalid_issn() -> None:
    r"""An ISSN has the wrong length or check digit.

    The subfields for incorrect and cancelled ISSNs are not checked.

    Faulty:
        =022  \\$a0378-5954
    Mended:
        =022  \\$a0378-5955
    """


@rule("warning", Reads.DATA)
def invalid_identifier() -> None:
    r"""A standard identifier has the wrong length, shape or check digit.

    In 024 the first indicator says whether it is an ISRC, UPC, ISMN or EAN, and $2 may name a DOI,
    ISNI, ORCID or ISWC. A CODEN is checked too, and an ISNI or ORCID in $0 or $1.

    Faulty:
        =024  3\$a4006381333932
    Mended:
        =024  3\$a4006381333931
    """


@rule("warning", Reads.DATA)
def malformed_lccn() -> None:
    r"""An LC control number is not a prefix, a year and six digits.

    The hyphen of the printed form is dropped and the serial number padded with zeros. This applies
    to 010 $a and to a $w that starts with (DLC).

    Faulty:
        =010  \\$a2001-4567
    Mended:
        =010  \\$a  2001004567
    """


@rule("warning", Reads.DATA)
def malformed_control_number() -> None:
    r"""A control number in 035, $0 or $w, or the source in parentheses before it, is damaged.

    The shape of the number is checked for OCLC's records and FAST headings.

    Faulty:
        =035  \\$a(OCoLC12345678
    Mended:
        =035  \\$a(OCoLC)12345678
    """


@rule("info", Reads.DATA)
def standard_number_form() -> None:
    r"""A standard number is right, but not written as MARC 21 writes it.

    An ISBN has no hyphens and an ISSN has one; X is a capital, and a qualifier follows a space. The
    prefix of an LCCN is padded with spaces. A DOI, ISNI or ORCID has no label or web address.
    Systems that match on the number may otherwise miss it.

    Faulty:
        =020  \\$a978-0-306-40615-7
    Mended:
        =020  \\$a9780306406157
    """
