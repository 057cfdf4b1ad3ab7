"""What a template leaves behind."""

import re

from marc_ls.lint.finding import Fault
from marc_ls.lint.rule import Faults, Reads, rule
from marc_ls.lint.scopes import defined
from marc_ls.standard.model import FieldDefinition
from marc_ls.standard.templates import placeholder_patterns
from marc_ls.standard.wording import label, quote
from marc_ls.syntax.field import Field


@rule(
    "warning",
    Reads.FIELD,
    on=defined(lambda definition: definition.tag in placeholder_patterns()),
    pattern=lambda definition: re.compile(placeholder_patterns()[definition.tag]),
)
def leftover_placeholder(field: Field, definition: FieldDefinition, match: re.Match[str]) -> Faults:
    r"""A placeholder from the template of a new record has not been filled in.

    It is reported only in the template's own field and subfield, and with nothing else typed there.

    Faulty:
        =100  1\$aSurname, Forename,$eauthor.
    Mended:
        =100  1\$aSkene, Ada,$eauthor.
    """
    group = match.lastindex or 0
    message = (
        f"{label(field, definition)} still has the template's {quote(match[group])}: "
        "type over it, or delete what does not apply"
    )
    yield Fault(*match.span(group), message)
