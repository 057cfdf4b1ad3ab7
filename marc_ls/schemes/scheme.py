"""A scheme's index, and the questions that it answers."""

import os
import re
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from typing import TYPE_CHECKING, Any, NamedTuple, Protocol, TypeVar

from marc_ls.schemes.shelving import (
    END,
    LIKE_LC,
    earliest_holder,
    family_of,
    is_range,
    key_of,
    place_of,
    searchable,
)

if TYPE_CHECKING:
    import sqlite3

# An index of another version is never opened, so raise this with any change to what is stored.
INDEX_VERSION = 2
# A class's row in a table of words is its id times RANKS, plus its rank among equal matches.
RANKS = 256
TABLES = """
CREATE TABLE classes (id INTEGER PRIMARY KEY, notation, caption, note, is_usable,
                      key, first, last, name, parent, above, terms);
CREATE INDEX by_key ON classes (key) WHERE key IS NOT NULL;
CREATE INDEX by_span ON classes (first, last) WHERE first IS NOT NULL;
CREATE INDEX by_name ON classes (name) WHERE name IS NOT NULL;
CREATE VIRTUAL TABLE captions USING fts5 (
    words, content='', detail=none, columnsize=0, tokenize='unicode61 remove_diacritics 2');
CREATE VIRTUAL TABLE contexts USING fts5 (
    words, content='', detail=none, columnsize=0, tokenize='unicode61 remove_diacritics 2');
"""
PATH_MARK = " > "
_DEEPEST = 30
# Fewer letters start too many of the words of paths to search in the time of a keystroke.
_SHORTEST_STEM = 3


class _HasCode(Protocol):
    @property
    def code(self) -> str: ...


_Copy = TypeVar("_Copy", bound=_HasCode)


class SchemeClass(NamedTuple):
    notation: str
    caption: str
    above: tuple[str, ...]  # The captions of the classes over it, from the top.
    note: str
    is_usable: bool

    @property
    def path(self) -> str:
        return PATH_MARK.join([*self.above, self.caption])


