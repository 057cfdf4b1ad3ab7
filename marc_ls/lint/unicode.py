"""A record in Unicode as an editor offers it: `convert --to-utf8`, with accents composed."""

import unicodedata

from marc_ls.syntax.marc8 import record_to_unicode
from marc_ls.syntax.splitting import split_lines


def lines_in_unicode(text: str) -> list[str]:
    """Raises Marc8Error. A line that had decomposed letters of its own is not composed."""
    return [
        unicodedata.normalize("NFC", new)
        if new != old and unicodedata.is_normalized("NFC", old)
        else new
        for old, new in zip(split_lines(text), split_lines(record_to_unicode(text)), strict=True)
    ]
