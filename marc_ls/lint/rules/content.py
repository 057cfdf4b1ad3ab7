"""Text that is under the wrong tag, indicator or subfield code, or not in its set form."""

from marc_ls.lint.signs import rule_of_signs


@rule_of_signs("info")
def missing_delimiter() -> None:
    r"""The punctuation shows that a subfield code was left out.

    Dates, relators, publishers, dimensions and numbering are then indexed and displayed as part of
    what stands before them.

    Faulty:
        =700  1\$aFern, Ada, 1902-1988.
    Mended:
        =700  1\$aFern, Ada,$d1902-1988.
    """


@rule_of_signs("info")
def wrong_subfield() -> None:
    r"""A subfield holds what belongs under another code.

    Subdivisions are known by the commonest of LC's, so other thesauri are left alone.

    Faulty:
        =650  \0$aTides$xHistory$z20th century.
    Mended:
        =650  \0$aTides$xHistory$y20th century.
    """


@rule_of_signs("info")
def subfield_order() -> None:
    r"""The parts of a heading, title, imprint or extent are out of order.

    Faulty:
        =700  1\$aFern, A.,$d1902-1988$q(Ada)
    Mended:
        =700  1\$aFern, A.$q(Ada),$d1902-1988.
    """


@rule_of_signs("info")
def text_in_wrong_field() -> None:
    r"""A heading or note is of another kind than its tag says.

    A body is known by an English word such as Society, and a person by an inverted name with dates.

    Faulty:
        =700  1\$aFern Harbour Historical Society.
    Mended:
        =710  2\$aFern Harbour Historical Society.
    """


@rule_of_signs("info")
def name_type_mismatch() -> None:
    r"""The first indicator of a name does not fit the way that the name is written.

    Faulty:
        =700  0\$aFern, Ada.
    Mended:
        =700  1\$aFern, Ada.
    """


@rule_of_signs("info")
def thesaurus_mismatch() -> None:
    r"""The identifier in $0 is from another thesaurus than the field names.

    A field that also has an identifier from its own thesaurus is left alone.

    Faulty:
        =650  \0$aTides.$0(OCoLC)fst01150739
    Mended:
        =650  \7$aTides.$2fast$0(OCoLC)fst01150739
    """


@rule_of_signs("info")
def typed_label() -> None:
    r"""A note or series has a label or parentheses that the catalogue supplies.

    Faulty:
        =505  0\$aContents: Ebb -- Flood.
    Mended:
        =505  0\$aEbb -- Flood.
    """


@rule_of_signs("info")
def unusual_wording() -> None:
    r"""A name, subject, edition, date or extent is not worded as the cataloguing rules have it.

    Such are two persons in one heading, a century in words, and dimensions with no unit.

    Faulty:
        =300  \\$a96 pages ;$c24
    Mended:
        =300  \\$a96 pages ;$c24 cm
    """
