"""Class numbers that cannot be numbers of their scheme."""

from marc_ls.lint.rule import Reads, rule


@rule("warning", Reads.DATA)
def malformed_lc_number() -> None:
    r"""An LC class number does not start with class letters and a number.

    What the Library of Congress itself puts in place of a number is accepted: phrases such as LAW
    and ISSN RECORD, and its shelf numbers for microforms, recordings and minimal-level items.

    Faulty:
        =050  \4$aPS'3511'I9
    Mended:
        =050  \4$aPS3511.I9
    """


@rule("warning", Reads.DATA)
def malformed_nlm_number() -> None:
    r"""An NLM number is neither a class number nor an accession number.

    LC class numbers, which NLM uses outside medicine, and its own shelf numbers are accepted.

    Faulty:
        =060  \4$aWM 27000
    Mended:
        =060  \4$aWM 270
    """


@rule("warning", Reads.DATA)
def malformed_udc_number() -> None:
    r"""A UDC number does not start as one, leaves a bracket open or lacks its points.

    Words and names may follow a number, and $x may hold any auxiliary.

    Faulty:
        =080  \\$a821.113.1(494
    Mended:
        =080  \\$a821.113.1(494)
    """


@rule("warning", Reads.DATA)
def malformed_document_number() -> None:
    r"""A SuDoc or Government of Canada number does not start with its agency's letters and number.

    The older numbers of congressional reports and journals are accepted.

    Faulty:
        =086  0\$a19.3:1620
    Mended:
        =086  0\$aI 19.3:1620
    """


@rule("warning", Reads.DATA)
def malformed_gpo_item_number() -> None:
    r"""A GPO item number is not digits, then a letter, then digits, joined by hyphens.

    The later parts are optional. Qualifiers in parentheses and lists of numbers are accepted, and
    so is a phrase with no number in it.

    Faulty:
        =074  \\$a0024- B-41 (online)
    Mended:
        =074  \\$a0024-B-41 (online)
    """


@rule("warning", Reads.DATA)
def malformed_geographic_class() -> None:
    r"""052 does not hold a class G number from 3190 to 9980, without its letter.

    This applies where the first indicator is blank.

    Faulty:
        =052  \\$aG3810
    Mended:
        =052  \\$a3810
    """
