"""Conventions that many good records do not follow, so that they run only when asked for."""

from marc_ls.lint.signs import rule_of_signs


@rule_of_signs("info", is_default=False)
def unprefixed_system_number() -> None:
    r"""An 035 has no code in parentheses before its number.

    Faulty:
        =035  \\$a12345678
    Mended:
        =035  \\$a(WaU)12345678
    """


@rule_of_signs("info", is_default=False)
def final_punctuation() -> None:
    r"""A heading or note does not end with a period or another mark.

    This is checked only where Leader/18 is a or i.

    Faulty:
        =650  \0$aTides
    Mended:
        =650  \0$aTides.
    """


@rule_of_signs("info", is_default=False)
def extra_space() -> None:
    r"""A field has two spaces between words, or a space at its end.

    The room that is left after an open date is allowed.

    Faulty:
        =500  \\$aIncludes  index.
    Mended:
        =500  \\$aIncludes index.
    """


@rule_of_signs("info", is_default=False)
def abbreviation_under_rda() -> None:
    r"""An RDA record has an abbreviation of AACR 2, such as p., ill. or [et al.].

    Faulty:
        =300  \\$a96 p. ;$c24 cm
    Mended:
        =300  \\$a96 pages ;$c24 cm
    """
