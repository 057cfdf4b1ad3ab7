"""The public functions. docs/python.md shows each at work."""

from marc_ls.api.batches import (
    Cause,
    Counted,
    Edited,
    Selected,
    StepCount,
    causes,
    count,
    edit,
    init,
    select,
)
from marc_ls.api.records import Finding, check_record, check_text, read_mrk, write_mrk
from marc_ls.batch.counting import Count
from marc_ls.convert.entries import ConversionError
from marc_ls.project.errors import JobError

__all__ = [
    "Cause",
    "ConversionError",
    "Count",
    "Counted",
    "Edited",
    "Finding",
    "JobError",
    "Selected",
    "StepCount",
    "causes",
    "check_record",
    "check_text",
    "count",
    "edit",
    "init",
    "read_mrk",
    "select",
    "write_mrk",
]
