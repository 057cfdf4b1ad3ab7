import gzip
import io
import json
import lzma
import os
import pickle
import zipfile

import pytest

from marc_ls.project.errors import JobError
from marc_ls.project.schemes.cache import SchemeFile, indexed, open_scheme
from tests.schemes.copies import CONCEPTS, MARC, RDF_XML, TABLE, THEMA, TURTLE, scheme_of


def zipped(data, *others):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name in others:
            archive.writestr(name, "x")
        archive.writestr("folder/scheme", data)
    return file.getvalue()


FORMATS = {
    "csv": TABLE,
    "semicolons": "sep=;\n" + TABLE.replace(",", ";"),
    "titled": "Our shelves,,,\n,,,\n" + TABLE.replace("notation,caption", "Class No.,Code Heading"),
    "depths": "depth\tcode\tlabel\tnote\n0\t\tSeashore\n1\tST\tTides\tNot storm surges\n"
    "2\tSTA\tAmphidromes\n2\tSTM\tMoon and tides\n",
    "paths": "number\tpath\tnote\nST\tSeashore > Tides\tNot storm surges\n"
    "STM\tSeashore > Tides > Moon and tides\n",
    "thema": THEMA,
    "jskos lines": "\n".join(map(json.dumps, CONCEPTS)),
    "jskos array": json.dumps(CONCEPTS, indent=2),
    "turtle": TURTLE,
    "rdf/xml": RDF_XML,
    "marc": MARC,
}
SAVINGS = {
    "plain": str.encode,
    "notepad": lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "gzip": lambda text: gzip.compress(text.encode()),
    "xz": lambda text: lzma.compress(text.encode()),
    "zip": lambda text: zipped(text, "LICENCE.txt"),
}


def assert_is_the_shore_scheme(scheme):
    assert scheme.exact("STM").path == "Seashore > Tides > Moon and tides"
    assert scheme.exact("ST").note == "Not storm surges"


@pytest.mark.parametrize("saving", SAVINGS)
@pytest.mark.parametrize("name", FORMATS)
def test_every_format_is_told_by_its_content(tmp_path, name, saving):
    assert_is_the_shore_scheme(scheme_of(tmp_path, SAVINGS[saving](FORMATS[name])))


@pytest.mark.parametrize("extension", ["mrc", "xml", "json"])
def test_classification_records_come_in_any_exchange_format(run, tmp_path, extension):
    (tmp_path / "in.mrk").write_text(MARC, encoding="utf-8")
    run("convert", "in.mrk", f"out.{extension}")
    assert_is_the_shore_scheme(scheme_of(tmp_path, (tmp_path / f"out.{extension}").read_bytes()))


def test_a_table_needs_no_headings_and_may_be_in_a_code_page(tmp_path):
    scheme = scheme_of(tmp_path, "S1;Marées\nS2;Algues\n".encode("cp1252"))
    assert scheme.exact("S1").caption == "Marées"


def test_a_caption_may_open_with_a_quotation_mark(tmp_path):
    scheme = scheme_of(tmp_path, 'code\tcaption\nA\t"Ebb" (the word)\nB\t"Say ""flood"""\n')
    assert [scheme.exact(code).caption for code in "AB"] == ['"Ebb" (the word)', 'Say "flood"']


def test_captions_come_in_the_language_asked_for_where_there_is_one(tmp_path):
    scheme = scheme_of(tmp_path, TURTLE, language="sv")
    assert scheme.exact("STM").path == "Seashore > Tidvatten > Månen och tidvattnet"


def test_a_caption_holds_no_control_character(tmp_path):
    scheme = scheme_of(tmp_path, 'code,caption\nA,"Ebb\x1b[2J\nand \u202eflow"\n')
    assert scheme.exact("A").caption == "Ebb [2J and flow"


def test_a_class_that_is_its_own_ancestor_has_a_path_that_ends(tmp_path):
    scheme = scheme_of(tmp_path, "code,caption,parent\nA,Ebb,B\nB,Flood,A\n")
    assert scheme.exact("A").path == "Ebb > Flood > Ebb"


