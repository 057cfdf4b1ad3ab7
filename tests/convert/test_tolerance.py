"""A record that a person could read is checked, and reaches text."""

import gzip
import json
from pathlib import Path

import pytest

from marc_ls.lint.finding import Finding
from marc_ls.project.settings.baselines import BaselineWriter
from tests.convert.reading import ALEPH
from tests.records import BOOK, book, numbered_books

MISSPELT = r"=084  \\$aAFH$2themma"
LEADER = "<leader>00000nam a2200000 i 4500</leader>"
UNIMARC = r"""=LDR  00000nam0 2200000   450\
=100  \\$a20240102d2024    u  y0itay50      ba
=200  1\$aLe maree

"""
FORMAT = '<controlfield tag="FMT">BK</controlfield>'
COPY = '<controlfield tag="LDR">     nam^a22     ^i^4500</controlfield>'


def saved(run, name, text):
    Path("source.mrk").write_text(text, encoding="utf-8")
    assert run("convert", "source.mrk", name).status == 0
    return Path(name).read_bytes()


def rules(run, *arguments):
    report = json.loads(run("check", "--output-format", "json", *arguments).out)
    return [(each["record"], each["rule"]) for each in report["findings"]]


def as_text(run, name, *flags):
    status, _, err = run("convert", name, "out.mrk", *flags)
    assert status == 0, err
    return Path("out.mrk").read_text(encoding="utf-8"), err


@pytest.mark.parametrize(
    ("old", "new", "rule", "line"),
    [
        ("4500<", "450<", "fixed-field-length", "=LDR  00000nam a2200000 i 450\n"),
        (LEADER, "", "missing-leader", "=001  book1\n"),
        (LEADER, LEADER + FORMAT, "alphabetic-tag", "=FMT  BK"),
        (LEADER, LEADER + COPY, "second-leader", "4500\n=001"),
        (LEADER, LEADER + LEADER.replace("nam", "cas"), "malformed-tag", "={LDR}  00000cas"),
        ('code="2">rdamedia', 'code="BRANCH">Main', "invalid-subfield-code", "${code:BRANCH}Main"),
        ('tag="300"', 'tag="30"', "malformed-tag", "=30  \\\\$a96"),
        ('tag="300"', 'tag="000"', "malformed-tag", "=000  \\\\$a96"),
        ('tag="300"', 'tag="003"', "subfield-in-control-field", "=003  \\\\$a96"),
        ("Tide tables", "Tide & t&eacute;bles < 5", "damaged-record", "Tide & tébles < 5"),
    ],
    ids=range(10),
)  # fmt: skip
def test_an_oddity_in_xml_is_one_finding(run, old, new, rule, line):
    data = saved(run, "a.xml", book(MISSPELT)).decode()
    Path("a.xml").write_text(data.replace(old, new), encoding="utf-8")
    found = [name for _, name in rules(run, "a.xml") if name != "missing-source"]
    assert sorted(found) == sorted([rule, "unknown-source-code"])
    assert line in as_text(run, "a.xml")[0]


@pytest.mark.parametrize("name", ["b.xml", "b.json"])
def test_a_long_code_and_a_local_control_field_come_back_from_text(run, name):
    data = saved(run, name, book("=FMT  BK", r"=999  \\${code:BRANCH}Main"))
    assert any(each in data for each in (b'code="BRANCH">Main', b'{"BRANCH": "Main"}'))
    assert any(each in data for each in (b'<controlfield tag="FMT">BK', b'{"FMT": "BK"}'))
    assert as_text(run, name)[0] == book("=FMT  BK", r"=999  \\${code:BRANCH}Main") + "\n"
    assert "room for one character" in run("convert", name, "c.mrc").err


@pytest.mark.parametrize(
    ("damage", "said"),
    [
        (lambda data: b"00001" + data[5:], "Leader/00-04"),
        (lambda data: data.replace(b"001000600000", b"001000500000"), "wrong length for 001"),
        (lambda data: data.replace(b"Tide", "Tïdé".encode()), "count characters"),
        (lambda data: data[:-1], "no record terminator"),
    ],
    ids=range(4),
)
def test_wrong_lengths_are_one_finding_and_conversion_mends_them(run, damage, said):
    data = saved(run, "a.mrc", book(MISSPELT))
    Path("a.mrc").write_bytes(damage(data) + saved(run, "b.mrc", book("=001  2")))
    assert rules(run, "a.mrc") == [(1, "wrong-length"), (1, "unknown-source-code")]
    assert said in run("convert", "a.mrc", "c.mrc").err
    assert rules(run, "c.mrc") == [(1, "unknown-source-code")]


