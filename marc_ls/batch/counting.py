"""How often each field and subfield occurs in a batch, or each value at a place."""

from collections import Counter
from typing import NamedTuple

from marc_ls.batch.draft import Draft
from marc_ls.batch.values import values_at
from marc_ls.syntax.head import LEADER
from marc_ls.syntax.places import Place


class Count(NamedTuple):
    key: str  # A tag, a subfield such as 650$a, or a value.
    occurrences: int
    records: int


class Counting:
    def __init__(self, by: Place | None = None) -> None:
        self.by = by
        self.records = 0
        self._occurrences: Counter[str] = Counter()
        # Most values stand once in a record, so this is far smaller than a count of records.
        self._repeats: Counter[str] = Counter()

    def add(self, draft: Draft) -> None:
        keys = values_at(draft, self.by) if self.by else _designators(draft)
        self.records += 1
        self._occurrences.update(keys)
        if len(set(keys)) < len(keys):
            self._repeats.update({key: n - 1 for key, n in Counter(keys).items() if n > 1})

    def counts(self) -> list[Count]:
        """Values with the commonest first, or else tags in order, each before its subfields."""
        counts = [Count(key, n, n - self._repeats[key]) for key, n in self._occurrences.items()]
        if self.by:
            counts.sort()
            counts.sort(key=lambda each: each.occurrences, reverse=True)
        else:
            counts.sort(key=lambda each: _designator_order(each.key))
        return counts


def _designators(draft: Draft) -> list[str]:
    keys = []
    for field in draft.record.fields:
        if tag := field.tag:
            keys.append(tag)
            keys += [f"{tag}${code}" for code in field.codes]
    return keys


def _designator_order(key: str) -> tuple[bool, str, bool, str]:
    return key != LEADER, key[:3], key[4:].isdigit(), key[4:]
