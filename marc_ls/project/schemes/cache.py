"""The user's folder of indexes. Each is named for its file's state, so none is ever stale."""

import os
import stat
import sys
import time
from collections.abc import Callable, Generator, Iterable
from contextlib import suppress
from functools import cache
from typing import NamedTuple

from marc_ls.project.errors import JobError, explained
from marc_ls.schemes.scheme import INDEX_VERSION, Scheme
from marc_ls.schemes.shelving import family_of

_ABANDONED_SECONDS = 24 * 60 * 60


class SchemeFile(NamedTuple):
    """One line of `[schemes]`."""

    code: str
    path: str
    language: str = ""
    is_complete: bool = False


def open_schemes(files: Iterable[SchemeFile], warn: Callable[[str], object]) -> tuple[Scheme, ...]:
    """Those that can be read: work goes on without the others."""
    schemes = []
    for file in files:
        try:
            schemes.append(open_scheme(file))
        except JobError as error:
            warn(left_out(file, error))
    return tuple(schemes)


def left_out(file: SchemeFile, error: JobError) -> str:
    return f"The scheme {file.code} is left out: {error}"


def open_scheme(file: SchemeFile) -> Scheme:
    """Builds the index first, if there is none."""
    if scheme := indexed(file):
        return scheme
    for _ in indexing(file):
        pass
    if scheme := indexed(file):
        return scheme
    raise JobError(f"{file.path} changed while it was being read.")


def indexed(file: SchemeFile) -> Scheme | None:
    """The scheme, if its file has a sound index."""
    index = _index_path(file)
    scheme = Scheme(file.code, index, file.is_complete)
    is_sound = os.path.exists(index) and scheme.size()
    # Windows cannot remove or replace an open file. The first question opens it again.
    scheme.close()
    return scheme if is_sound else None


def indexing(file: SchemeFile) -> Generator[None, None, None]:
    """Builds the index in short steps."""
    from marc_ls.project.schemes.building import build_index

    with explained(file.path, "read"):
        if not stat.S_ISREG(os.stat(file.path).st_mode):
            raise JobError(f"{file.path} is not a file: name the scheme's own file.")
        index = _index_path(file)
        _clear_out(index)
        yield from build_index(file.path, family_of(file.code), file.language, index)


def state_of(file: SchemeFile) -> tuple[int, int, int] | None:
    try:
        status = os.stat(file.path)
    except OSError:
        return None
    return status.st_size, status.st_mtime_ns, status.st_ctime_ns


def _index_path(file: SchemeFile) -> str:
    which = os.path.realpath(file.path), file.code, file.language
    name = f"{_digest(which)}-{_digest((INDEX_VERSION, state_of(file)))}.index"
    return os.path.join(_writable(_cache_folder()), name)


def _cache_folder() -> str:
    if named := os.environ.get("MARC_LS_CACHE"):
        return named
    usual = {"win32": "~/AppData/Local", "darwin": "~/Library/Caches"}.get(sys.platform, "~/.cache")
    chosen = os.environ.get("LOCALAPPDATA" if sys.platform == "win32" else "XDG_CACHE_HOME")
    return os.path.join(chosen or os.path.expanduser(usual), "marc-ls")


def _digest(value: object) -> str:
    import hashlib

    return hashlib.sha256(ascii(value).encode()).hexdigest()[:16]


def _writable(folder: str) -> str:
    with suppress(OSError):
        os.makedirs(folder, exist_ok=True)
        if os.access(folder, os.W_OK):
            return folder
    return _folder_for_this_run()


@cache
def _folder_for_this_run() -> str:
    import atexit
    import shutil
    import tempfile

    folder = tempfile.mkdtemp(prefix="marc-ls-")
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    return folder


def _clear_out(index: str) -> None:
    """Removes the indexes of the file's earlier states, and what a stopped build left."""
    folder, name = os.path.split(index)
    for other in os.scandir(folder):
        with suppress(OSError):
            if other.name.endswith(".index"):
                is_useless = other.name != name and other.name.startswith(name.split("-")[0])
            else:
                is_draft = ".index." in other.name and other.name.endswith(".tmp")
                is_useless = is_draft and other.stat().st_mtime < time.time() - _ABANDONED_SECONDS
            if is_useless:
                os.remove(other.path)