class Scheme:
    def __init__(self, code: str, index: str, is_complete: bool) -> None:
        self.code = code
        self._family = family_of(code)
        self.index = index
        self.is_complete = is_complete
        self._connection: sqlite3.Connection | None = None
        self.is_damaged = False

    def __reduce__(self) -> tuple[Any, ...]:
        """A worker process opens the index for itself."""
        return Scheme, (self.code, self.index, self.is_complete)

    def exact(self, number: str) -> SchemeClass | None:
        found = self._classes(
            "SELECT id FROM classes WHERE key = ? ORDER BY notation != ?, NOT is_usable LIMIT 1",
            key_of(self._family, number),
            number,
        )
        return found[0] if found else None

    def nearest(self, number: str) -> SchemeClass | None:
        """The number's own class, or else the narrowest that it lies in or is built on."""
        if own := self.exact(number):
            return own
        place = place_of(self._family, number)
        found = self._classes(
            "SELECT id FROM classes WHERE first BETWEEN ? AND ? AND last >= ?"
            " ORDER BY first DESC, last, NOT is_usable, id DESC LIMIT 1",
            earliest_holder(self._family, place),
            place,
            place,
        )
        return found[0] if found else None

    def lacks(self, number: str) -> bool:
        """Whether the file neither lists the number, nor has a range that holds it."""
        near = self.nearest(number)
        if near is None:
            return not self.is_damaged
        if key_of(self._family, near.notation) == key_of(self._family, number):
            return False
        # What follows an LC or NLM class is the item's own number.
        return not (
            self._family in LIKE_LC or (near.is_usable and is_range(self._family, near.notation))
        )

    def instead_of(self, number: str) -> SchemeClass | None:
        """The usable class most like a number that does not exist, or must not be used."""
        import difflib

        near = self.nearest(number)
        if near and near.is_usable:
            return near
        key = key_of(self._family, number)[:40]
        for length in range(len(key), 0, -1):
            rows = self._starting_with(key[:length], 200, "AND is_usable")
            if rows:
                ids = {each_key: each_id for each_id, each_key in rows}
                best = max(ids, key=lambda each: difflib.SequenceMatcher(None, key, each).ratio())
                return self._class(ids[best])
        return None

    def find(self, text: str, limit: int) -> list[SchemeClass]:
        """Classes whose number starts with the text, then those that have its words."""
        key = key_of(self._family, text)
        ids = dict.fromkeys(row[0] for row in self._starting_with(key, limit))
        words = re.findall(r"[^\W_]+", searchable(text))[:12]
        whole = " ".join(f'"{word}"' for word in words)
        begun = " ".join(f'"{word}"*' for word in words)
        long_enough = [word for word in words if len(word) >= _SHORTEST_STEM]
        in_context = " ".join(f'"{word}"*' for word in long_enough)
        for table, query in (("captions", whole), ("captions", begun), ("contexts", in_context)):
            if query and len(ids) < limit:
                rows = self._rows(
                    f"SELECT rowid / {RANKS} FROM {table} WHERE {table} MATCH ?"
                    f" ORDER BY rowid % {RANKS} LIMIT ?",
                    query,
                    limit,
                )
                ids |= dict.fromkeys(row[0] for row in rows)
        return [found for each in list(ids)[:limit] if (found := self._class(each))]

    def starting_with(self, text: str, limit: int) -> list[SchemeClass]:
        key = key_of(self._family, text)
        # The period before a Cutter is no part of a key, but it says that the digits have ended.
        has_ended = text.endswith(".") and not key.endswith(".")
        no_digit = f"AND substr(key, {len(key) + 1}, 1) NOT BETWEEN '0' AND '9'"
        rows = self._starting_with(key, limit, no_digit * has_ended)
        return [found for row in rows if (found := self._class(row[0]))]

    def size(self) -> int:
        """The number of classes and headings, which is 0 if the index is damaged."""
        rows = self._rows("SELECT max(id) FROM classes")
        return int(rows[0][0] or 0) if rows else 0

    def _starting_with(self, key: str, limit: int, condition: str = "") -> list[Any]:
        return self._rows(
            f"SELECT id, key FROM classes WHERE key BETWEEN ? AND ? {condition}"
            " ORDER BY length(key), key LIMIT ?",
            key,
            key + END,
            limit,
        )

    def _classes(self, query: str, *values: object) -> list[SchemeClass]:
        return [found for row in self._rows(query, *values) if (found := self._class(row[0]))]

    def _class(self, class_id: int) -> SchemeClass | None:
        rows = self._rows(
            "SELECT notation, caption, note, is_usable, parent, above FROM classes WHERE id = ?",
            class_id,
        )
        if not rows:
            return None
        notation, caption, note, is_usable, parent, above = rows[0]
        path = tuple(above.split("\n")) if above else captions_down_to(parent, self._rows)
        return SchemeClass(notation, caption, path, note, bool(is_usable))

    def _rows(self, query: str, *values: object) -> list[Any]:
        import sqlite3

        try:
            self._connection = self._connection or self._connect()
            return self._connection.execute(query, values).fetchall()
        except UnicodeEncodeError:
            return []  # A byte that is no character is in no class.
        except sqlite3.DatabaseError as error:
            if "phrase" in str(error):
                return []  # To SQLite, a character newer than its tables makes one word two.
            # The index is only a cache: without it, the next run builds a sound one.
            self.is_damaged = True
            self.close()
            with suppress(OSError):
                os.remove(self.index)
            return []

    def _connect(self) -> "sqlite3.Connection":
        import sqlite3

        connection = sqlite3.connect(self.index, check_same_thread=False)
        # An index never changes, so its file need not be looked at again before each query.
        connection.execute("PRAGMA locking_mode = EXCLUSIVE")
        return connection

    def close(self) -> None:
        if self._connection:
            self._connection.close()
            self._connection = None


def copy_for(source: str, copies: Sequence[_Copy]) -> _Copy | None:
    """The copy of the very edition that a source code names, or else that of its scheme."""
    by_code = {copy.code.lower(): copy for copy in copies}
    return by_code.get(source.strip().lower()) or by_code.get(family_of(source))


def captions_down_to(
    parent: int | str | None, rows_of: Callable[[str, object], Iterable[Any]]
) -> tuple[str, ...]:
    """A parent is given by its id, or by its name in the scheme's file."""
    captions: dict[int | str, str] = {}
    while parent and parent not in captions and len(captions) < _DEEPEST:
        column = "id" if isinstance(parent, int) else "name"
        rows = rows_of(f"SELECT caption, parent FROM classes WHERE {column} = ?", parent)
        captions[parent], parent = next(iter(rows), ("", None))
    return tuple(caption for caption in reversed(captions.values()) if caption)
