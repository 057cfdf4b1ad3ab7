"""Debian 12's Python 3.11.2 mishandles a possessive group, such as `(?:ab?c)*+`.

After a failed repeat it goes on from where the attempt stopped. It is right about the same thing
spelt `(?>(?:ab?c)*)`, and about one possessive character or class.
"""

import re
from pathlib import Path

import pytest

import marc_ls

# A name in braces is part of an f-string, and may be a group.
UNSAFE = re.compile(r"(?<!\\)(?:\)|\{[A-Za-z_]\w*\})(?:[*+?]|\{+[\d,]+\}+)\+")


def test_no_pattern_has_one():
    package = Path(marc_ls.__file__).parent
    assert [
        f"{path.relative_to(package)}:{number}"
        for path in sorted([*package.rglob("*.py"), *package.rglob("*.txt")])
        for number, line in enumerate(path.read_text(encoding="utf-8").split("\n"), 1)
        if UNSAFE.search(line)
    ] == []


@pytest.mark.parametrize("pattern", ["(?:ab)*+", "(a|b)?+", "(?:a){1,2}+", "{WORD}++"])
def test_each_kind_is_noticed(pattern):
    assert UNSAFE.search(pattern)


@pytest.mark.parametrize("pattern", [r"\s*+", "[{UNSEEN}]++", r"\)*+", "(?>(?:ab)*)", r"\d{2}+"])
def test_safe_patterns_pass(pattern):
    assert not UNSAFE.search(pattern)
