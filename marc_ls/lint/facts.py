"""Which of many conditions a line meets, as the bits of one number.

A record's facts are the union of those of its lines, so hundreds of agreements cost little more
than one: each distinct value is tested once, and the rest is arithmetic.
"""

import re
from collections import defaultdict
from collections.abc import Callable, Hashable
from operator import itemgetter

from marc_ls.lint.conditions import Condition, is_said, trusted_layout
from marc_ls.standard.formats import Format
from marc_ls.syntax.field import Field
from marc_ls.syntax.head import Kind

_DATA = len("=008  ")
_MOST_REMEMBERED = 1_000
_LONGEST_REMEMBERED = 200


class _Tests(dict[str, int]):
    """Those of one place, with the facts of the values seen there."""

    def __init__(self) -> None:
        self.present = 0
        self.tests: list[tuple[Callable[[str], object], int]] = []

    def __missing__(self, value: str) -> int:
        if not is_said(value):
            return 0
        facts = self.present
        for accepts, fact in self.tests:
            if accepts(value):
                facts |= fact
        if len(self) > _MOST_REMEMBERED:
            self.clear()
        if len(value) <= _LONGEST_REMEMBERED:
            self[value] = facts
        return facts


class _Watched:
    """The places of one tag that some condition names."""

    def __init__(self) -> None:
        self.whole = _Tests()
        self.subfields: dict[str, _Tests] = defaultdict(_Tests)
        self.indicators: dict[int, _Tests] = defaultdict(_Tests)
        self.positions: dict[tuple[str, int, int], _Tests] = defaultdict(_Tests)

    def gist(self) -> Callable[[str], Hashable]:
        """What of a line its facts depend on. Most lines are new, but few gists are."""
        if self.whole.tests:
            return str
        if self.positions:
            spans = {(start, stop) for _, start, stop in self.positions} | {(0, 0)}
            codes_in = itemgetter(*(slice(_DATA + start, _DATA + stop) for start, stop in spans))
            # An 008 or leader that is typed in the usual way starts with a number.
            return lambda line: (
                (line[:_DATA], len(line), codes_in(line)) if line[_DATA:][:5].isdigit() else line
            )
        tested = "".join(code for code, tests in self.subfields.items() if tests.tests)
        # Of other subfields it only matters that they have something in them.
        parts = [rf"[{tested}][^$]*"] * bool(tested) + [
            rf"{code}(?=\|*[^$|])" for code in self.subfields
        ]
        find = re.compile(rf"\$({'|'.join(parts) or '(?!)'})").findall
        return lambda line: (line.partition("$")[0], *find(line))


class Facts:
    """Gives each condition a bit, and then reads fields."""

    def __init__(self, marc_format: Format) -> None:
        self.by_tag: dict[str, _Watched] = defaultdict(_Watched)
        self._format = marc_format
        self._bits: dict[object, int] = {}

    def bit(self, name: object) -> int:
        return self._bits.setdefault(name, 1 << len(self._bits))

    def met(self, condition: Condition) -> int:
        """The bit of a field that makes the condition true."""
        key = (condition.spots, condition.accepts)
        if key not in self._bits:
            for (tag, code, indicator, span), category in condition.spots:
                watched = self.by_tag[tag]
                if code:
                    tests = watched.subfields[code]
                elif indicator is not None:
                    tests = watched.indicators[indicator]
                elif span:
                    tests = watched.positions[category, span.start, span.stop]
                else:
                    tests = watched.whole
                if condition.accepts:
                    tests.tests.append((condition.accepts, self.bit(key)))
                else:
                    tests.present |= self.bit(key)
        return self.bit(key)

    def answered(self, condition: Condition) -> int:
        """The bit of a field that has a value for it, whether true or false."""
        return self.met(condition._replace(accepts=None))

    def of(self, field: Field, leader: str) -> int:
        watched, head = self.by_tag[field.tag], field.head
        facts = watched.whole.present
        if watched.whole.tests:
            facts |= watched.whole[field.text[head.data_start :]]
        if head.kind is Kind.PASTED:
            return facts
        for index, tests in watched.indicators.items():
            facts |= tests[head.indicators[index : index + 1]]
        if field.codes and (subfields := watched.subfields):
            for part in field.text.split("$")[1:]:
                if (code := part[:1]) in subfields:
                    facts |= subfields[code][part[1:]]
        if watched.positions:
            data = field.fixed_data
            if trusted_layout(self._format, field.tag, data, leader):
                for (category, start, stop), tests in watched.positions.items():
                    if not category or category == data[0]:
                        facts |= tests[data[start:stop]]
        return facts
