"""Which code page bytes that are not Unicode are in.

chardet ranks the candidates. Records have little running text, on which it takes French for
Russian, so the shape of the words first narrows them down.
"""

import codecs
import re
import unicodedata
from typing import NamedTuple

WESTERN = "cp1252"
_LATIN = {
    WESTERN: "Windows-1252 (Latin-1)",
    "cp1250": "Windows-1250 (Central European)",
    "iso8859-2": "ISO 8859-2 (Central European)",
    "cp1254": "Windows-1254 (Turkish)",
    "cp1257": "Windows-1257 (Baltic)",
    "cp850": "DOS code page 850 (Western)",
    "mac-roman": "Mac OS Roman",
}
_ALPHABETS = {
    "cp1251": "Windows-1251 (Cyrillic)",
    "koi8-r": "KOI8-R (Cyrillic)",
    "cp866": "DOS code page 866 (Cyrillic)",
    "iso8859-5": "ISO 8859-5 (Cyrillic)",
    "cp1253": "Windows-1253 (Greek)",
    "cp1255": "Windows-1255 (Hebrew)",
    "cp1256": "Windows-1256 (Arabic)",
}
_EAST_ASIAN = {
    "cp932": "Shift JIS (Japanese)",
    "euc_jis_2004": "EUC-JP (Japanese)",
    "gb18030": "GB 18030 (Chinese)",
    "big5hkscs": "Big5 (Chinese)",
    "cp949": "EUC-KR (Korean)",
}
_RARE = ("cp850", "mac-roman")  # They must lead to count at all.
_ASCII = bytes(range(128))
_FEW_LETTERS = 2
_LEAST_CONFIDENCE = 0.05
_LEAST_LEAD = 1.5  # Over the best candidate that gives other text.
_IN_WORDS = "’‘´·–—…\xa0\xad×°"  # Not letters, but found between them.


class Guess(NamedTuple):
    codec: str
    rival: str | None = None  # Another that is about as likely, and gives other text.


def guess_code_page(data: bytes) -> Guess:
    # A subfield's code would be taken for the first letter of its value.
    parts = re.split(rb'[$\x1f][a-z0-9]|[\r\n\x1e<>"]', data)
    sample = b"\n".join(part for part in parts if not part.isascii())
    high_bytes = len(sample.translate(None, _ASCII))
    if is_mostly_utf8(sample):
        return Guess("utf-8")
    # Accented Latin letters stand among plain ones. Other scripts fill whole words.
    in_runs = sum(map(len, re.findall(rb"[\x80-\xff]{3,}|(?:[\x81-\x9f][@-\xfc]){3,}", sample)))
    is_latin = 2 * in_runs < high_bytes
    pages = _LATIN if is_latin else _ALPHABETS | _EAST_ASIAN
    texts = {codec: sample.decode(codec, "replace") for codec in pages}
    oddness = {codec: _oddness(text) for codec, text in texts.items()}
    most = min(oddness.values()) + high_bytes // 50
    candidates = [codec for codec in pages if oddness[codec] <= most]
    guess = _likeliest(sample, {codec: texts[codec] for codec in candidates})
    # No detector can be sure of a letter or two, and a person told of the guess soon sees them.
    return guess if high_bytes > _FEW_LETTERS else Guess(guess.codec)


def _likeliest(sample: bytes, texts: dict[str, str]) -> Guess:
    """The first of the texts is the commonest, and so the choice where nothing else decides."""
    import chardet

    found = chardet.detect_all(
        sample, ignore_threshold=True, include_encodings=texts, compat_names=False
    )
    confidence = dict.fromkeys(texts, 0.0)
    confidence |= {str(each["encoding"]): each["confidence"] for each in found}
    best = max(texts, key=confidence.__getitem__)
    # Most files are Western, so it takes some evidence to be anything else.
    if WESTERN in texts and not _leads(confidence[best], confidence[WESTERN], 1.1):
        return Guess(WESTERN)
    others = [codec for codec in texts if texts[codec] != texts[best] and codec not in _RARE]
    rival = max(others, key=confidence.__getitem__, default=None)
    is_sure = not rival or _leads(confidence[best], confidence[rival], _LEAST_LEAD)
    return Guess(best, None if is_sure else rival)


def _leads(confidence: float, other: float, factor: float) -> bool:
    return confidence >= max(_LEAST_CONFIDENCE, factor * other)


def _oddness(text: str) -> int:
    """How many characters are none, or are controls, or are signs or capitals inside a word."""
    inside = re.findall(r"(?<=[^\W\d])[^\0-\x7f](?=[^\W\d])", text)
    signs = [each for each in inside if not each.isalpha() and each not in _IN_WORDS]
    capitals = [each for each in re.findall(r"(?<=[a-z])[^\0-\x7f]", text) if each.isupper()]
    return (
        len(re.findall("[\x80-\x9f\ue000-\uf8ff\ufffd]", text))
        + sum(unicodedata.east_asian_width(each) not in "WF" for each in signs)
        + len(capitals)
    )


def is_mostly_utf8(data: bytes) -> bool:
    """One bad byte in UTF-8 is a fault in that place, not a reason to misread the rest."""
    text = data.decode(errors="ignore")
    characters = len(text) - len(text.encode("ascii", "ignore"))
    return characters >= len(data) - len(text.encode())


def is_east_asian(codec: str) -> bool:
    return len(bytes(range(0xB0, 0xB4)).decode(codec, "replace")) < 4 or "932" in codec


def name_of(codec: str) -> str:
    return (_LATIN | _ALPHABETS | _EAST_ASIAN).get(codecs.lookup(codec).name, codec)
