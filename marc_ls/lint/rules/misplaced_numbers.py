"""A class number in the field of another scheme."""

from marc_ls.lint.rule import Reads, rule


@rule("warning", Reads.DATA)
def number_in_wrong_field() -> None:
    r"""A class number belongs to a scheme that has a field of its own.

    Catalogues index and sort by the tag, so the number would be shelved or searched as the wrong
    kind. A number is never judged by its shape where $2 or an indicator names another scheme.

    Faulty:
        =082  04$aQA76.73.P98$223
    Mended:
        =050  \4$aQA76.73.P98
    """
