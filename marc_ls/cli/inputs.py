"""The files that a verb is to work on, each with its settings."""

import os
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager
from functools import cache
from itertools import islice
from typing import NamedTuple

from marc_ls.cli.console import complain
from marc_ls.cli.flags import InputFlags
from marc_ls.project.errors import JobError
from marc_ls.project.files.discovery import find_files
from marc_ls.project.files.sources import (
    STANDARD_INPUT,
    Source,
    holds_records,
    is_binary,
    open_source,
)
from marc_ls.project.settings.config import Config
from marc_ls.project.settings.loading import load_config

_MAY_HOLD_RECORDS = (".mrc", ".marc", ".dat", ".xml", ".json", ".gz", ".seq", ".alephseq", ".txt")
_MOST_NAMED = 5


class Input(NamedTuple):
    path: str
    name: str
    config: Config
    encoding: str | None

    def open(self) -> AbstractContextManager[Source]:
        return open_source(self.path, self.name, self.encoding)


def find_inputs(
    flags: InputFlags, fail: Callable[[JobError], None], notes_others: bool = True
) -> Iterator[Input]:
    """`notes_others` is for a verb that could read a folder's other record files, if named."""
    nearest, load = cache(flags.settings.file_for), cache(load_settings)

    def config_for(name: str) -> Config:
        return load(nearest(os.path.dirname(name)))

    paths = flags.paths or [STANDARD_INPUT if flags.stdin_filename else "."]
    others: list[str] = []
    for path in find_files(paths, fail, others.append):
        name = flags.stdin_filename or path if path == STANDARD_INPUT else path
        config = config_for(name)
        if not config.excludes(name) or path == STANDARD_INPUT:
            # The setting is for text. On binary records it would garble MARC-8.
            is_set = config.encoding and not is_binary(path, name)
            yield Input(path, name, config, flags.encoding or (config.encoding if is_set else None))
        elif path in paths:
            complain(f"{path} was passed over, because {config.path} excludes it.")
    if notes_others:
        _note_passed_over(path for path in others if _is_missed(path, config_for))


def _is_missed(path: str, config_for: Callable[[str], Config]) -> bool:
    if not (path.lower().endswith(_MAY_HOLD_RECORDS) and holds_records(path)):
        return False
    try:
        return not config_for(path).excludes(path)
    except JobError:  # Faulty settings stop only a run that needs them.
        return True


def _note_passed_over(paths: Iterator[str]) -> None:
    if named := list(islice(paths, _MOST_NAMED)):
        more = " and more" if next(paths, None) else ""
        complain(
            f"Passed over {', '.join(named)}{more}: in a folder, only .mrk and .mrk8 files are "
            "read. Name the others, or exclude them in marc-ls.toml."
        )


def load_settings(path: str | None) -> Config:
    config = load_config(path)
    if config.notice:
        complain(f"{path}: {config.notice}")
    return config
