"""Write a scheme's index in short steps, so that an editor can be answered between them."""

import os
import re
import sqlite3
from collections.abc import Iterator
from contextlib import closing, suppress
from functools import lru_cache

from marc_ls.project.errors import JobError
from marc_ls.project.schemes.entries import DamagedSchemeError, Entries, Entry
from marc_ls.project.schemes.reading import read_scheme
from marc_ls.schemes.scheme import RANKS, TABLES, captions_down_to
from marc_ls.schemes.shelving import key_of, searchable, span_of

_ROWS_IN_A_STEP = 50
# Words are sorted in memory until a commit, which takes the longer the more there are.
_STEPS_IN_A_COMMIT = 20
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")


def build_index(path: str, code: str, language: str, index: str) -> Iterator[None]:
    """The index appears only once it is whole."""
    draft = f"{index}.{os.urandom(4).hex()}.tmp"
    scratch = f"{draft}.unpacked.tmp"
    try:
        with closing(sqlite3.connect(draft)) as database:
            database.executescript(
                "PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF;"
                f"PRAGMA locking_mode = EXCLUSIVE; {TABLES}"
            )
            yield from _add_classes(database, code, read_scheme(path, code, language, scratch))
            yield from _add_words(database)
        if not os.path.exists(index):  # Another process may have been quicker.
            os.replace(draft, index)
    except DamagedSchemeError as error:
        raise JobError(f"{path} {error}.") from None
    except UnicodeError:
        raise JobError(f"{path} is not whole text in one encoding: save it as UTF-8.") from None
    except RecursionError:
        raise JobError(f"{path} is nested too deeply to be a scheme.") from None
    except sqlite3.Error as error:
        raise JobError(f"{path} cannot be indexed in {os.path.dirname(index)}: {error}.") from None
    finally:
        for name in (draft, scratch):
            with suppress(OSError):
                os.remove(name)


def _add_classes(database: sqlite3.Connection, code: str, entries: Entries) -> Iterator[None]:
    insertion = f"INSERT INTO classes VALUES (NULL{', ?' * 11})"
    rows = []
    for entry in entries:
        if entry:
            rows.append(_row(code, entry))
        if entry is None or len(rows) == _ROWS_IN_A_STEP:
            database.executemany(insertion, rows)
            rows.clear()
            yield None
    database.executemany(insertion, rows)
    if not database.execute("SELECT 1 FROM classes WHERE key > '' AND caption > ''").fetchone():
        raise DamagedSchemeError("has no class with both a notation and a caption")


def _row(code: str, entry: Entry) -> tuple[object, ...]:
    notation = _one_line(entry.notation)
    place = (key_of(code, notation), *span_of(code, notation)) if notation else (None,) * 3
    parent = _one_line(entry.parent) if isinstance(entry.parent, str) else entry.parent
    return (
        notation,
        _one_line(entry.caption),
        _one_line(entry.note),
        entry.is_usable,
        *place,
        _one_line(entry.name or "") or None,
        parent or None,
        "\n".join(map(_one_line, entry.above)),
        _one_line(" ".join(entry.terms)),
    )


def _one_line(text: str) -> str:
    """A caption is shown in terminals and lists, where it must not act as a control."""
    if text.isprintable():
        return text.strip()
    return " ".join(_UNPRINTABLE.sub(" ", text.encode(errors="replace").decode()).split())


def _add_words(database: sqlite3.Connection) -> Iterator[None]:
    @lru_cache(maxsize=4096)
    def path_to(parent: int | str | None) -> tuple[str, ...]:
        return captions_down_to(parent, lambda *query: database.execute(query[0], query[1:]))

    last = step = 0
    while rows := database.execute(
        "SELECT id, caption, parent, above, terms, is_usable FROM classes"
        " WHERE id > ? AND notation != '' LIMIT ?",
        (last, _ROWS_IN_A_STEP),
    ).fetchall():
        captions, contexts = [], []
        for last, caption, parent, above, terms, is_usable in rows:
            path = above.split("\n") if above else path_to(parent)
            # Broad classes with short captions come first.
            rank = min(3 * len(path) + caption.count(" "), RANKS - 2) if is_usable else RANKS - 1
            captions.append((last * RANKS + rank, searchable(caption)))
            contexts.append((last * RANKS + rank, searchable(" ".join([*path, caption, terms]))))
        database.executemany("INSERT INTO captions (rowid, words) VALUES (?, ?)", captions)
        database.executemany("INSERT INTO contexts (rowid, words) VALUES (?, ?)", contexts)
        step += 1
        if step % _STEPS_IN_A_COMMIT == 0:
            database.commit()
        yield None
    database.commit()
