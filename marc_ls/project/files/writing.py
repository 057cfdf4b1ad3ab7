"""Replace a file in one step, so that nothing is ever half written."""

import os
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import BinaryIO

from marc_ls.project.errors import JobError, explained


@contextmanager
def replacing(path: str, as_read: os.stat_result | None = None) -> Iterator[BinaryIO]:
    """A new file that takes the path's place, and its permissions, once it is whole.

    `as_read` is the file's state when it was read: if it has changed since, it is kept.
    """
    target = os.path.realpath(path)
    with explained(path, "written"):
        old = os.stat(path) if os.path.exists(path) else None
        if old and not stat.S_ISREG(old.st_mode):
            with open(path, "wb") as device:
                yield device
            return
        folder, name = os.path.split(target)
        temporary = os.path.join(folder, f".{name[:40]}.{os.urandom(4).hex()}.tmp")
        try:
            with open(temporary, "xb") as file:
                if old:
                    _copy_permissions(old, temporary)
                yield file
                file.flush()
                os.fsync(file.fileno())
            if old and not (old.st_mode & 0o222 and os.access(target, os.W_OK)):
                raise JobError(f"{path} is read-only, so it was left as it is.")
            if as_read and _state(os.stat(target)) != _state(as_read):
                raise JobError(
                    f"{path} changed while marc-ls was working on it, so it was left as it is."
                )
            os.replace(temporary, target)
        finally:
            with suppress(OSError):
                os.remove(temporary)


def is_same_file(path: str, other: str) -> bool:
    return os.path.exists(path) and os.path.exists(other) and os.path.samefile(path, other)


def _copy_permissions(old: os.stat_result, path: str) -> None:
    if hasattr(os, "chown"):
        with suppress(OSError):  # Only root may give a file away.
            os.chown(path, old.st_uid, old.st_gid)
        os.chmod(path, stat.S_IMODE(old.st_mode))


def _state(status: os.stat_result) -> tuple[int, int, int]:
    return status.st_ino, status.st_size, status.st_mtime_ns
