"""Which encoding a text file is in."""

import codecs
from collections.abc import Iterator
from typing import BinaryIO, NamedTuple

CHUNK = 1 << 18
_MARKS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_ASCII = bytes(range(128))


class Encoding(NamedTuple):
    codec: str
    mark: bytes = b""
    guess: str = ""  # Its name for the user, if it had to be guessed.

    @property
    def errors(self) -> str:
        """Bytes that are no character are carried along, to be written back as they were."""
        return "surrogatepass" if self.codec.startswith(("utf-16", "utf-32")) else "surrogateescape"

    def encode(self, text: str) -> bytes:
        return text.encode(self.codec, self.errors)

    def can_encode(self, text: str) -> bool:
        try:
            self.encode(text)
        except UnicodeEncodeError:
            return False
        return True

    def chunks(self, file: BinaryIO) -> Iterator[str]:
        file.seek(len(self.mark))
        decoder = codecs.getincrementaldecoder(self.codec)(self.errors)
        while data := file.read(CHUNK):
            yield decoder.decode(data)
        yield decoder.decode(b"", True)


def detect_encoding(file: BinaryIO, named: str | None = None) -> Encoding:
    """A byte-order mark is believed first, then the name given, then the bytes themselves."""
    file.seek(0)
    start = file.read(400)
    for mark, codec in _MARKS:
        if start.startswith(mark):
            return Encoding(codec, mark)
    zeros = start[0::2].count(0), start[1::2].count(0)
    order = "be" if zeros[0] > zeros[1] else "le"
    if named:
        codec = codecs.lookup(named).name
        # These would write a mark that the file does not have.
        return Encoding(
            {"utf-8-sig": "utf-8", "utf-16": f"utf-16-{order}", "utf-32": f"utf-32-{order}"}.get(
                codec, codec
            )
        )
    if max(zeros) > len(start) / 5 and min(zeros) < max(zeros) / 10:
        return Encoding(f"utf-16-{order}", guess="UTF-16")
    return Encoding("utf-8") if _is_mostly_utf8(file) else Encoding("cp1252", guess="Windows-1252")


def _is_mostly_utf8(file: BinaryIO) -> bool:
    """One bad byte in a UTF-8 file is a fault in that place, not a reason to misread the rest."""
    file.seek(0)
    decoder = codecs.getincrementaldecoder("utf-8")("ignore")
    high_bytes = characters = bytes_in_characters = 0
    while data := file.read(CHUNK):
        if data.isascii():
            decoder.reset()
            continue
        text = decoder.decode(data)
        high = len(data.translate(None, _ASCII))
        plain = len(data) - high
        high_bytes += high
        characters += len(text) - plain
        bytes_in_characters += len(text.encode()) - plain
        if characters > 1000 and high_bytes - bytes_in_characters < 4:
            return True
    return characters >= high_bytes - bytes_in_characters


def is_text_encoding(name: str) -> bool:
    try:
        "a".encode(name).decode(name, "surrogateescape")
    except (LookupError, ValueError):
        return False
    return True
