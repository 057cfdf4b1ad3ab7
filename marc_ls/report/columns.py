"""Values from records as a table for Excel, written as the CSV report is."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from typing import TextIO

from marc_ls.batch.values import values_at
from marc_ls.project.errors import JobError
from marc_ls.project.files.exporting import KINDS
from marc_ls.project.files.writing import replacing
from marc_ls.project.running.picking import Picked, Watcher
from marc_ls.report.csv import without_formula
from marc_ls.report.terminal import inert
from marc_ls.syntax.places import Place

_BETWEEN_VALUES = " | "
_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff]")
# Excel drops the zeros of the first kind, and rounds the second, however they are quoted.
_NUMBER_AT_RISK = re.compile("0[0-9]+|[0-9]{12,}")


def write_columns(
    records: Iterable[Picked], places: Sequence[Place], out: TextIO, watcher: Watcher
) -> int:
    """How many rows were written under the header."""
    out.write("\ufeff")
    table, rows, at_risk = csv.writer(out), 0, None
    table.writerow(map(str, places))
    for picked in records:
        cells = [_BETWEEN_VALUES.join(values_at(picked.draft, place)) for place in places]
        at_risk = at_risk or next(filter(_NUMBER_AT_RISK.fullmatch, cells), None)
        table.writerow(map(_as_text, cells))
        rows += 1
    if at_risk:
        watcher.tell(
            f"Excel would take {at_risk[:30]} for a number and alter it: "
            "open the table with Data > From Text/CSV, and keep its columns as text."
        )
    return rows


def save_columns(
    records: Iterable[Picked], places: Sequence[Place], path: str, watcher: Watcher
) -> int:
    if path.lower().endswith((*KINDS, ".xls", ".xlsx")):
        raise JobError(f"Columns are written as CSV, so {path} must end in .csv.")
    with replacing(path) as file:
        out = io.TextIOWrapper(file, "utf-8", newline="")
        try:
            return write_columns(records, places, out, watcher)
        finally:
            out.detach()


def _as_text(cell: str) -> str:
    """Direction marks are data here, where a report would spell them out."""
    return without_formula(_CONTROL.sub(lambda found: inert(found[0]), cell))
