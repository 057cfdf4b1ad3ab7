"""No record of an exchange format is lost or altered in silence."""

import subprocess
import sys
from pathlib import Path

import pytest

from marc_ls.convert import marcjson, marcxml
from tests.convert.reading import entries
from tests.records import BOOK, book

LEADER = "<leader>00000nam a2200000 i 4500</leader>"
FIELD = '<datafield tag="245" ind1="0" ind2="0"><subfield code="a">T</subfield></datafield>'
GOOD = f'<record>{LEADER}<controlfield tag="001">x</controlfield>{FIELD}</record>\n'
UNCLOSED = GOOD.replace("</subfield>", "")
MISSPELT = GOOD.replace("record", "recrd")
DECLARATION = '<?xml version="1.0"?>\n'
JSON = (
    '{"leader":"00000nam a2200000 i 4500","fields":[{"001":"x"},'
    '{"245":{"ind1":"0","ind2":"0","subfields":[{"a":"T"}]}}]}'
)


def collection(*records):
    return f"{DECLARATION}<collection>\n{''.join(records)}</collection>\n"


def harvest(*records):
    deleted = '<record><header status="deleted"><id>0</id></header></record>'
    wrapped = "".join(
        f"<record><header><id>1</id></header><metadata>{each}</metadata><about>x</about></record>"
        for each in records
    )
    return f"<OAI-PMH><ListRecords>{deleted}{wrapped}<token>9</token></ListRecords></OAI-PMH>"


def search_response(*records):
    wrapped = "".join(
        f"<zs:record><zs:recordSchema>marcxml</zs:recordSchema><zs:recordData>{each}"
        "</zs:recordData><zs:recordPosition>1</zs:recordPosition></zs:record>"
        for each in records
    )
    return f"<zs:response><zs:records>{wrapped}</zs:records></zs:response>"


def outcome(module, text):
    """A dot for each record and an x for each damaged one, however the text is cut up."""
    [found] = {
        "".join("x" if each.damage else "." for each in entries(module, text.encode(), size))
        for size in (1, 7, 100, len(text))
    }
    return found


@pytest.mark.parametrize("document", [collection, harvest, search_response])
@pytest.mark.parametrize(
    "bad",
    [
        MISSPELT,
        UNCLOSED,
        GOOD.replace("<record>", "<recrd>"),
        GOOD.replace("<record>", "<record <"),
        GOOD.replace("<record>", "<record<"),
        GOOD.replace("</record>", ""),
        GOOD.replace("<record>", "").replace("</record>", ""),
        GOOD.replace(FIELD, '<subfield code="a">Lost</subfield>' + FIELD),
        GOOD.replace("</datafield>", FIELD + "</datafield>"),
        GOOD.replace("datafield", "datafeld"),
        GOOD.replace(LEADER, '<controlfeld tag="003">Lost</controlfeld>' + LEADER),
        GOOD.replace("</record>", "Lost</record>"),
        GOOD.replace(">T<", "><i>T</i><"),
        GOOD.replace(">T<", "><![CDATA[T<"),
    ],
    ids=range(14),
)
def test_each_damaged_xml_record_is_counted_once(document, bad):
    assert outcome(marcxml, document(GOOD, bad, GOOD)) == ".x."
    assert outcome(marcxml, document(GOOD, UNCLOSED, bad, GOOD)) == ".xx."
    assert outcome(marcxml, document(UNCLOSED, GOOD, bad)) == "x.x"


@pytest.mark.parametrize("between", ["", "\n", "\x1a", "\ufeff", "\r\n\x1a\ufeff"])
@pytest.mark.parametrize("document", [collection, harvest, search_response, str])
def test_xml_documents_may_follow_one_another(document, between):
    good, bad = document(GOOD) + between, document(UNCLOSED) + between
    assert outcome(marcxml, good * 3) == "..."
    assert outcome(marcxml, good + bad + good * 2) == ".x.."


def test_xml_that_is_cut_short_is_never_taken_for_whole():
    for first, start in [(GOOD, "."), (UNCLOSED, "x")]:
        text = collection(first, GOOD, GOOD).rstrip()
        for end in range(text.rindex("<record>"), len(text)):
            assert outcome(marcxml, text[:end]) in (start + ".x", start + "..x"), text[:end]


def test_a_misspelt_xml_record_is_named(run):
    Path("a.xml").write_text(collection(GOOD, MISSPELT, GOOD))
    status, _, err = run("convert", "a.xml", "b.mrk")
    assert (status, "record 2 (001 x) was left out: its fields, at line 4, are outside" in err) == (
        1,
        True,
    )
    assert run("check", "--select", "damaged-record", "a.xml").status == 1


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("[@,@]\x1a", ".."),
        ("[@][@]\n@", "..."),
        ("[@,", ".x"),
        ("[@,@", "..x"),
        ("[@," + JSON[:50], ".x"),
        ("[@," + JSON.replace('"a":"T"', '"a":"T","a":"U"') + ",@]", ".x."),
        ("[@," + JSON.replace('"ind1":"0"', '"ind1":"0","ind1":"1"') + ",@]", ".x."),
        ("[@," + JSON.replace('"ind1":"0"', '"ind1":"0","ind3":"1"') + ",@]", ".x."),
        ("[@," + JSON.replace('"fields"', '"fields":[],"fields"') + ",@]", ".x."),
        ("[" + JSON.replace('"T"', "T") + "," + JSON[1:] + ",@]", "xx."),
    ],
    ids=range(10),
)
def test_each_damaged_json_record_is_counted_once(text, expected):
    assert outcome(marcjson, text.replace("@", JSON)) == expected


def test_json_records_may_start_with_other_members_however_many_there_are():
    record = JSON.replace("{", '{"note":"%s",' % ("x" * 100_000), 1)
    assert [each.damage for each in entries(marcjson, record.encode() * 130)] == [None] * 130


@pytest.mark.parametrize(
    ("leader", "reason"),
    [
        ("00000nam a3300000 i 5600", "Leader/10"),
        ("00000nam a2300000 i 4500", "Leader/11"),
        ("00000nam a2200000 i 5500", "Leader/20"),
        ("00000nam a2200000 i 4600", "Leader/21"),
        ("00000nam a2200000 i 45e0", None),
        ("00000nam a  00000 i 0000", None),
    ],
)
def test_a_leader_that_belies_the_binary_layout_is_refused(run, leader, reason):
    Path("a.mrk").write_text(BOOK + "\n" + book(f"=LDR  {leader}"))
    status, _, err = run("convert", "a.mrk", "b.mrc")
    assert (status, (reason or "Wrote 2") in err) == (int(bool(reason)), True)


@pytest.mark.parametrize(
    ("name", "length"), [("b.mrc", 3), ("b.mrc", 20), ("b.mrc", 40), ("b", 40)]
)
def test_binary_that_ends_before_its_first_field_is_cut_short(run, name, length):
    Path("a.mrk").write_text(BOOK)
    run("convert", "a.mrk", "a.mrc")
    Path(name).write_bytes(Path("a.mrc").read_bytes()[:length])
    assert "it is cut short" in run("check", name).out


def test_piped_input_that_cannot_be_kept_names_the_cause():
    resource = pytest.importorskip("resource")
    done = subprocess.run(
        [sys.executable, "-B", "-m", "marc_ls", "check", "--isolated", "-"],
        input=BOOK * 10,
        capture_output=True,
        text=True,
        check=False,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000)),
    )
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)
    assert "Standard input cannot be copied to a temporary file" in done.stderr