def test_fields_are_read_in_the_order_of_the_directory_wherever_they_lie(run):
    data = b"00062nam a2200049 i 4500001000200010245001000000\x1e10\x1faTides\x1e7\x1e\x1d"
    Path("a.mrc").write_bytes(data)
    text, err = as_text(run, "a.mrc")
    assert (text.split("\n")[1:3], "terminators" in err) == (["=001  7", "=245  10$aTides"], False)


@pytest.mark.parametrize("tag", [b"000", b"LDR"])
def test_a_field_with_a_leaders_tag_starts_no_record(run, tag):
    Path("a.mrc").write_bytes(saved(run, "a.mrc", BOOK).replace(b"30000", tag + b"00", 1))
    assert rules(run, "a.mrc") == [(1, "malformed-tag")]


@pytest.mark.parametrize("seam", ["\ufeff", "\x1a", "\x1a\ufeff", "\x1a\r\n"])
@pytest.mark.parametrize("name", ["a.mrc", "a.mrk"])
def test_joined_files_are_read_as_one(run, name, seam):
    first, second = (saved(run, name, book(f"=001  {number}")) for number in (1, 2))
    Path(name).write_bytes(first + seam.encode() + second + b"\x1a")
    assert rules(run, name) == []
    assert run("convert", name, "b.json")[::2] == (0, "Wrote 2 records to b.json.\n")


def test_a_leader_in_the_last_line_of_another_file_is_not_compiled_as_data(run):
    Path("a.mrk").write_text(BOOK.rstrip() + "\ufeff" + book("=001  2"), encoding="utf-8")
    text, err = as_text(run, "a.mrk")
    assert (text, "parted" in err) == (BOOK + "\n" + book("=001  2") + "\n", True)


@pytest.mark.parametrize("name", ["a.mrc", "a.xml", "a.mrk"])
def test_gzip_is_unpacked(run, name):
    data = gzip.compress(saved(run, name, numbered_books(2, MISSPELT)))
    Path(name + ".gz").write_bytes(data)
    assert rules(run, name + ".gz") == rules(run, name) != []
    Path(name + ".gz").write_bytes(data[:-20])
    assert "damaged or cut short" in run("check", name + ".gz").err


@pytest.mark.parametrize("number", ["000000001", "000000002"])
def test_aleph_sequential(run, number):
    Path("a.seq").write_text(ALEPH + ALEPH.replace("000000001", number))
    lines = [*BOOK.splitlines()[:3], "=245  00$aTide tables :$bx^2 for {dollar}5.", "", ""]
    lines.insert(1, "=FMT  BK")
    assert as_text(run, "a.seq")[0] == "\n".join(lines) * 2


def test_unimarc_is_named_once_and_keeps_its_leader(run):
    saved(run, "a.mrc", UNIMARC * 3 + book(MISSPELT))
    assert rules(run, "a.mrc") == [(1, "unimarc"), (4, "unknown-source-code")]
    assert "3 records of UNIMARC" in run("convert", "a.mrc", "b.xml").err
    assert Path("b.xml").read_text().count("nam0 22") == 3


def test_comments_that_are_left_out_are_counted(run):
    Path("a.mrk").write_text("# one\n" + book(r"=520  \\$aA novel.", "#1 on the list."))
    assert rules(run, "a.mrk") == [(1, "data-in-comment")]
    assert all(
        "2 comment lines" in run("convert", "a.mrk", each).err for each in ("b.mrc", "b.mrk")
    )


def test_a_baseline_still_knows_a_record_that_it_knew_as_damaged(run):
    Path("a.mrc").write_bytes(b"00001" + saved(run, "a.mrc", book("=003  WaU"))[5:])
    writer = BaselineWriter()
    writer.add("\n=001  book1", [Finding(0, 0, 1, "damaged-record", "error", "", None)])
    writer.write("known.json")
    assert rules(run, "a.mrc", "--baseline", "known.json") == []
