"""marc-ls init"""

import os
from argparse import ArgumentParser
from typing import NamedTuple

from marc_ls.cli.batch_jobs import say, stop, watching
from marc_ls.cli.console import complain, exact_stdout
from marc_ls.cli.flags import encoding_name, file_or_none
from marc_ls.project.files.discovery import find_files
from marc_ls.project.running.learning import learn_settings, require_unused, write_settings
from marc_ls.project.settings.config import CONFIG_NAME
from marc_ls.project.settings.loading import find_config


class Options(NamedTuple):
    paths: list[str]
    output: str | None
    encoding: str | None


def run(options: Options) -> int:
    output = options.output
    if output:
        require_unused(output)
    paths = [
        found
        for path in options.paths
        for found in ([path] if os.path.isdir(path) else find_files([path], stop))
    ]
    with watching() as watcher:
        text = learn_settings(paths, options.encoding, watcher)
    if not output:
        exact_stdout().write(text)
        return int(bool(watcher.failures))
    in_force = find_config(os.path.dirname(output))
    write_settings(output, text)
    say(f"Wrote {output}. Read it through, and remove what is not your library's practice.")
    if in_force and os.path.basename(output) == CONFIG_NAME:
        complain(f"In its folder it takes the place of {in_force}: copy from that what you need.")
    return int(bool(watcher.failures))


def add_flags(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("paths", nargs="+", metavar="PATH", help="your library's records, or its marcrules.txt")
    add(
        "--output",
        type=file_or_none,
        default=CONFIG_NAME,
        metavar="FILE",
        help=f"a new file, or - for standard output (default: {CONFIG_NAME})",
    )
    add(
        "--encoding",
        type=encoding_name,
        metavar="NAME",
        help="the encoding of files with no byte-order mark",
    )
