"""Rules that are made of signs: all those of a rule are sought in a line with one search."""

import re
from collections.abc import Callable
from functools import cache, wraps

from marc_ls.lint.finding import Fault, Fix, Severity
from marc_ls.lint.rule import Faults, Reads, rule
from marc_ls.lint.scopes import NOT_880, defined, headed
from marc_ls.lint.spans import on_indicator, set_indicator
from marc_ls.standard.model import FieldDefinition, Status
from marc_ls.standard.signs import Sign, signs_by_rule
from marc_ls.standard.wording import quote
from marc_ls.syntax.field import Field
from marc_ls.syntax.head import Kind
from marc_ls.syntax.patterns import pattern
from marc_ls.syntax.record import Record

Manual = Callable[[], None]

_GROUP = pattern(r"\(\?P<(\w+)>")
# An 880 has the punctuation and the word order of its own script.
_READ = NOT_880 & headed(lambda field, _: field.head.kind is Kind.DATA)
_KINDS_OF_RECORD: dict[str, Callable[[Record], bool]] = {
    "english": lambda record: record.language == "eng",
    "isbd": lambda record: record.leader[18:19] in ("a", "i"),
    "rda": lambda record: any("$erda" in source.text for source in record.each("040")),
    # Before ISBD, one pair of brackets could run from the title to the imprint.
    "unbalanced": lambda record: record.text.count("[") != record.text.count("]"),
}


def rule_of_signs(severity: Severity, is_default: bool = True) -> Callable[[Manual], Manual]:
    """The function is only the rule's name and manual: its rows in `data/signs/` name it."""

    def register(manual: Manual) -> Manual:
        name = manual.__name__.replace("_", "-")

        @cache
        def signs_for(definition: FieldDefinition) -> list[Sign]:
            is_current = definition.is_described and definition.status is Status.CURRENT
            return [
                each for each in signs_by_rule()[name] if is_current and each.is_for(definition)
            ]

        @wraps(manual)
        def check(
            field: Field, definition: FieldDefinition, record: Record, match: re.Match[str]
        ) -> Faults:
            for sign in signs_for(definition):
                found = _compiled(sign.find).match(field.text, match.start())
                if found and _counts(sign, field, record):
                    yield _fault(sign, field, found)

        on = _READ & defined(signs_for)
        rule(severity, Reads.CONTEXT, on, cache(lambda each: _any_of(signs_for(each))), is_default)(
            check
        )
        return manual

    return register


_compiled = cache(re.compile)


def _any_of(signs: list[Sign]) -> re.Pattern[str]:
    return _compiled("|".join(_bare(sign.find, f"s{number}") for number, sign in enumerate(signs)))


def _bare(find: str, prefix: str) -> str:
    """Without groups, which would keep a search from skipping to the first character of a sign.

    Those that the sign refers back to stay, under names that no other sign has.
    """
    bare = _GROUP.sub(
        lambda group: f"(?P<{prefix}{group[1]}>" if f"(?P={group[1]})" in find else "(?:", find
    )
    return bare.replace("(?P=", f"(?P={prefix}")


def _counts(sign: Sign, field: Field, record: Record) -> bool:
    text = field.head.indicators + field.text[field.head.data_start :]
    return (
        all(_compiled(each).search(text) for each in sign.when)
        and not any(_compiled(each).search(text) for each in sign.unless)
        and all(_KINDS_OF_RECORD[kind](record) for kind in sign.records)
    )


def _fault(sign: Sign, field: Field, found: re.Match[str]) -> Fault:
    groups = found.groupdict("")
    quoted = {name: quote(text) for name, text in groups.items()}
    message = sign.say.format(tag=field.tag, kind=field.tag[0], **quoted)
    if sign.indicator:
        which, value = sign.indicator.split()
        index = int(which) - 1
        return on_indicator(field, index, message, set_indicator(field, index, value))
    if sign.fix is None:
        return Fault(*found.span("it"), message)
    text = sign.fix.format(**groups)
    title = f"Change to {quote(text)}" if text else "Remove it"
    return Fault(*found.span("it"), message, Fix(title, *found.span("it"), text))
