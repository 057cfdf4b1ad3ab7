"""Keep a report or a baseline from replacing the user's own files."""

import os
import re
from contextlib import suppress

from marc_ls.cli.inputs import Input
from marc_ls.project.errors import JobError
from marc_ls.project.files.writing import is_same_file

_RECORDS = (
    rb'<(?:\w+:)?(?:leader|controlfield|datafield)\b|"leader"\s*:|=LDR  .*[\r\n]=\d|\A\d{5}[a-z]'
)
_START = 8192


def refuse_to_overwrite(
    inputs: list[Input], report: str | None, old_baseline: str | None, new_baseline: str | None
) -> None:
    baselines = {old_baseline, *(each.config.baseline for each in inputs)}
    read = {*(each.path for each in inputs), *(each.config.path for each in inputs)}
    for output, kept in ((report, read | baselines), (new_baseline, read)):
        # A flag that has lost its own file name takes that of a file of records.
        if output and _is_for_records(output):
            raise JobError(
                f"{output} is for records, so nothing was written there: choose another name."
            )
        if output and any(is_same_file(output, path) for path in kept if path):
            raise JobError(
                f"{output} is in use, so nothing was written there: choose another name."
            )


def _is_for_records(path: str) -> bool:
    if path.lower().endswith((".mrk", ".mrk8", ".mrc")):
        return True
    with suppress(OSError):
        if os.path.isfile(path):
            with open(path, "rb") as file:
                # Without its zero bytes, UTF-16 reads as ASCII.
                return bool(re.search(_RECORDS, file.read(_START).replace(b"\0", b"")))
    return False
