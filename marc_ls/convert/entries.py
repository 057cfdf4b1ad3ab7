"""What every reader gives."""

from typing import NamedTuple

# The rules that report a note.
DAMAGED = "damaged-record"
WRONG_LENGTH = "wrong-length"
WRONG_ENCODING = "wrong-encoding"
SECOND_LEADER = "second-leader"


class ConversionError(ValueError):
    """A record cannot be read, or cannot be written without changing it."""


class Note(NamedTuple):
    """What a reader had to assume."""

    message: str  # Follows "record 3:".
    rule: str | None = None  # None where it is no fault, or the text shows the fault.


class Entry(NamedTuple):
    """One record of a file."""

    text: str  # As in a mnemonic file; from any other, with line feeds and a blank line after it.
    original: bytes
    notes: tuple[Note, ...] = ()
    damage: str | None = None  # Why it could not be read. The text is then at most its 001.
    line: int = 0  # Where it starts in a mnemonic file, from 0.
    number: int = 0  # In its file, from 1.


def damaged(reason: str, original: bytes = b"", control_number: str | None = None) -> Entry:
    number = " ".join((control_number or "").split())
    return Entry(f"\n=001  {number}" if number else "", original, damage=reason)
