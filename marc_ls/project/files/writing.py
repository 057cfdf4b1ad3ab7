"""Replace a file in one step, so that nothing is ever half written."""

import os
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from itertools import chain, count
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
                    _copy_permissions(old, temporary, path)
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


def keep_copy(path: str) -> str:
    """Copy a file to an unused name beside it, and give that name."""
    import shutil

    names = chain([f"{path}.bak"], (f"{path}.{number}.bak" for number in count(2)))
    copy = next(name for name in names if not os.path.lexists(name))
    with explained(path, "read"), open(path, "rb") as file, replacing(copy) as out:
        shutil.copymode(path, out.name)
        shutil.copyfileobj(file, out)
    return copy


def is_same_file(path: str, other: str) -> bool:
    if not (os.path.exists(path) and os.path.exists(other)):
        return False
    # Some of Windows's network and cloud drives give every file the number 0.
    if os.stat(path).st_ino == 0:
        return canonical(path) == canonical(other)
    return os.path.samefile(path, other)


def canonical(path: str) -> str:
    return os.path.normcase(os.path.realpath(path))


def _copy_permissions(old: os.stat_result, path: str, name: str) -> None:
    if not hasattr(os, "chown"):
        return
    # Only root may give a file away, but any member of its group may keep it in the group.
    for owner, group in ((-1, old.st_gid), (old.st_uid, -1)):
        with suppress(OSError):
            os.chown(path, owner, group)
    has_group_rights = old.st_mode >> 3 & ~old.st_mode & 0o7
    if has_group_rights and os.stat(path).st_gid != old.st_gid:
        raise JobError(
            f"{name} is shared with a group that you are not in, which would lose it, "
            "so it was left as it is."
        )
    os.chmod(path, stat.S_IMODE(old.st_mode))


def _state(status: os.stat_result) -> tuple[int, int, int]:
    return status.st_ino, status.st_size, status.st_mtime_ns