def test_thema_forbids_a_code_only_in_its_own_name(tmp_path):
    notes = {1: "DO NOT USE: code ‘1’ itself", "1A": "DO NOT USE: 1AB itself, or for maps"}
    codes = [{"CodeValue": k, "CodeDescription": "Sea", "CodeNotes": v} for k, v in notes.items()]
    scheme = scheme_of(tmp_path, json.dumps({"CodeList": {"ThemaCodes": {"Code": codes}}}))
    assert [scheme.exact(code).is_usable for code in ("1", "1A")] == [False, True]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "is empty"),
        ("Dear colleague,\nplease find the scheme attached.\n", "no format that is known"),
        (bytes(range(256)) * 4, "no format that is known"),
        ("notation,caption\n", "has no class"),
        ('{"name": "a package"}', "has no class"),
        ('{"CodeList": {"Code": []}}', "not Thema's"),
        (THEMA[:-40], "JSON that is damaged or cut short at line"),
        (TURTLE[:-12], "Turtle that is damaged or cut short in the statement at line 12"),
        (RDF_XML[:-20], "XML that is damaged or cut short at line 5"),
        (lzma.compress(THEMA.encode())[:-30], "archive that is damaged"),
        (gzip.compress(THEMA.encode())[:-30], "archive that is damaged"),
        (zipped(TABLE)[:-30], "archive that is damaged"),
        (zipped(TABLE, "[Content_Types].xml"), "save its table as CSV"),
        ("<!DOCTYPE html><p>Log in", "is a web page"),
        ('{"a":' * 200_000, "nested too deeply"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 40 else "",
)
def test_a_file_that_is_no_scheme_is_refused_with_the_cause(tmp_path, cache_folder, content, cause):
    with pytest.raises(JobError, match=cause) as refusal:
        scheme_of(tmp_path, content)
    assert str(refusal.value).startswith(str(tmp_path / "scheme"))
    assert not list(cache_folder.glob("*.tmp"))


def test_an_index_is_kept_until_its_file_changes(tmp_path):
    first = scheme_of(tmp_path, TABLE)
    assert indexed(SchemeFile("ours", str(tmp_path / "scheme"))).index == first.index
    first.close()
    second = scheme_of(tmp_path, TABLE.replace("Tides", "Tidal flow"))
    assert second.exact("ST").caption == "Tidal flow"
    assert not os.path.exists(first.index)


@pytest.mark.parametrize("damage", [b"", b"not a database" * 100])
def test_a_damaged_index_is_built_again(tmp_path, damage):
    with open(scheme_of(tmp_path, TABLE).index, "wb") as index:
        index.write(damage)
    assert_is_the_shore_scheme(open_scheme(SchemeFile("ours", str(tmp_path / "scheme"))))


def test_a_lost_index_calls_no_class_unknown(tmp_path):
    scheme = scheme_of(tmp_path, TABLE)
    os.remove(scheme.index)
    assert not scheme.lacks("ST")


def test_a_cache_that_cannot_be_written_is_done_without(tmp_path, monkeypatch):
    monkeypatch.setenv("MARC_LS_CACHE", str(tmp_path / "scheme" / "under a file"))
    assert_is_the_shore_scheme(scheme_of(tmp_path, TABLE))


def test_a_scheme_can_be_sent_to_a_worker(tmp_path):
    scheme = scheme_of(tmp_path, TABLE)
    scheme.exact("S")
    assert_is_the_shore_scheme(pickle.loads(pickle.dumps(scheme)))


@pytest.mark.parametrize(
    ("code", "name", "number", "depth"),
    [
        ("thema", "thema-1.6-en.json", "AFH", 2),
        ("bkl", "bkl.ndjson", "54.72", 3),
        ("ykl", "ykl.ttl.xz", "84.2", 2),
        ("nlm", "nlm-2019.tsv", "WG 210", 0),
        ("udc", "udc-summary.tsv", "004.6", 3),
    ],
)
def test_the_files_that_libraries_hold_are_read(schemes, code, name, number, depth):
    scheme = open_scheme(SchemeFile(code, str(schemes / name)))
    found = scheme.exact(number)
    assert len(found.above) == depth
    assert found in scheme.find(found.caption, 50)


def test_a_number_of_a_table_is_kept_apart_from_the_classes(tmp_path):
    scheme = scheme_of(tmp_path, MARC.replace("$aSTM", "$z2$a94"), "ddc")
    assert (scheme.exact("94"), scheme.exact("T2--94").caption) == (None, "Moon and tides")
