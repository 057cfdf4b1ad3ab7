"""Real exports of library systems, from the folder that MARC_LS_EXPORTS names."""

import json
from pathlib import Path

import pymarc

from marc_ls.project.files.reading import read_records
from marc_ls.project.files.sources import open_source


def files_of(exports):
    paths = [path for path in sorted(exports.glob("*/*")) if path.parent.name != "unimarc"]
    assert paths
    return paths


def fields_of(path):
    with open_source(str(path), str(path)) as source:
        return [each.text.strip("\r\n").splitlines()[1:] for each in read_records(source)]


def test_every_record_is_checked(exports, run):
    status, out, err = run("check", "--statistics", *files_of(exports))
    assert (status, err, "damaged-record" in out, "unimarc" in out) == (1, "", False, False)


def test_unimarc_is_one_finding(exports, run):
    for path in exports.glob("unimarc/*"):
        found = json.loads(run("check", "--output-format", "json", path).out)["findings"]
        assert [each["rule"] for each in found] == ["unimarc"]


def test_every_file_goes_to_text_and_back(exports, run):
    for path in files_of(exports):
        assert run("convert", path, "a.mrk").status == 0, path
        # Only binary holds a byte that is no character, and it has no room for a long code.
        back = "b.xml" if "${code:" in Path("a.mrk").read_text(encoding="utf-8") else "b.mrc"
        assert run("convert", "a.mrk", back).status == 0, path
        assert fields_of(back) == fields_of(path), path


def test_xml_is_read_as_pymarc_reads_it(exports, run):
    def fields(path):
        return [
            record.as_dict()["fields"]
            for record in pymarc.parse_xml_to_array(str(path))
            if record.fields
        ]

    for path in exports.glob("[cdh]*/*.xml"):
        run("convert", path, "a.mrk")
        run("convert", "a.mrk", "b.xml")
        assert fields("b.xml") == fields(path), path
