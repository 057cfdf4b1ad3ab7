"""Learn local practice from records: the designators and codes that a library uses throughout."""

import re
from collections import Counter, defaultdict
from typing import Literal, NamedTuple

from marc_ls.lint.engine import Checked
from marc_ls.lint.finding import Finding
from marc_ls.lint.settings import ANY_TAG
from marc_ls.syntax.cursor import Part, target_at
from marc_ls.syntax.head import is_control_tag

Kind = Literal["field", "subfield", "indicator", "repeats", "source", "blanks"]
LEARNT_RULES: dict[str, Kind] = {
    "undefined-field": "field",
    "alphabetic-tag": "field",
    "undefined-subfield": "subfield",
    "invalid-subfield-code": "subfield",
    "undefined-indicator": "indicator",
    "local-indicator": "indicator",
    "repeated-field": "repeats",
    "unknown-source-code": "source",
    "unknown-code": "source",
    "misspelt-blank": "blanks",
}
FIXED_FIELDS = "00X"  # With the leader.
_OTHER_SOURCES = (("040", "e"), ("042", "a"))
_FEWEST_RECORDS = 3
_SHARE_FOR_A_NAME = 0.02  # Slips seldom make the same tag or source code again and again.
_SHARE_OF_ALL = 0.1
_SHARE_OF_FIELD = 0.5  # Of the records that have the field.
_FEWEST_TAGS = 3  # For a subfield to belong to a kind of field, and not to certain ones.
_EMBEDDED_HOLDINGS = re.compile("8[4-7][0-9]")


class Habit(NamedTuple):
    kind: Kind
    format: str
    tag: str  # Or a pattern.
    value: str = ""
    indicator: int = 0


class Practice:
    def __init__(self) -> None:
        self.records = 0
        self._seen: Counter[Habit] = Counter()  # In how many records.
        self._seen_widely: Counter[Habit] = Counter()
        self._tags: dict[Habit, set[str]] = defaultdict(set)
        self._with_tag: Counter[tuple[str, str]] = Counter()
        self._of_format: Counter[str] = Counter()

    def add(self, checked: Checked) -> None:
        """A record that was checked with the default settings."""
        name = checked.format.name
        self.records += 1
        self._of_format[name] += 1
        self._with_tag.update((name, tag) for tag in checked.record.present)
        habits = {habit for each in checked.findings if (habit := _habit(checked, each))}
        self._seen.update(habits)
        self._seen_widely.update({wider for habit in habits for wider in _widened(habit)})
        for habit in habits:
            self._tags[habit._replace(tag=ANY_TAG)].add(habit.tag)

    def habits(self) -> dict[Habit, int]:
        """What is used throughout, each with the number of records that have it."""
        chosen = {}
        for habit, count in self._seen.items():
            if self._is_systematic(habit):
                # A digit means other things in the block's other fields, but a capital nothing.
                wider = habit if habit.value.isdigit() else _widened(habit)[0]
                chosen[wider] = self._seen_widely[wider] or count
            elif self._is_throughout(habit, count):
                chosen[habit] = count
        return dict(sorted(chosen.items()))

    def _is_systematic(self, habit: Habit) -> bool:
        """Whether a system puts it into many kinds of field, of which some are rare."""
        anywhere = habit._replace(tag=ANY_TAG)
        is_spread = habit.kind == "blanks" or len(self._tags[anywhere]) >= _FEWEST_TAGS
        return is_spread and self._is_throughout(anywhere, self._seen_widely[anywhere])

    def _is_throughout(self, habit: Habit, count: int) -> bool:
        total = self._of_format[habit.format]
        if count < max(2, min(_FEWEST_RECORDS, total)):
            return False
        if habit.kind in ("field", "source"):
            return count >= _SHARE_FOR_A_NAME * total
        with_tag = self._with_tag[habit.format, habit.tag] or total
        return count >= min(_SHARE_OF_ALL * total, _SHARE_OF_FIELD * with_tag)


def _widened(habit: Habit) -> tuple[Habit, ...]:
    """The same in any field of its block, and in any field at all, where a system may do that."""
    if habit.kind == "blanks" or (habit.kind == "subfield" and not habit.value.islower()):
        block = FIXED_FIELDS if is_control_tag(habit.tag) else f"{habit.tag[0]}XX"
        return habit._replace(tag=block), habit._replace(tag=ANY_TAG)
    return ()


def _habit(checked: Checked, finding: Finding) -> Habit | None:
    """None for a fault of content, however common."""
    field = checked.record.field(finding.line)
    definition = checked.format.definition_of(field)
    name, tag = checked.format.name, definition.tag
    target = target_at(field, finding.start)
    subfield = target.subfield if target else None
    match LEARNT_RULES.get(finding.rule):
        case "field" | "blanks" as kind:
            return Habit(kind, name, field.tag)
        # Any other character is more likely a dollar sign in the text.
        case "subfield" if subfield and re.fullmatch("[0-9A-Za-z=?@%&*+!#]", subfield.code):
            return Habit("subfield", name, tag, subfield.code)
        case "indicator" if target and target.part is Part.INDICATOR and definition.indicators:
            index, value = target.offset, field.head.indicators[target.offset]
            if re.fullmatch("[0-9A-Za-z ]", value) and not definition.indicators[index].nonfiling:
                return Habit("indicator", name, tag, value, index)
        case "repeats" if _EMBEDDED_HOLDINGS.fullmatch(tag):
            return Habit("repeats", name, tag)
        # A code with a fix is a slip for a known one.
        case "source" if subfield and not finding.fix:
            is_source = subfield.code == "2" or (tag, subfield.code) in _OTHER_SOURCES
            if is_source and re.fullmatch(r"[\w.:/ -]{1,40}", subfield.value):
                return Habit("source", name, ANY_TAG, subfield.value)
    return None
