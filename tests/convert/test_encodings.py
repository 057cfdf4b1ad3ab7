"""Code pages are told from MARC-8 and UTF-8, and never read as either in silence."""

import shutil
import subprocess
from pathlib import Path

import pytest
from pymarc.marc8_mapping import CODESETS

from marc_ls.convert import iso2709_writing
from marc_ls.convert.compiling import Compiled, compile_record
from marc_ls.syntax.marc8 import Marc8Error, value_to_unicode
from marc_ls.syntax.mnemonics import escape
from tests.records import book

MARC8_LEADER = "=LDR  00000nam  2200000 i 4500"
TITLES = {
    "cp1252": "Les marées à Québec, et l'été des pêcheurs.",
    "cp1250": "Příliv a odliv: přehled pro začátečníky, šťastná plavba.",
    "cp1251": "Таблицы приливов и отливов для северных морей.",
    "koi8-r": "Таблицы приливов и отливов для северных морей.",
    "cp866": "Таблицы приливов и отливов для северных морей.",
    "cp932": "日本の海の潮汐表についての研究と、その使いかた。",
    "gb18030": "中国沿海的潮汐表，以及有关航海问题的研究和发展。",
    "big5hkscs": "中國沿海的潮汐表，以及有關航海問題的研究和發展。",
    "cp949": "한국 바다의 조석표에 대한 연구와 그것을 사용하는 방법.",
}


def titled(title, *lines):
    return book(f"=245  00$a{title}", *lines)


def binary(title, codec, leader=MARC8_LEADER):
    return iso2709_writing.write(compile_record(titled(title, leader)), codec)


def converted(run, name, *flags):
    status, _, err = run("convert", name, "out.json", *flags)
    return Path("out.json").read_text(encoding="utf-8") if status == 0 else None, err


@pytest.mark.parametrize("codec", TITLES)
def test_text_in_a_code_page_is_read_rightly_with_a_notice(run, codec):
    Path("a.mrk").write_bytes(titled(TITLES[codec]).encode(codec))
    text, err = converted(run, "a.mrk")
    assert (TITLES[codec] in (text or ""), "is not UTF-8" in err) == (True, True), err


def test_text_that_could_be_either_of_two_is_refused(run):
    Path("a.mrk").write_bytes(titled("潮汐表").encode("gb18030"))
    text, err = converted(run, "a.mrk")
    assert (text, " or " in err, "--encoding" in err) == (None, True, True)
    assert "潮汐表" in converted(run, "a.mrk", "--encoding", "gbk")[0]


@pytest.mark.parametrize("leader", [MARC8_LEADER, MARC8_LEADER.replace("m  ", "m a")])
@pytest.mark.parametrize("codec", TITLES)
def test_binary_in_a_code_page_is_named_and_read_when_asked(run, codec, leader):
    data = binary(TITLES[codec], codec, leader)
    Path("a.mrc").write_bytes(data)
    assert run("check", "--output-format", "concise", "a.mrc").out.count("[wrong-encoding]") == 1
    text, err = converted(run, "a.mrc")
    assert (text, f"--encoding {codec}" in err) == (None, True), err
    text, _ = converted(run, "a.mrc", "--encoding", codec)
    assert (TITLES[codec] in text, "nam a22" in text) == (True, True)
    # By way of text its bytes are kept, and still not taken for MARC-8.
    run("convert", "a.mrc", "b.mrk")
    run("convert", "b.mrk", "b.mrc")
    assert (Path("b.mrc").read_bytes(), converted(run, "b.mrk")[0]) == (data, None)


def test_a_record_is_judged_with_the_others_of_its_file(run):
    Path("a.mrc").write_bytes(binary("España", "cp1252") + binary(TITLES["cp1252"], "cp1252"))
    assert converted(run, "a.mrc")[1].count("look like Windows-1252") == 2
    good, misplaced = "D{acute}ej{grave}a l'{acute}et{acute}e", "Jose{acute} Mar."
    Path("a.mrc").write_bytes(binary(good, "ascii") + binary(misplaced, "ascii"))
    assert "De\u0301ja\u0300" in converted(run, "a.mrc")[0]


def test_a_copyright_sign_is_not_taken_for_a_flat(run):
    Path("a.mrc").write_bytes(binary("©2024", "cp1252") + binary("£12.50", "cp1252"))
    assert converted(run, "a.mrc")[1].count("look like Windows-1252") == 2


