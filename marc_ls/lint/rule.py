"""How a rule is declared. Its function's name is its name, and its docstring its manual."""

import re
from collections.abc import Callable, Iterator
from enum import Enum
from typing import Any, NamedTuple, TypeVar

from marc_ls.lint.finding import Fault, Severity
from marc_ls.lint.scopes import EVERY_FIELD, Scope
from marc_ls.standard.model import FieldDefinition
from marc_ls.syntax.field import Field

MOST_FAULTS = 50  # On one line. More would tell the user nothing new.
Faults = Iterator[Fault]
Declared = TypeVar("Declared", bound=Callable[..., Any])
PatternFor = Callable[[FieldDefinition], re.Pattern[str]]


class Reads(Enum):
    """All that a rule looks at. The engine runs it once for everything that is alike in that."""

    HEAD = "(field, definition), of which only the tag and indicators count"
    SHAPE = "(field, definition), of which the subfield codes count too"
    FIELD = "(field, definition)"
    CONTEXT = "(field, definition, record)"
    RECORD = "(record, format), for records whose leader is in its scope"
    FILE = "(record, ...), with what its caller knows of the file"
    DATA = "nothing: forms and agreements name the rule, and its function is only its manual"


class Rule(NamedTuple):
    name: str
    severity: Severity
    reads: Reads
    on: Scope
    pattern_for: PatternFor | None
    is_default: bool
    module: str
    manual: str
    check: Callable[..., Faults]

    @property
    def summary(self) -> str:
        return self.manual.partition("\n")[0]


# In order of precedence: of two findings on the same text, the earlier rule's is kept.
REGISTRY: dict[str, Rule] = {}


def rule(
    severity: Severity,
    reads: Reads,
    on: Scope = EVERY_FIELD,
    pattern: re.Pattern[str] | PatternFor | None = None,
    is_default: bool = True,
) -> Callable[[Declared], Declared]:
    """A rule with a `pattern` is called for each match in the line, which is its last argument.

    One that is not a default is true of too many good records, and runs only when asked for.
    """

    def register(function: Declared) -> Declared:
        name = function.__name__.replace("_", "-")
        pattern_for = pattern if pattern is None or callable(pattern) else lambda _: pattern
        check = _for_each_match(function, pattern_for) if pattern_for else function
        manual = _dedented(function.__doc__ or "")
        module = function.__module__.rpartition(".")[2]
        REGISTRY[name] = Rule(
            name, severity, reads, on, pattern_for, is_default, module, manual, check
        )
        return function

    return register


def _for_each_match(check: Callable[..., Faults], pattern_for: PatternFor) -> Callable[..., Faults]:
    def check_line(field: Field, definition: FieldDefinition, *record: object) -> Faults:
        for match in pattern_for(definition).finditer(field.text):
            yield from check(field, definition, *record, match)

    return check_line


def _dedented(docstring: str) -> str:
    """As `inspect.cleandoc`, whose module takes 10 ms to load. Python 3.13 has dedented it."""
    first, _, rest = docstring.partition("\n")
    is_indented = rest.lstrip("\n").startswith("    ")
    return f"{first}\n{rest}".replace("\n    " if is_indented else "\n", "\n").strip()
