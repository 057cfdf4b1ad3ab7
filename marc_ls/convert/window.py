"""A stream of text that can be searched ahead, in bounded memory."""

import re
from collections.abc import Iterator

from marc_ls.convert.entries import ConversionError

AHEAD = 1_000_000  # No pattern may need to see farther than this.
_LONGEST_RECORD = 10_000_000
_MOST_PARTS = 200_000


def refuse_if_vast(text: str, mark: str) -> None:
    """Each part that the mark starts takes a few hundred bytes of memory when it is parsed."""
    if len(text) > _MOST_PARTS and text.count(mark) > _MOST_PARTS:
        raise ConversionError("it has more parts than marc-ls takes in one record")


class Window:
    """Places are in `text`, and hold until the next `take`."""

    def __init__(self, chunks: Iterator[str]) -> None:
        self._chunks = chunks
        self.text = ""
        self.start = 0  # Of what has not been taken.
        self.line = 1  # That `start` is on.

    def search(self, wanted: re.Pattern[str], at: int) -> re.Match[str] | None:
        while True:
            match = wanted.search(self.text, at)
            if (match and match.end() + AHEAD <= len(self.text)) or not self.extend():
                return match

    def extend(self) -> bool:
        """Whether there was more to read."""
        pieces, size = [self.text], 0
        while size < AHEAD and (chunk := next(self._chunks, None)) is not None:
            pieces.append(chunk)
            size += len(chunk)
        if size and len(self.text) - self.start > _LONGEST_RECORD + AHEAD:
            raise ConversionError(
                "it has over 10 MB without a new record, which is more than marc-ls takes"
            )
        if size:
            self.text = "".join(pieces)
        return bool(size)

    def take(self, end: int) -> str:
        taken = self.text[self.start : end]
        self.line += taken.count("\n")
        self.start = end
        if end > AHEAD:
            self.text, self.start = self.text[end:], 0
        return taken
