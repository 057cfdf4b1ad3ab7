"""What the steps share: how they are called, and what they answer."""

from collections.abc import Callable
from typing import NamedTuple

from marc_ls.batch.draft import Draft
from marc_ls.syntax.field import Field
from marc_ls.syntax.places import Place

# Whether a step's conditions pick this field. With no field, whether they all hold of the record.
Picks = Callable[[Field | None], bool]


class Done(NamedTuple):
    draft: Draft
    fields: int = 0  # How many were changed, added or removed.
    rewritten: tuple[tuple[str, str], ...] = ()  # Lines with new values, each as it is and was.


class Operation(NamedTuple):
    apply: Callable[[Draft, Picks], Done]
    place: Place | None = None  # Conditions on this tag pick fields.


def for_each_field(place: Place, change: Callable[[Draft, Field], str | None]) -> Operation:
    """`change` gives the field's new line, or None to remove it."""

    def apply(draft: Draft, picks: Picks) -> Done:
        changes: dict[int, list[str]] = {}
        count, rewritten = 0, []
        for field in filter(picks, draft.fields(place)):
            line = change(draft, field)
            count += line != field.text
            if line is None:
                changes |= {each: [] for each in draft.lines_of(field)}
            elif line != field.text:
                changes[field.line] = [line]
                rewritten.append((line, field.text))
        return Done(draft.with_changes(changes), count, tuple(rewritten))

    return Operation(apply, place)
