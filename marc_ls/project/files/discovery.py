"""The files that a command's arguments stand for."""

import os
from collections.abc import Callable, Iterator

from marc_ls.project.errors import JobError
from marc_ls.project.files.sources import MNEMONIC_EXTENSIONS


def find_files(arguments: list[str], fail: Callable[[JobError], None]) -> list[str]:
    """Named files as they are, and the mnemonic files below named folders, each once."""
    found: dict[str, str] = {}
    for argument in _with_wildcards_expanded(arguments):
        paths = list(_below(argument, fail)) if os.path.isdir(argument) else [argument]
        if not paths:
            fail(
                JobError(
                    f"{argument} has no .mrk or .mrk8 file in it: name any other file yourself."
                )
            )
        for path in paths:
            found.setdefault(os.path.normcase(os.path.realpath(path)), path)
    return list(found.values())


def _with_wildcards_expanded(arguments: list[str]) -> Iterator[str]:
    """Windows shells leave *.mrk to the program."""
    for argument in arguments:
        if ("*" in argument or "?" in argument) and not os.path.exists(argument):
            import glob

            yield from sorted(glob.glob(argument.replace("[", "[[]"))) or [argument]
        else:
            yield argument


def _below(folder: str, fail: Callable[[JobError], None]) -> Iterator[str]:
    def refuse(error: OSError) -> None:
        fail(JobError(f"{error.filename} cannot be read: {error.strerror}."))

    for parent, folders, names in os.walk(folder, onerror=refuse):
        folders[:] = sorted(name for name in folders if not name.startswith("."))
        for name in sorted(names):
            # macOS leaves a ._ file of its own beside each file that it copies.
            if name.lower().endswith(MNEMONIC_EXTENSIONS) and not name.startswith("."):
                yield (
                    name if parent == "." else os.path.join(parent.removeprefix("." + os.sep), name)
                )
