"""The files that a verb is to work on, each with its settings."""

import os
from argparse import Namespace
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager
from functools import cache
from typing import NamedTuple

from marc_ls.cli.console import complain
from marc_ls.project.errors import JobError
from marc_ls.project.files.discovery import find_files
from marc_ls.project.files.sources import STANDARD_INPUT, Source, open_source
from marc_ls.project.settings.config import Config
from marc_ls.project.settings.loading import find_config, load_config


class Input(NamedTuple):
    path: str
    name: str
    config: Config
    encoding: str | None

    def open(self) -> AbstractContextManager[Source]:
        return open_source(self.path, self.name, self.encoding)


def find_inputs(arguments: Namespace, fail: Callable[[JobError], None]) -> Iterator[Input]:
    nearest, load = cache(find_config), cache(load_config)
    paths = arguments.paths or [STANDARD_INPUT if arguments.stdin_filename else "."]
    for path in find_files(paths, fail):
        name = arguments.stdin_filename or path if path == STANDARD_INPUT else path
        config = load(
            None if arguments.isolated else arguments.config or nearest(os.path.dirname(name))
        )
        if not config.excludes(name) or path == STANDARD_INPUT:
            yield Input(path, name, config, arguments.encoding or config.encoding)
        elif path in paths:
            complain(f"{path} was passed over, because {config.path} excludes it.")
