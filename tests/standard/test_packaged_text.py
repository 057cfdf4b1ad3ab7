"""Names copied from web pages and tables arrive garbled in a few well-known ways."""

import html
import re
import unicodedata
from pathlib import Path

import pytest

import marc_ls

PACKAGE = Path(marc_ls.__file__).parent
DATA = sorted(
    path
    for path in PACKAGE.rglob("*")
    if path.suffix in (".txt", ".json", ".html", ".css", ".js", ".tsv", ".toml")
)


def garbled_in(line, is_markup=False):
    found = [run for run in re.findall("[^\x00-\x7f]{2,}", line) if is_misread_utf8(run)]
    found += re.findall(r"[a-z][ÂÃ](?![^\W\d])|\ufffd", line)  # Its second byte has been trimmed.
    found += [each for each in line if unicodedata.category(each) in ("Cc", "Co", "Cn")]
    if not is_markup:
        found += [each for each in re.findall(r"&\w+;", line) if html.unescape(each) != each]
    return found


def is_misread_utf8(run):
    try:
        return bool(run.encode("cp1252").decode("utf-8"))
    except UnicodeError:
        return False


@pytest.mark.parametrize("path", DATA, ids=lambda path: path.relative_to(PACKAGE).as_posix())
def test_no_packaged_text_is_garbled(path):
    lines = path.read_text(encoding="utf-8").splitlines()
    is_markup = path.suffix in (".html", ".js")
    assert [line for line in lines if garbled_in(line, is_markup)] == []


@pytest.mark.parametrize(
    "text", ["Governmentsâ€™", "fÃ¼r", "Å¾anr", "en catalÃ", "Cura&ccedil;ao", "Qu\ufffdbec"]
)
def test_each_kind_of_garbling_is_seen(text):
    assert garbled_in(text)
