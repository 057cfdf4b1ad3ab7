"""Whether bytes beyond ASCII are MARC-8, or a code page such as Latin-1 taken for it.

No detector knows MARC-8, and most bytes of any code page are valid in it. But there they are
diacritics, which in other text land on spaces, on each other and on letters that never take them.
"""

import unicodedata
from functools import lru_cache
from typing import NamedTuple

from marc_ls.syntax.mnemonics import mnemonics, to_marc8, to_unicode
from marc_ls.syntax.patterns import pattern

HEX_BYTE = pattern(r"\{([89A-F][0-9A-F])\}")
# A pair of letters under a double mark, diacritics with their letter, or characters on their own.
# Latin-1's copyright and pound signs before a number are taken whole, as they then fit nothing.
_CHARACTER = pattern(
    "[\udca3\udca9] ?[0-9][0-9.,]{1,3}|"
    "[\udce0-\udcfe]*[\udceb\udcfa][\udce0-\udcfe]*[A-Za-z][\udce0-\udcfe]*[\udcec\udcfb]"
    "[\udce0-\udcfe]*[A-Za-z]|[\udce0-\udcfe]+[\\s\\S]?|[\udc80-\udcdf]{1,2}|\udcff"
)
# By diacritic: the letters that take it in romanisation, although Unicode has no one character.
_ROMANISED = {
    "\u0304": "lnrmsz",
    "\u0306": "nrs",
    "\u0310": "mny",
    "\u0313": "gkptl",
    "\u0315": "dltg",
    "\u031c": "o",
    "\u0324": "dhlstz",
    "\u0325": "lr",
    "\u0326": "gklnr",
    "\u032e": "h",
    "\u0332": "dghklnrstz",
    "\u0333": "h",
}


class Evidence(NamedTuple):
    fitting: int  # Characters that some language has.
    odd: int

    @property
    def is_code_page(self) -> bool:
        """Read as MARC-8, about half of the accents in Latin-1 text are odd."""
        return 2 * self.odd > self.fitting


def weigh(data: str) -> Evidence:
    """The data has its bytes as Python's surrogate escapes."""
    verdicts = [] if "\x1b" in data else list(map(_fits, _CHARACTER.findall(data)))
    return Evidence(verdicts.count(True), verdicts.count(False))


def has_code_page_bytes(text: str) -> bool:
    """Only bytes in hex are in doubt: whoever writes {acute} means that accent."""
    bytes_in_hex = HEX_BYTE.findall(text) if "{" in text else []
    # On its own, a byte that MARC-8 lacks is as likely to be damage.
    if len(bytes_in_hex) == 1 and not mnemonics()[bytes_in_hex[0]].text:
        return False
    return bool(bytes_in_hex) and weigh(to_marc8(text)).is_code_page


@lru_cache(maxsize=4096)
def _fits(character: str) -> bool | None:
    """None where it is as likely in one as in the other."""
    names = [f"{ord(each) & 0xFF:02X}" for each in character]
    if len(names) > 7 or not all(mnemonics()[name].text for name in names):
        return False
    text = to_unicode("".join(f"{{{name}}}" for name in names))
    if "\u0361" in text or "\u0360" in text:
        return True
    # Two together are as likely to be one East Asian character.
    if len(names) == 2 and names[0] < "E0":
        return None if text.isalpha() else False
    if len(text) == 1 or not text[0].isalpha() or len(text) > 3 or text[-1].isdigit():
        return len(text) == 1 and not unicodedata.combining(text)
    if len(unicodedata.normalize("NFC", text)) < len(text):
        return True
    return None if text[0] in "ıæœø" or text[0].lower() in _ROMANISED.get(text[1], "") else False
