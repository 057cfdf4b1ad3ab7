"""Which encoding a text file is in."""

import codecs
import re
from collections.abc import Iterator
from typing import BinaryIO, NamedTuple

CHUNK = 1 << 18
_MARC8_NAMES = ("marc-8", "marc8")
_MARC8_LEADER = rb"=LDR  ?[0-9]{5}[a-z]{2}..[ \\]"
_MARKS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_ENOUGH = 20_000  # Bytes of text beyond ASCII to judge a file by.


class Encoding(NamedTuple):
    codec: str
    mark: bytes = b""
    guess: str = ""  # Its name for the user, if it had to be guessed.
    rival: str = ""  # A codec that is as likely as the one guessed.
    declared: str = ""  # What the file says of itself, if its bytes belie that.
    is_marc8: bool = False  # Python has no codec for it, so its bytes are carried in ASCII.

    @property
    def errors(self) -> str:
        """Bytes that are no character are carried along, to be written back as they were."""
        return "surrogatepass" if self.codec.startswith(("utf-16", "utf-32")) else "surrogateescape"

    @property
    def notice(self) -> str:
        """For a guess: what follows the file's name."""
        cause = f"says that it is {self.declared}" if self.declared else "is not UTF-8"
        doubt = f", although it may be {self.rival}" if self.rival else ""
        link = "but" if self.declared else "so"
        return (
            f"{cause}, {link} it was read as {self.guess}{doubt}: if that is wrong, use --encoding"
        )

    def encode(self, text: str) -> bytes:
        return text.encode(self.codec, self.errors)

    def decode(self, data: bytes) -> str:
        return data.decode(self.codec, self.errors)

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


def detect_encoding(
    file: BinaryIO, named: str | None = None, declared: str | None = None
) -> Encoding:
    """A byte-order mark is believed first, then the name given, then the bytes themselves.

    An XML declaration is believed unless the bytes are UTF-8, as editors save them regardless.
    """
    file.seek(0)
    start = file.read(400)
    for mark, codec in _MARKS:
        if start.startswith(mark):
            return Encoding(codec, mark)
    zeros = start[0::2].count(0), start[1::2].count(0)
    order = "be" if zeros[0] > zeros[1] else "le"
    if named:
        return named_encoding(named, order)
    if max(zeros) > len(start) / 5 and min(zeros) < max(zeros) / 10:
        return Encoding(f"utf-16-{order}", guess="UTF-16")
    sample = _beyond_ascii(file)
    if not sample or (not declared and is_utf8(sample)):
        return named_encoding(declared or "utf-8")
    return _from_sample(sample, declared, may_be_marc8=re.search(_MARC8_LEADER, start) is not None)


def _from_sample(sample: bytes, declared: str | None, may_be_marc8: bool) -> Encoding:
    from marc_ls.convert.code_pages import guess_code_page, is_mostly_utf8, name_of

    if is_mostly_utf8(sample):
        return Encoding("utf-8", guess="UTF-8" if declared else "", declared=declared or "")
    if declared and named_encoding(declared).codec != "ascii":
        return named_encoding(declared)
    if may_be_marc8 and _is_marc8(sample):
        return Encoding("ascii", guess="MARC-8", is_marc8=True)
    codec, rival = guess_code_page(sample)
    return Encoding(codec, guess=name_of(codec), rival=name_of(rival) if rival else "")


def is_utf8(data: bytes) -> bool:
    try:
        data.decode()
    except UnicodeDecodeError:
        return False
    return True


def _is_marc8(sample: bytes) -> bool:
    """A few accents of Latin-1 may fit MARC-8 by chance, and in text that is far commoner."""
    from marc_ls.syntax.marc8_evidence import weigh

    words = b" ".join(set(sample.replace(b"\x1b", b"").split()))
    fitting, odd = weigh(words.decode("ascii", "surrogateescape"))
    return fitting >= 4 + 8 * odd


def _beyond_ascii(file: BinaryIO) -> bytes:
    """The first lines that are not ASCII, and only the part of a long line that is not."""
    file.seek(0)
    sample = b""
    while len(sample) < _ENOUGH and (data := file.read(CHUNK) + file.readline(1000)):
        if not data.isascii():
            lines = data.replace(b"<", b"\n").replace(b'{"', b"\n").splitlines(True)
            sample += b"".join(line for line in lines if not line.isascii())
    return sample


def named_encoding(name: str, order: str = "le") -> Encoding:
    if name.lower() in _MARC8_NAMES:
        return Encoding("ascii", is_marc8=True)
    codec = codecs.lookup(name).name
    # These would write a mark that the file does not have.
    unmarked = {"utf-8-sig": "utf-8", "utf-16": f"utf-16-{order}", "utf-32": f"utf-32-{order}"}
    return Encoding(unmarked.get(codec, codec))


def is_text_encoding(name: str) -> bool:
    try:
        if name.lower() not in _MARC8_NAMES:
            "a".encode(name).decode(name, "surrogateescape")
    except (LookupError, ValueError):
        return False
    return True
