"""A format's reader on bytes in memory."""

from io import BytesIO

from marc_ls.convert.encodings import Encoding
from marc_ls.convert.entries import Entry


class _Trickle(BytesIO):
    def __init__(self, data, most):
        super().__init__(data)
        self._most = most

    def read(self, size):
        return super().read(min(size, self._most))


def entries(module, data, chunk_size=10**9):
    """Every reader must also account for every byte, or rewriting would go astray."""
    pieces = list(module.read(_Trickle(data, chunk_size), Encoding("utf-8")))
    assert b"".join(getattr(each, "original", each) for each in pieces) == data
    return [each for each in pieces if isinstance(each, Entry)]


ALEPH = r"""000000001 FMT   L BK
000000001 LDR   L 00000nam^a2200000^i^4500
000000001 001   L book1
000000001 008   L 240102s2024^^^^nyu^^^^^^^^^^^000^0^eng^d
000000001 24500 L $$aTide tables :$$bx^2 for $5.
"""
