"""Run steps over records, and keep count of what each did."""

from collections.abc import Sequence
from dataclasses import dataclass

from marc_ls.batch.conditions import Condition
from marc_ls.batch.draft import Draft
from marc_ls.batch.new_errors import NewErrors
from marc_ls.batch.operation import Picks
from marc_ls.batch.steps import Step
from marc_ls.standard.wording import counted
from marc_ls.syntax.field import Field
from marc_ls.syntax.places import Place


@dataclass
class Tally:
    step: Step
    records: int = 0
    fields: int = 0


class Editing:
    """One run of some steps.

    A step's own conditions see the record as the steps before it left it. The shared ones see it
    as it was read, so that `has 949` still holds for the step after `delete 949`.
    """

    def __init__(self, steps: Sequence[Step], shared: Sequence[Condition] = ()) -> None:
        self.steps = steps
        self.conditions = [*shared, *(each for step in steps for each in step.conditions)]
        self.tallies = [Tally(step) for step in steps]
        self.records = 0
        self.changed = 0
        self.new_errors = NewErrors()
        self._shared = shared
        self._latest: list[tuple[Tally, int]] = []

    def apply(self, read: Draft, number: int) -> Draft:
        """To the record with this number in its file."""
        self.records += 1
        draft, self._latest = read, []
        as_read: dict[str, str] = {}  # By a rewritten line, what it was at first.
        for tally in self.tallies:
            own = _picks(tally.step, tally.step.conditions, draft, {})
            shared = _picks(tally.step, self._shared, read, as_read)
            done = tally.step.operation.apply(draft, _both(shared, own))
            if done.draft is not draft:
                self._latest.append((tally, done.fields))
                as_read |= {new: as_read.get(old, old) for new, old in done.rewritten}
                draft = done.draft
        if len(self._latest) > 1 and _only_repeats(read, draft):
            draft, self._latest = read, []
        self._count(1)
        if draft.text != read.text:
            self.changed += 1
            self.new_errors.add(number, read, draft)
        return draft

    def take_back(self) -> None:
        """The latest record could not be written, and stays as it was."""
        self._count(-1)
        self.changed -= 1
        self.new_errors.take_back()

    def outcome(self) -> list[str]:
        """A line for each step."""
        return [
            f"{tally.step}: {counted(tally.fields, 'field')} in {counted(tally.records, 'record')}"
            for tally in self.tallies
        ]

    def warnings(self) -> list[str]:
        idle = [tally.step for tally in self.tallies if not tally.records]
        return [f"The step {step} changed no record." for step in idle] + self.new_errors.warnings()

    def _count(self, sign: int) -> None:
        for tally, fields in self._latest:
            tally.records += sign
            tally.fields += sign * fields


def _both(first: Picks, second: Picks) -> Picks:
    return lambda field: first(field) and second(field)


def _picks(
    step: Step, conditions: Sequence[Condition], draft: Draft, as_read: dict[str, str]
) -> Picks:
    """A condition on the tag that the step changes picks the fields; any other, the records."""
    verdicts: dict[Condition, bool] = {}

    def holds(condition: Condition, field: Field | None) -> bool:
        if field and condition.is_about(step.operation.place or Place(field.tag)):
            first = Field(as_read[field.text]) if field.text in as_read else field
            return condition.holds_in(draft, first)
        if condition not in verdicts:
            verdicts[condition] = condition.holds(draft)
        return verdicts[condition]

    return lambda field: all(holds(condition, field) for condition in conditions)


def _only_repeats(read: Draft, draft: Draft) -> bool:
    """So it is on a second run, where one step adds a field and a later one changes it."""
    old, new = read.record.lines, draft.record.lines
    return len(new) > len(old) and set(new) == set(old)
