"""Keep a report or a baseline from replacing the user's own files."""

from marc_ls.cli.inputs import Input
from marc_ls.project.errors import JobError
from marc_ls.project.files.sources import MNEMONIC_EXTENSIONS, holds_records
from marc_ls.project.files.writing import is_same_file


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
    return path.lower().endswith((*MNEMONIC_EXTENSIONS, ".mrc")) or holds_records(path)
