"""Which of many conditions a line meets, as the bits of one number.

A record's facts are the union of those of its lines, so hundreds of agreements cost little more
than one: each distinct value is tested once, and the rest is arithmetic.
"""

from collections import defaultdict
from collections.abc import Callable
from operator import itemgetter

from marc_ls.lint.conditions import Condition, is_said, trusted_layout
from marc_ls.standard.formats import Format
from marc_ls.syntax.field import Field, as_blanks

Reader = Callable[[str], int]

_MOST_REMEMBERED = 1_000
_LONGEST_REMEMBERED = 200


class _Tests(dict[str, int]):
    """Those of one place, with the facts of the values seen there."""

    def __init__(self) -> None:
        self.present = 0  # The facts of any value at all.
        self.tests: list[tuple[Callable[[str], object], int]] = []

    def __missing__(self, value: str) -> int:
        facts = 0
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


class Facts:
    """Gives each condition a bit, and then reads the fields of records with a leader like this."""

    def __init__(self, marc_format: Format, leader: str) -> None:
        self._leader = leader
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

    def of_shape(self, model: Field) -> int:
        """Those that the tag, the indicators and the subfield codes settle."""
        watched, head = self.by_tag[model.tag], model.head
        facts = watched.whole.present
        for index, tests in watched.indicators.items():
            if indicator := head.indicators[index : index + 1]:
                facts |= tests.present | tests[indicator]
        for code in watched.subfields.keys() & set(model.codes):
            facts |= watched.subfields[code].present
        return facts

    def reader_of_values(self, model: Field) -> Reader | None:
        """What finds the other facts in a line of this shape, if there can be any."""
        watched, start = self.by_tag[model.tag], model.head.data_start
        if watched.positions:
            return self._reader_of_positions(watched, model)
        whole = watched.whole if watched.whole.tests else None
        tested = [
            (index, watched.subfields[code])
            for index, code in enumerate(model.codes, 1)
            if code in watched.subfields and watched.subfields[code].tests
        ]

        def read(line: str) -> int:
            facts, parts = 0 if whole is None else whole[line[start:]], line.split("$")
            for index, tests in tested:
                facts |= tests[parts[index][1:]]
            return facts

        return read if tested or whole is not None else None

    def _reader_of_positions(self, watched: _Watched, model: Field) -> Reader:
        start = model.head.data_start
        spans = {(first, stop) for _, first, stop in watched.positions}
        if model.tag in ("006", "007"):
            spans.add((0, 1))
        codes_in = itemgetter(*(slice(start + first, start + stop) for first, stop in spans))
        known: dict[object, int] = {}

        def read(line: str) -> int:
            # Dates and lengths make each line unique, but the codes between them seldom differ.
            key = len(line), codes_in(line)
            if key not in known:
                if len(known) > _MOST_REMEMBERED:
                    known.clear()
                known[key] = self._of_positions(watched, model.tag, as_blanks(line[start:]))
            return known[key]

        return read

    def _of_positions(self, watched: _Watched, tag: str, data: str) -> int:
        facts = 0
        if trusted_layout(self._format, tag, data, self._leader):
            for (category, first, stop), tests in watched.positions.items():
                if data.startswith(category) and is_said(code := data[first:stop]):
                    facts |= tests.present | tests[code]
        return facts
