"""Whether each binary record is in UTF-8, in MARC-8, or in a code page that no leader can name."""

from functools import cached_property
from typing import BinaryIO, NamedTuple

from marc_ls.convert.code_pages import Guess, guess_code_page, is_east_asian, name_of
from marc_ls.convert.encodings import CHUNK, Encoding, is_utf8
from marc_ls.convert.entries import WRONG_ENCODING, Note
from marc_ls.syntax.marc8_evidence import Evidence, weigh
from marc_ls.syntax.mnemonics import RAW_BYTE

_ENOUGH = 20_000  # Bytes of a file's text to judge it by.
_FARTHEST = 16 * CHUNK
_CLEAR = 4  # Characters that make a record's own evidence count for more than its file's.


class Decoded(NamedTuple):
    leader: str
    contents: list[str]
    is_marc8: bool = False
    notes: tuple[Note, ...] = ()


class BinaryCoding:
    """The bytes tell the truth where Leader/09 lies, as other text is next to never UTF-8."""

    TRANSCODED = "it was read as"

    def __init__(self, file: BinaryIO, encoding: Encoding) -> None:
        self._file = file
        self._named = encoding.codec
        self._is_marc8 = encoding.is_marc8

    def decode(self, leader: str, fields: list[bytes]) -> Decoded:
        data, claims_unicode = b"".join(fields), leader[9] == "a"
        has_code_page = self._named not in ("utf-8", "ascii")
        # A few East Asian characters may be valid UTF-8 by chance.
        may_mislead = has_code_page and not claims_unicode and is_east_asian(self._named)
        if data.isascii() or (is_utf8(data) and not may_mislead):
            return Decoded(leader, _decoded(fields, "utf-8"))
        if has_code_page and b"\x1b" not in data:
            note = Note(f"{self.TRANSCODED} {name_of(self._named)}, and its text is Unicode")
            unicode_leader = leader[:9] + "a" + leader[10:]
            return Decoded(unicode_leader, _decoded(fields, self._named), notes=(note,))
        contents = _decoded(fields, "utf-8" if claims_unicode else "ascii")
        if self._is_marc8 or not self._is_code_page("\x1e".join(contents)):
            return Decoded(leader, contents, is_marc8=not claims_unicode)
        return Decoded(leader, contents, notes=(self._doubt(data, claims_unicode),))

    def _is_code_page(self, text: str) -> bool:
        """One accent may fit by chance, or be misplaced, so the records round it are heard too."""
        record = weigh(text)
        if "\x1b" in text or (not record.odd and record.fitting >= 2 * _CLEAR):
            return False
        # One mark that is misused again and again, as for an apostrophe, proves nothing.
        if record.odd >= _CLEAR and record.is_code_page and len(set(RAW_BYTE.findall(text))) > 2:
            return True
        fitting, odd = self._evidence
        return Evidence(fitting + record.fitting, odd + record.odd).is_code_page

    def _doubt(self, data: bytes, claims_unicode: bool) -> Note:
        codec, rival = self._guess if self._evidence.is_code_page else guess_code_page(data)
        if codec == "utf-8":
            return Note("its bytes are UTF-8 with some damage: retype what is in braces")
        claim = "UTF-8" if claims_unicode else "MARC-8"
        names = name_of(codec) + (f" or {name_of(rival)}" if rival else "")
        return Note(
            f"its bytes look like {names}, not like {claim}: "
            f"if so, name the code page, as in --encoding {codec}",
            WRONG_ENCODING,
        )

    @cached_property
    def _guess(self) -> Guess:
        return guess_code_page(self._sample)

    @cached_property
    def _evidence(self) -> Evidence:
        return weigh(self._sample.decode("ascii", "surrogateescape"))

    @cached_property
    def _sample(self) -> bytes:
        """Fields that are not UTF-8, from round the first record that is in doubt."""
        place = self._file.tell()
        self._file.seek(max(0, place - 2 * CHUNK))
        fields = self._file.read(_FARTHEST).split(b"\x1e")[1:-1]
        self._file.seek(place)
        doubtful = [each for each in fields if not is_utf8(each) and b"\x1b" not in each]
        return b"\x1e".join(doubtful)[:_ENOUGH]


def _decoded(fields: list[bytes], codec: str) -> list[str]:
    return [field.decode(codec, "surrogateescape") for field in fields]
