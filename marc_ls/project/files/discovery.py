"""The files that a command's arguments stand for."""

import os
from collections.abc import Callable, Iterator

from marc_ls.project.errors import JobError
from marc_ls.project.files.sources import MNEMONIC_EXTENSIONS
from marc_ls.project.files.writing import canonical


def find_files(
    arguments: list[str],
    fail: Callable[[JobError], None],
    pass_over: Callable[[str], None] = lambda path: None,
) -> list[str]:
    """Named files as they are, and the mnemonic files below named folders, each once.

    `pass_over` hears of the folders' other files.
    """
    found: dict[str, str] = {}
    others: list[str] = []
    for argument in arguments:
        try:
            for named in _as_meant(argument):
                for path in _in_folder(named, fail, others) if os.path.isdir(named) else [named]:
                    found.setdefault(canonical(path), path)
        except JobError as error:
            fail(error)
    for path in dict.fromkeys(others):
        if canonical(path) not in found:
            pass_over(path)
    return list(found.values())


def one_file(argument: str) -> str:
    """For a command that reads a single file."""
    first, *more = _as_meant(argument)
    if more:
        raise JobError(f"{argument} stands for {1 + len(more):,} files: name one of them.")
    return first


def _as_meant(argument: str) -> list[str]:
    """Windows shells leave wildcards to the program, and quotation marks that others remove."""
    if os.path.lexists(argument):
        return [argument]
    # "My records\" arrives as My records", and cmd keeps single quotes.
    for bare in (argument.removesuffix('"'), argument.strip("'")):
        if os.path.exists(bare):
            return [bare]
    folder, mark, _ = argument.partition('" ')
    if mark and os.path.isdir(folder):
        raise JobError(
            f'The words after {folder} arrived as part of its name: leave out the \\ before the ".'
        )
    if "*" not in argument and "?" not in argument.removeprefix("\\\\?\\"):
        return [argument]
    import glob

    if matches := sorted(glob.glob(argument.replace("[", "[[]"))):
        return matches
    raise JobError(f"{argument} matches no file.")


def _in_folder(folder: str, fail: Callable[[JobError], None], others: list[str]) -> list[str]:
    mnemonic: list[str] = []
    for path in _below(folder, fail):
        (mnemonic if path.lower().endswith(MNEMONIC_EXTENSIONS) else others).append(path)
    if not mnemonic:
        fail(JobError(f"{folder} has no .mrk or .mrk8 file in it: name any other file yourself."))
    return mnemonic


def _below(folder: str, fail: Callable[[JobError], None]) -> Iterator[str]:
    def refuse(error: OSError) -> None:
        fail(JobError(f"{error.filename} cannot be read: {error.strerror}."))

    for parent, folders, names in os.walk(folder, onerror=refuse):
        folders[:] = sorted(name for name in folders if not name.startswith("."))
        for name in sorted(names):
            # macOS leaves a ._ file of its own beside each file that it copies.
            if not name.startswith("."):
                yield (
                    name if parent == "." else os.path.join(parent.removeprefix("." + os.sep), name)
                )
