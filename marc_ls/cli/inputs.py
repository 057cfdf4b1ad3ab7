"""The files that a verb is to work on, each with its settings."""

import os
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager
from functools import cache
from typing import NamedTuple

from marc_ls.cli.console import complain
from marc_ls.cli.flags import InputFlags
from marc_ls.project.errors import JobError
from marc_ls.project.files.discovery import find_files
from marc_ls.project.files.sources import STANDARD_INPUT, Source, open_source
from marc_ls.project.settings.config import Config
from marc_ls.project.settings.loading import load_config


class Input(NamedTuple):
    path: str
    name: str
    config: Config
    encoding: str | None

    def open(self) -> AbstractContextManager[Source]:
        return open_source(self.path, self.name, self.encoding)


def find_inputs(flags: InputFlags, fail: Callable[[JobError], None]) -> Iterator[Input]:
    nearest, load = cache(flags.settings.file_for), cache(load_settings)
    paths = flags.paths or [STANDARD_INPUT if flags.stdin_filename else "."]
    for path in find_files(paths, fail):
        name = flags.stdin_filename or path if path == STANDARD_INPUT else path
        config = load(nearest(os.path.dirname(name)))
        if not config.excludes(name) or path == STANDARD_INPUT:
            yield Input(path, name, config, flags.encoding or config.encoding)
        elif path in paths:
            complain(f"{path} was passed over, because {config.path} excludes it.")


def load_settings(path: str | None) -> Config:
    config = load_config(path)
    if config.notice:
        complain(f"{path}: {config.notice}")
    return config
