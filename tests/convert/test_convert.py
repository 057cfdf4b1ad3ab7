import json
import shutil
import subprocess
from io import BytesIO
from pathlib import Path

import pymarc
import pytest
from hypothesis import given
from hypothesis import strategies as st

from marc_ls.convert import iso2709, iso2709_writing
from marc_ls.convert.compiling import compile_record
from tests.convert.reading import entries
from tests.records import BOOK, book, numbered_books

MARC8_LEADER = "=LDR  00000nam  2200000 i 4500"
AWKWARD = "=500  \\\\$a{dollar}5 {lcub}x{rcub} a\\b{0A}{0D}é 𠮷 <&> "
values = st.lists(
    st.sampled_from([*(bytes([n]) for n in b"a $\\{}\n\r\x1b\xe8\xff#"), b"{dollar}", "é".encode()])
).map(b"".join)


def without_lengths(text):
    return [
        line[:6] + line[11:18] + line[23:] if line.startswith("=LDR") else line
        for line in text.strip().split("\n")
    ]


@given(st.sampled_from(" a"), values, values)
def test_any_bytes_come_back_from_mnemonic_text(coding, control, value):
    record = pymarc.Record(to_unicode=False, leader=f"00000nam {coding}2200000 i 4500")
    record.add_field(
        pymarc.RawField("001", data=control),
        pymarc.RawField("500", ["\\", "$"], [pymarc.Subfield("a", value)]),
    )
    [read] = entries(iso2709, record.as_marc())
    assert iso2709_writing.write(compile_record(read.text)) == record.as_marc()


@pytest.mark.parametrize("extension", ["mrc", "xml", "json"])
def test_there_and_back(run, extension):
    text = numbered_books(2, AWKWARD)
    Path("a.mrk").write_text(text, encoding="utf-8")
    assert run("convert", "a.mrk", f"b.{extension}").status == 0
    assert run("convert", f"b.{extension}", "c.mrk").status == 0
    assert without_lengths(Path("c.mrk").read_text(encoding="utf-8")) == without_lengths(text)
    readers = {
        "mrc": pymarc.MARCReader,
        "xml": lambda data: pymarc.parse_xml_to_array(BytesIO(data)),
        "json": lambda data: pymarc.JSONReader(data.decode()),
    }
    assert [
        each["500"]["a"] for each in readers[extension](Path(f"b.{extension}").read_bytes())
    ] == ["$5 {x} a\\b\n\ré 𠮷 <&> "] * 2


@pytest.mark.skipif(not shutil.which("yaz-marcdump"), reason="yaz is not installed")
@pytest.mark.parametrize(("extension", "flags"), [("mrc", []), ("xml", ["-i", "marcxml"])])
def test_yaz_reads_what_we_write(run, extension, flags):
    Path("a.mrk").write_text(numbered_books(2, "=500  \\\\$a𠮷 {dollar}5"), encoding="utf-8")
    run("convert", "a.mrk", f"b.{extension}")
    dump = subprocess.run(
        ["yaz-marcdump", *flags, f"b.{extension}"],
        capture_output=True,
        encoding="utf-8",
        check=True,
    )
    assert (dump.stdout.count("500    $a 𠮷 $5\n"), dump.stderr) == (2, "")


@pytest.mark.parametrize(
    ("marc8", "text"),
    [
        ("Schr{uml}odinger {Lstrok}", "Schro\u0308dinger Ł"),
        ("{esc}(NMIR{esc}(B H{esc}b2{esc}sO", "мир H₂O"),
        ("{esc}{dollar}1!0! !0!{esc}(B", "一 一"),
        ("{88}The {89}&#x2603;{joiner}", "\x98The \x9c☃\u200d"),
    ],
)
def test_marc8_is_transcoded(run, marc8, text):
    Path("a.mrk").write_text(book(MARC8_LEADER, f"=500  \\\\$a{marc8}"))
    run("convert", "--to-utf8", "a.mrk", "b.mrc")
    [record] = pymarc.MARCReader(Path("b.mrc").read_bytes())
    assert (record.leader[9], record["500"]["a"]) == ("a", text)
    assert "became Unicode" in run("convert", "a.mrk", "b.xml").err


