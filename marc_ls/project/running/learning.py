"""Write a first settings file from a library's records and its marcrules.txt."""

import os
from collections.abc import Iterable
from contextlib import suppress
from glob import escape, glob

from marc_ls.batch.marcrules import FieldTable, is_marcrules, local_fields
from marc_ls.batch.practice import Practice
from marc_ls.convert.encodings import detect_encoding
from marc_ls.lint.engine import Checker
from marc_ls.project.errors import JobError, explained
from marc_ls.project.files.sources import holds_records
from marc_ls.project.running.picking import File, Picking, Watcher
from marc_ls.project.settings.drafting import draft_settings

_START = 20_000


def learn_settings(paths: Iterable[str], encoding: str | None, watcher: Watcher) -> str:
    """The text of the settings. Those in force are passed over, as the new file replaces them."""
    checker, practice = Checker(), Practice()
    marcrules: dict[str, FieldTable] = {}
    for path in (file for each in paths for file in _files_at(each)):
        if (text := _marcrules_text(path)) is not None:
            marcrules |= local_fields(text)
            continue
        for _, _, draft in Picking((), watcher).from_files([File(path, path, encoding, checker)]):
            practice.add(checker.check(draft.text, draft.origin.has_leaders))
    return draft_settings(practice.habits(), practice.records, marcrules)


def require_unused(path: str) -> None:
    if os.path.lexists(path):
        raise JobError(
            f"{path} is there already, and init replaces no file: "
            "write to another with --output, and copy from it what you need."
        )


def write_settings(path: str, text: str) -> None:
    """Only as a new file, even if one of that name has appeared since the job began."""
    require_unused(path)
    with explained(path, "written"), open(path, "x", encoding="utf-8") as file:
        try:
            file.write(text)
            file.flush()
        except BaseException:
            with suppress(OSError):
                file.close()
            os.remove(path)
            raise


def _files_at(path: str) -> list[str]:
    """An export is seldom mnemonic text, so a folder stands for its records in every format."""
    if not os.path.isdir(path):
        return [path]
    files = sorted(filter(holds_records, glob(os.path.join(escape(path), "**"), recursive=True)))
    if not files:
        raise JobError(f"{path} has no file of records in it.")
    return files


def _marcrules_text(path: str) -> str | None:
    if not os.path.isfile(path):
        return None
    with explained(path, "read"), open(path, "rb") as file:
        # Without its zero bytes, UTF-16 reads as ASCII.
        start = file.read(_START).replace(b"\0", b"").decode("ascii", "ignore")
        if not is_marcrules(start):
            return None
        try:
            return "".join(detect_encoding(file).chunks(file))
        except UnicodeError:
            raise JobError(f"{path} is not whole text: save it again as UTF-8.") from None
