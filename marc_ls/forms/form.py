"""How a form is declared: one function that reads a value into its parts and its flaws."""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from importlib import import_module
from typing import NamedTuple

from marc_ls.standard.model import Code, FieldDefinition, Position
from marc_ls.standard.wording import quote
from marc_ls.syntax.patterns import pattern

MALFORMED = "malformed-value"  # The rule of a flaw that names no other.
ON_CODE = (-2, 0)  # The span of a subfield's delimiter and code.
Span = tuple[int, int]


class Part(NamedTuple):
    text: str
    meaning: str


class Rewrite(NamedTuple):
    """Other text for the value, or for a span of it."""

    text: str
    span: Span | None = None
    title: str = ""
    safe: bool = False


class Recode(NamedTuple):
    """The value belongs in another subfield."""

    code: str


class Reindicate(NamedTuple):
    """The value is right and an indicator is not, so that is where the finding goes."""

    which: int  # 0 or 1.
    value: str


class Retag(NamedTuple):
    """The value belongs in another field, with this $2 if any."""

    tag: str
    indicators: str
    source: str = ""


Remedy = Rewrite | Recode | Reindicate | Retag


class Flaw(NamedTuple):
    rule: str
    message: str
    remedy: Remedy | None = None
    span: Span | None = None  # Counted from the value's start. By default all of it.
    catalogued_in: str = ""  # It is a flaw only where 040 $b gives this language.


class Value(NamedTuple):
    """A value and where it stands: all that a form may go by, so its verdict can be remembered."""

    text: str
    source: str | None  # The field's $2; for a position, the code that its `source` names.
    place: str  # As a message names it: "020 $a".
    definition: FieldDefinition
    tag: str  # The field's own, which may be 880.
    indicators: str = ""
    code: str = ""
    before: str = ""  # The codes of the subfields before it,
    after: str = ""  # and after it.
    position: Position | None = None

    @property
    def codes(self) -> str:
        return self.before + self.code + self.after

    @property
    def is_repeat(self) -> bool:
        return self.code in self.before

    @property
    def lists(self) -> tuple[str, ...]:
        return (self.position or self.definition.subfields[self.code]).lists

    def flaw(self, why: str, meant: str | None = None, rule: str = MALFORMED) -> Flaw:
        """Such as: 020 $a "123" is not an ISBN."""
        message = f"{self.place} {quote(self.text)} {why}"
        return Flaw(rule, message, Rewrite(meant) if meant else None)

    def restyled(self, why: str, meant: str, rule: str) -> Iterator[Flaw]:
        """A flaw if the value is not written as `meant`."""
        if meant != self.text:
            yield Flaw(rule, f"{self.place}: {why}: write {quote(meant)}", Rewrite(meant))


Reading = Iterator[Part | Flaw]
Reader = Callable[[Value], Reading]
Choices = Callable[[Value], Iterable[Code]]


class Form(NamedTuple):
    reader: Reader
    usual: re.Pattern[str] | None
    choices: Choices | None

    def __call__(self, value: Value) -> Reading:
        return self.reader(value)

    def flaws(self, value: Value) -> list[Flaw]:
        return [each for each in self.reader(value) if isinstance(each, Flaw)]

    def parts(self, value: Value) -> list[Part]:
        return [each for each in self.reader(value) if isinstance(each, Part) and each.text]


def form(usual: str = "", choices: Choices | None = None) -> Callable[[Reader], Form]:
    """Makes a module's `read` its form.

    A value that matches `usual` is right, and a check does not read it. `choices` gives the whole
    values that completion offers, for what has been typed so far.
    """
    return lambda read: Form(read, pattern(usual) if usual else None, choices)


@cache
def form_named(name: str) -> Form:
    """A module that serves several takes an argument in `form_for`: `holds vocabulary rdatr`."""
    kind, _, argument = name.partition(" ")
    module = import_module(f"marc_ls.forms.{kind.replace('-', '_')}")
    found: Form = module.form_for(argument) if argument else module.read
    return found