def test_the_user_may_say_that_it_is_marc8(run):
    Path("a.mrc").write_bytes(binary("Qu{caron}bec", "ascii"))
    assert converted(run, "a.mrc")[0] is None
    assert "Qub\u030cec" in converted(run, "a.mrc", "--encoding", "marc-8")[0]


def test_text_with_the_bytes_of_marc8(run):
    title = b"D\xe2ej\xe1a vu \xe1a Montr\xe2eal, K\xe8oln, fran\xf0cais."
    data = titled("@", MARC8_LEADER, "=500 \\\\$aNote.").encode().replace(b"@", title)
    Path("a.mrk").write_bytes(data)
    assert "Montre\u0301al" in converted(run, "a.mrk")[0]
    run("format", "a.mrk")
    assert Path("a.mrk").read_bytes() == data.replace(b"=500 ", b"=500  ")


@pytest.mark.parametrize("declared", ["ISO-8859-1", "US-ASCII"])
def test_xml_that_is_utf8_whatever_it_declares(run, declared):
    Path("a.mrk").write_text(titled("René."), encoding="utf-8")
    run("convert", "a.mrk", "a.xml")
    Path("a.xml").write_bytes(Path("a.xml").read_bytes().replace(b"UTF-8", declared.encode()))
    text, err = converted(run, "a.xml")
    assert ("René." in text, f"says that it is {declared}" in err) == (True, True)


@pytest.mark.parametrize(
    ("leader", "marc8", "text"),
    [
        (MARC8_LEADER, '{esc}{dollar}1!uY"*4"39{esc}(B', "\U000212c4\U0002251b\U00022c4d"),
        (MARC8_LEADER, "{llig}i{rlig}a {ldbltil}n{rdbltil}g {rlig}a", "i\u0361a n\u0360g a\ufe21"),
        (MARC8_LEADER, "Plain", "Plain"),
        ("=LDR  {30}0000nam  2200000 i 4500", "{uml}o", "o\u0308"),
        ("=LDR  00000nam a2200000 i 4500", "H{esc}b2{esc}sO é {szlig}{Zcy}", "H₂O é ßЗ"),
    ],
)
def test_transcoding(run, leader, marc8, text):
    Path("a.mrk").write_text(titled(marc8, leader), encoding="utf-8")
    written, _ = converted(run, "a.mrk", *["--to-utf8"] * ("é" in marc8))
    assert (f'"{text}"' in written, "nam a22" in written) == (True, True)


def every_code():
    for final, table in CODESETS.items():
        for code in table:
            if code > 0xFFFF:
                yield b"\x1b$1%b\x1b(Bx" % code.to_bytes(3)
            elif final in b"gbp":
                yield b"\x1b%c%c\x1bsx" % (final, code)
            elif 0x20 < code & 0x7F < 0x7F:
                yield b"\x1b(%c%c\x1b(Bx" % (final, code & 0x7F)
                yield b"\x1b)%c%cx" % (final, code | 0x80)


@pytest.mark.skipif(not shutil.which("yaz-marcdump"), reason="yaz is not installed")
def test_the_whole_table_agrees_with_yaz_but_for_a_half_mark_on_its_own(tmp_path):
    values = [each.decode("ascii", "surrogateescape") for each in every_code()]
    records = (Compiled(MARC8_LEADER[6:], ["500"], ["  \x1fa" + each]) for each in values)
    (tmp_path / "a.mrc").write_bytes(b"".join(map(iso2709_writing.write, records)))
    command = ["yaz-marcdump", "-f", "marc8", "-t", "utf8", "-o", "marc", tmp_path / "a.mrc"]
    dump = subprocess.run(command, capture_output=True, check=True).stdout.decode()
    theirs = [each.partition("\x1fa")[2] for each in dump.split("\x1e\x1d")[:-1]]
    ours = [value_to_unicode(escape(each)) for each in values]
    differing = {one for one, other in zip(ours, theirs, strict=True) if one != other}
    assert (len(values) > 16_000, differing) == (
        True,
        {"x" + half for half in "\ufe20\ufe21\ufe22\ufe23"},
    )


def test_what_yaz_drops_is_refused():
    with pytest.raises(Marc8Error, match="FF"):
        value_to_unicode("a{FF}b")
