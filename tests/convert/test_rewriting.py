"""Changing some records of a file, in every format, leaves all else byte for byte."""

import gzip
import json
import re
from itertools import combinations
from pathlib import Path
from xml.dom import minidom

import pytest

from marc_ls.project.files.reading import read_records
from marc_ls.project.files.rewriting import rewrite_file
from marc_ls.project.files.sources import open_source
from tests.convert.reading import ALEPH
from tests.records import book

TEXT = "\n".join(
    [
        book("=001  1"),
        book("=001  2", "=500  ##$aCafé & co.", r"=084  \\$aAFH$2themma"),
        book("=001  3"),
    ]
)
MENDED = TEXT.replace("##", "\\\\").replace("themma", "thema")


def indented_xml(data):
    text = minidom.parseString(data).toprettyxml("  ", "\r\n")
    text = re.sub(r"<(/?)(?=\w)", r"<\1marc:", text).replace("xmlns", "xmlns:marc")
    return text.replace("<marc:leader", "<!-- ours --><marc:leader").encode()


STYLES = {
    "a.mrc": lambda data: data,
    "lines.mrc": lambda data: b"\xef\xbb\xbf" + data.replace(b"\x1d", b"\x1d\r\n") + b"\x1a",
    "a.xml": lambda data: data,
    "indented.xml": indented_xml,
    "utf16.xml": lambda data: data.decode().encode("utf-16"),
    "a.json": lambda data: data,
    "indented.json": lambda data: json.dumps(json.loads(data), indent=2).encode(),
    "lines.json": lambda data: data.strip(b"[]\n").replace(b",\n", b"\n"),
    "a.mrk": lambda data: data,
}


def saved(run, name, text):
    Path("source.mrk").write_text(text, encoding="utf-8")
    Path(name).unlink(missing_ok=True)
    assert run("convert", "source.mrk", name).status == 0
    Path(name).write_bytes(STYLES[name](Path(name).read_bytes()))
    return Path(name).read_bytes()


def records(name):
    with open_source(name, name) as source:
        return [(each.original, each.damage) for each in read_records(source)]


@pytest.mark.parametrize("name", STYLES)
def test_a_fixed_file_is_as_if_it_had_been_saved_without_the_faults(run, name):
    expected = saved(run, name, MENDED)
    saved(run, name, TEXT)
    assert "+=084  \\\\$aAFH$2thema\n" in run(
        "check", "--diff", "--unsafe-fixes", name
    ).out.replace("\r", "")
    assert run("check", "--fix", "--unsafe-fixes", name)[::2] == (0, "")
    assert Path(name).read_bytes() == expected


@pytest.mark.parametrize("name", STYLES)
def test_dropping_any_records_leaves_the_others(run, name):
    for dropped in [*combinations((1, 2, 3), 1), *combinations((1, 2, 3), 2)]:
        saved(run, name, TEXT)
        kept = [each for number, each in enumerate(records(name), 1) if number not in dropped]
        rewrite_file(name, None, lambda text, at, gone=dropped: None if at.number in gone else text)
        assert records(name) == kept
        if name in ("a.json", "indented.json"):
            assert len(json.loads(Path(name).read_bytes())) == len(kept)


def test_gzip_stays_gzip(run):
    expected = saved(run, "a.mrc", MENDED)
    Path("a.mrc.gz").write_bytes(gzip.compress(saved(run, "a.mrc", TEXT)))
    run("check", "--fix", "--unsafe-fixes", "a.mrc.gz")
    assert gzip.decompress(Path("a.mrc.gz").read_bytes()) == expected


def test_aleph_sequential_keeps_its_other_lines(run):
    text = (
        ALEPH
        + "000000001 084   L $$aAFH$$2themma\n"
        + ALEPH.replace("01 ", "02 ").replace("002   L", "001   L")
    )
    Path("a.seq").write_text(text)
    run("check", "--fix", "--unsafe-fixes", "--select", "unknown-source-code", "a.seq")
    assert Path("a.seq").read_text() == text.replace("themma", "thema")


def test_a_record_in_a_named_code_page_stays_in_it(run):
    def in_latin1(text):
        data = saved(run, "a.mrc", text.replace("é", "e").replace("nam a", "nam  "))
        return data.replace(b"Cafe", b"Caf\xe9")

    expected = in_latin1(MENDED)
    Path("a.mrc").write_bytes(in_latin1(TEXT))
    run("check", "--fix", "--unsafe-fixes", "--encoding", "latin-1", "a.mrc")
    assert Path("a.mrc").read_bytes() == expected


def test_a_record_that_would_not_compile_is_left_and_named(run):
    data = saved(run, "a.mrc", TEXT).replace(b"00\x1faTide t", b"000\x1faTidet")
    Path("a.mrc").write_bytes(data)
    err = run("check", "--fix", "a.mrc").err
    assert "record 2 was not fixed: 245 does not have two indicators" in err
    assert Path("a.mrc").read_bytes() == data


def test_only_mnemonic_text_is_formatted(run):
    data = saved(run, "a.xml", TEXT)
    assert (run("format", "a.xml").status, Path("a.xml").read_bytes()) == (2, data)
