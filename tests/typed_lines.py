"""Lines for typing into real editors. Run as a module, it prints them."""

import os
import random
import re
import sys
from itertools import zip_longest
from pathlib import Path

from tests.records import CHECKER

COUNT = 200
_LONGEST = 70
# A list is still open at the end of each of these, where Enter would accept from it.
WITH_LIST_OPEN = [
    r"=041  0\$aeng",
    r"=041  1\$aeng$hfr",
    r"=650  \7$aTides.$2fast",
    r"=084  \\$aAFH$2r",
    r"=700  1\$aFern, Ada,$eauthor",
    r"=700  1\$aFern, Ada.$4aut",
    r"=336  \\$atext",
    r"=020  \\$cUS$",
    r"=500  \\$aAn open brace {",
    "=245  1",
    "=24",
    "=new",
]
_AWKWARD = [
    "=LDR  00000nam a2200000 i 4500",
    r"=007  cr\cn|||||||||",
    r"=008  240102s2024\\\\nyu\\\\\\\\\\\000\0\eng\d",
    r"=008  240102s2024\\\\nyu\\\\\\\\\\\000\0\eng\d\\",
    "=082  04$a769.951$223",
    r"=020  \\$a9781914627309$c{dollar}12.50",
    r"=020  \\$z191462730X$c$12.50",
    r"=264  \4$c{copy}2024",
    r"=490  1\$aFern papers ;$v12",
    r"=949  \\$i31234000567890",
    r"=100  1\$aSkene, Zoë,$d1962-",
]
_KINDS = [r"\$\w\d+$", r"\{", r"\$c.*\d\.\d\d", r"\$[24]\w+$", r"\$$", "^=(LDR|00)", r"[^ -~]", ""]


def typed_lines():
    """From the real records if there are any, and otherwise from the definitions' examples."""
    corpus = os.environ.get("MARC_LS_CORPUS")
    lines = _real_lines(Path(corpus)) if corpus else _examples()
    usable = sorted({line for line in lines if len(line) <= _LONGEST and line.isprintable()})
    random.Random(1).shuffle(usable)
    groups = {}
    for line in usable:
        kind = next(kind for kind in _KINDS if re.search(kind, line))
        groups.setdefault((kind, line[:4]), []).append(line)
    varied = [line for row in zip_longest(*groups.values()) for line in row if line]
    assert len(varied) >= COUNT
    return _AWKWARD + varied[:COUNT]


def _real_lines(corpus):
    texts = (file.read_text("utf-8", "replace") for file in (corpus / "mrk").iterdir())
    return [line for text in texts for line in text.splitlines() if line.startswith("=")]


def _examples():
    formats = CHECKER.standard.formats.values()
    return [
        f"={each.tag}  {each.example}" for one in formats for each in one.fields() if each.example
    ]


if __name__ == "__main__":
    lines = WITH_LIST_OPEN if "--with-list-open" in sys.argv else typed_lines()
    sys.stdout.buffer.write("\n".join(lines).encode())
