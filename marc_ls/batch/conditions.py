"""Conditions, such as `not has 856` or `008/35-37 is eng`, which pick records and fields."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from marc_ls.batch.arguments import (
    composed,
    fixed_text,
    pattern_from,
    place_from,
    rule_from,
)
from marc_ls.batch.draft import Draft
from marc_ls.batch.errors import ArgumentError
from marc_ls.batch.values import values_in
from marc_ls.lint.finding import SEVERITIES
from marc_ls.standard.code_lists import nearest
from marc_ls.syntax.field import Field
from marc_ls.syntax.head import is_control_tag
from marc_ls.syntax.patterns import pattern
from marc_ls.syntax.places import Place

_VERBS = ("is", "contains", "matches")
_OTHER_WORDS = {"=": "is", "==": "is", "equals": "is", "has": "contains", "~": "matches"}
_FORMS = (
    '"has PLACE", "PLACE is TEXT", "PLACE contains TEXT", "PLACE matches REGEX" '
    'or "finding error", perhaps after "not"'
)
_WORDS = pattern(r"(?s)\s*(?:((?i:not))\s+)?(\S*)\s*(\S*) ?(.*)")


class Condition(NamedTuple):
    is_negated: bool
    place: Place | None = None
    test: Callable[[str], object] | None = None  # Of one value. With none, any value will do.
    finding: str = ""  # A severity or a rule, where there is no place.

    def holds(self, draft: Draft) -> bool:
        if self.place:
            is_met = any(self._is_met_in(draft, field) for field in draft.fields(self.place))
        else:
            is_met = any(self.finding in (each.rule, each.severity) for each in draft.findings)
        return is_met != self.is_negated

    def holds_in(self, draft: Draft, field: Field) -> bool:
        return self._is_met_in(draft, field) != self.is_negated

    def is_about(self, place: Place | None) -> bool:
        """Whether it picks among the fields at this place, and not among records."""
        return bool(self.place and place and self.place.overlaps(place))

    def _is_met_in(self, draft: Draft, field: Field) -> bool:
        if not (self.place and self.place.has_tag(field.tag)):
            return False
        values = values_in(draft, field, self.place)
        return any(map(self.test, values)) if self.test else bool(values)


def all_hold(conditions: Iterable[Condition], draft: Draft) -> bool:
    return all(condition.holds(draft) for condition in conditions)


def parse_conditions(texts: Iterable[str]) -> tuple[Condition, ...]:
    """Those on findings come last, so that most records need no checking."""
    return tuple(sorted(map(parse_condition, texts), key=lambda each: each.place is None))


def parse_condition(text: str) -> Condition:
    words = _WORDS.fullmatch(text)
    assert words
    negation, first, second, rest = words.groups()
    is_negated, keyword, verb = bool(negation), first.lower(), second.lower()
    if second and not rest.strip() and keyword == "has":
        return Condition(is_negated, place_from(second))
    if second and not rest.strip() and keyword == "finding":
        return Condition(is_negated, finding=rule_from(second, SEVERITIES))
    if verb in _VERBS and rest:
        place = place_from(first)
        return Condition(is_negated, place, _test(place, verb, rest))
    closest = _nearest_condition(first, second, rest)
    advice = f'did you mean "{"not " * is_negated}{closest}"?' if closest else f"write {_FORMS}."
    raise ArgumentError(f'"{text}" is not a condition: {advice}')


def _test(place: Place, verb: str, text: str) -> Callable[[str], object]:
    if verb == "matches":
        return pattern_from(text).search
    # Quotation marks may be data, or may only have been put round it.
    is_quoted = len(text) > 2 and text[0] == text[-1] and text[0] in "\"'"
    texts = [composed(each) for each in {text, text[1:-1] if is_quoted else text}]
    if place.width or is_control_tag(place.tag):
        texts = [fixed_text(place, each) for each in texts]
    if verb == "contains":
        return lambda value: any(each in value for each in texts)
    wanted = {each.strip(" ") for each in texts}
    if place.width and min(map(len, wanted)) > place.width:
        raise ArgumentError(f'{place} is never "{text}", as it is only {place.width} long.')
    return lambda value: value.strip(" ") in wanted


def _nearest_condition(first: str, second: str, rest: str) -> str | None:
    if first in SEVERITIES and not second:
        return f"finding {first}"
    is_place = first[:1].isdigit() or first.upper().startswith("LDR")
    if not is_place:
        keyword = nearest(first.lower(), ("has", "finding"), cutoff=0.5)
        return f"{keyword} {second}{rest.replace(' ', '')}" if keyword and second else None
    if not second:
        place, equals, value = first.partition("=")
        return f"{place} is {value.lstrip('=')}" if equals else f"has {first}"
    if second == "!=" or (second == "not" and rest):
        return f"not {first} {'is ' * (second == '!=')}{rest}"
    verb = _OTHER_WORDS.get(second) or nearest(second.lower(), _VERBS, cutoff=0.5)
    return f"{first} {verb} {rest or 'TEXT'}" if verb else f"{first} is {second} {rest}".rstrip()
