"""How a rule is declared. Its function's name is its name, and its docstring its manual."""

from collections.abc import Callable, Iterator
from enum import Enum
from functools import cache
from typing import NamedTuple, TypeVar

from marc_ls.lint.finding import Fault, Severity
from marc_ls.standard.formats import BIBLIOGRAPHIC
from marc_ls.standard.model import FieldDefinition
from marc_ls.syntax.field import Field
from marc_ls.syntax.record import Record

MOST_FAULTS = 50  # On one line. More would tell the user nothing new.
Faults = Iterator[Fault]
Check = TypeVar("Check", bound=Callable[..., Faults])
Concern = Callable[[FieldDefinition], object]
Condition = Callable[[Field, FieldDefinition], object]
Test = Callable[[str], object]
Sign = Callable[[FieldDefinition], str | Test]
Occasion = Callable[[str, FieldDefinition, Record], object]


class Reads(Enum):
    """All that a rule looks at, which is also what its function is given."""

    SHAPE = "(field, definition), but only the field's shape decides whether it finds anything"
    FIELD = "(field, definition)"
    CONTEXT = "(field, definition, record)"
    RECORD = "(record, format), for records with a leader that the rule concerns"
    FILE = "(record, ...), with what its caller knows of the file"


class Rule(NamedTuple):
    name: str
    severity: Severity
    reads: Reads
    concerns: Concern
    head: Condition | None
    applies: Condition | None
    sign: Sign
    occasion: Occasion | None
    check: Callable[..., Faults]

    @property
    def manual(self) -> str:
        first, _, rest = (self.check.__doc__ or "").partition("\n")
        indent = 4 if rest.lstrip("\n").startswith("    ") else 0  # Python 3.13 dedents for us.
        return "\n".join([first, *(line[indent:] for line in rest.split("\n"))]).strip()

    @property
    def summary(self) -> str:
        return self.manual.partition("\n")[0]


# In order of precedence: of two findings on the same text, the earlier rule's is kept.
REGISTRY: dict[str, Rule] = {}


def rule(
    severity: Severity,
    reads: Reads,
    on: Concern = lambda definition: True,
    when: Condition | None = None,
    sign: Sign | str = "",
    occasion: Occasion | None = None,
    head: Condition | None = None,
) -> Callable[[Check], Check]:
    """Says where the rule is run: each of these narrows it further.

    `on` picks definitions. `head` picks fields by what stands before their data, and `when` by
    their whole shape: head, codes and oddities. The last two only save time, and are tried on the
    text of a line that starts in the regular way. `sign` is a pattern, or a test, that every line
    where the rule can fire meets. `occasion` is such a test of the line in its record.
    """

    def register(check: Check) -> Check:
        name = check.__name__.replace("_", "-")
        sign_of = (lambda _: sign) if isinstance(sign, str) else cache(sign)
        REGISTRY[name] = Rule(name, severity, reads, on, head, when, sign_of, occasion, check)
        return check

    return register


def unless(usual: str) -> str:
    """The sign of any line that is not like this after its tag and two spaces."""
    return f"^(?!.{{6}}(?:{usual})$)"


def unless_starting(usual: str) -> str:
    return f"^(?!.{{6}}(?:{usual}))"


def tagged(*tags: str) -> Concern:
    """Bibliographic fields with these tags, and their 880s."""
    return lambda definition: definition.tag in tags and definition.format.name == BIBLIOGRAPHIC


def holding(*kinds: str) -> Concern:
    """Fields with a subfield that the definitions say holds one of these kinds of data."""
    return lambda definition: any(map(definition.codes_holding, kinds))


def is_described(definition: FieldDefinition) -> bool:
    return definition.is_described


def has(codes: str = "") -> Condition:
    """Fields with one of these codes, or with any subfield at all."""
    wanted = frozenset(codes)
    return lambda field, _: not wanted.isdisjoint(field.codes) if codes else field.codes


def has_held(*kinds: str) -> Condition:
    codes_of = cache(lambda definition: frozenset("".join(map(definition.codes_holding, kinds))))
    return lambda field, definition: not codes_of(definition).isdisjoint(field.codes)


def has_odd_character(field: Field, definition: FieldDefinition) -> object:
    return field.oddities.character and field.tag


def has_mnemonic(field: Field, definition: FieldDefinition) -> object:
    return field.oddities.mnemonic and field.tag


def has_odd_delimiter(field: Field, definition: FieldDefinition) -> bool:
    return field.oddities.delimiter