@pytest.mark.parametrize(
    ("lines", "output", "reason"),
    [
        (["=500  \\\\$a" + "x" * 9995], "b.mrc", "500 is 10,000 bytes long"),
        (["=500  \\\\$a" + "x" * 9000] * 12, "b.mrc", "at most 99,999"),
        (["=500  \\\\$aOne{1E}two"], "b.mrc", "U+001E"),
        (["=500  \\\\$aOne{esc}"], "b.xml", "XML does not allow"),
        (["=500  $aNote"], "b.mrc", "two indicators"),
        (["=500  \\\\$aOne\n two"], "b.mrc", "line 23: it does not start a field"),
        (["\n=500  \\\\$aNote"], "b.mrc", "a blank line"),
        (["=LDR  00000nam"], "b.json", "8 characters"),
        ([MARC8_LEADER, "=500  \\\\$a{uml}o ö"], "b.mrc", "set Leader/09 to a"),
        ([MARC8_LEADER, "=500  \\\\$a{FF}"], "b.xml", "no character in MARC-8"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_record_that_cannot_be_converted_is_named_and_the_rest_are_written(
    run, lines, output, reason
):
    Path("a.mrk").write_text(
        "\n".join([BOOK, book("=001  bad", *lines), book("=001  last")]), encoding="utf-8"
    )
    status, _, err = run("convert", "a.mrk", output)
    assert (status, "record 2 (001 bad) was left out" in err, reason in err) == (1, True, True), err
    assert "Checked 2 records" in run("check", output).out


def test_nothing_is_overwritten_by_a_conversion_that_fails(run):
    Path("a.mrk").write_text("=500  \\\\$aNo leader.")
    Path("b.mrc").write_text("precious")
    assert [run("convert", "a.mrk", each).status for each in ("b.mrc", "a.mrk", "b.txt")] == [
        2,
        2,
        2,
    ]
    assert Path("b.mrc").read_text() == "precious"


@pytest.mark.parametrize(
    ("extension", "damage"),
    [
        ("mrc", lambda data: data.replace(b"book2\x1e", b"book2")),
        (
            "mrc",
            lambda data: (
                data[: data.index(b"book2")] + data[data.index(b"\x1d", data.index(b"book2")) + 1 :]
            ),
        ),
        ("xml", lambda data: data.replace(b"book2", b"book2<")),
        ("xml", lambda data: data.replace(b"book2</controlfield>", b"book2")),
        ("json", lambda data: data.replace(b'"book2"', b"book2")),
        ("json", lambda data: data.replace(b'"book2"', b"[]")),
    ],
)
def test_check_names_record_and_field_and_carries_on_past_damage(run, extension, damage):
    Path("a.mrk").write_text(numbered_books(3, r"=084  \\$aAFH"))
    path = Path(f"b.{extension}")
    run("convert", "a.mrk", path)
    path.write_bytes(damage(path.read_bytes()))
    found = json.loads(run("check", "--output-format", "json", path).out)["findings"]
    assert [(each["record"], each["rule"]) for each in found] == [
        (1, "missing-source"),
        (2, "damaged-record"),
        (3, "missing-source"),
    ]
    assert f"{path}: record 3 (001 book3), field 084: warning" in run("check", path).out


def test_marcxml_inside_another_documents_records(run):
    marc = (
        '<m:record xmlns:m="http://www.loc.gov/MARC21/slim"><m:leader>00000nam a2200000 i '
        "4500</m:leader></m:record>"
    )
    Path("a.xml").write_text(
        f"<OAI-PMH><record><header><id>1</id></header><metadata>{marc}</metadata></record></OAI-PMH>"
    )
    assert run("convert", "a.xml", "b.mrk").status == 0
    assert Path("b.mrk").read_text() == "=LDR  00000nam a2200000 i 4500\n\n"


def test_entities_are_never_expanded(run, tmp_path):
    Path("secret.txt").write_text("SECRET")
    Path("a.xml").write_text(
        "<!DOCTYPE r [<!ENTITY x SYSTEM "
        f'"{(tmp_path / "secret.txt").as_uri()}">]><record><leader>&x;</leader></record>'
    )
    status, out, err = run("check", "a.xml")
    assert (status, "DOCTYPE" in err, "SECRET" in out + err) == (2, True, False)
