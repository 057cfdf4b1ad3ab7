"""Real records, from the folder that MARC_LS_CORPUS names."""

import unicodedata

import pymarc
import pytest

from benchmarks import planted_faults
from benchmarks.corpus import distinct_records
from marc_ls.syntax.mnemonics import joined_halves


def fields_of(path):
    with path.open("rb") as file:
        return [
            [(field.tag, field.as_marc()) for field in record.fields]
            for record in pymarc.MARCReader(file, to_unicode=False)
        ]


def test_binary_records_come_back_from_mnemonic_text_byte_for_byte(corpus, run, tmp_path):
    paths = sorted((corpus / "mrc").glob("*.mrc"))
    assert paths
    for path in paths:
        assert (run("convert", path, "a.mrk").status, run("convert", "a.mrk", "b.mrc").status) == (
            0,
            0,
        ), path
        assert (tmp_path / "b.mrc").read_bytes() == path.read_bytes(), path


def test_each_mnemonic_file_compiles_to_its_partner(corpus, run, tmp_path):
    pairs = [(path, corpus / "mrc" / f"{path.stem}.mrc") for path in (corpus / "mrk").iterdir()]
    pairs = [pair for pair in pairs if pair[1].exists()]
    assert pairs
    for text, binary in pairs:
        assert run("convert", text, "a.mrc").status == 0
        # The mnemonic files have a space where a URL in the binary ends in a line feed.
        expected = [
            [(tag, data.replace(b"\n", b" ")) for tag, data in record]
            for record in fields_of(binary)
        ]
        assert fields_of(tmp_path / "a.mrc") == expected, text


def test_transcoding_agrees_with_pymarc(corpus, run, tmp_path):
    path = corpus / "mrc" / "uva-marc8.mrc"
    if not path.exists():
        pytest.skip("this corpus lacks the file")
    assert run("convert", "--to-utf8", path, "a.mrc").status == 0
    ours, theirs = (
        [
            joined_halves(unicodedata.normalize("NFC", str(record.get("245"))))
            for record in pymarc.MARCReader(each.read_bytes())
        ]
        for each in (tmp_path / "a.mrc", path)
    )
    assert ours == theirs


def test_every_file_can_be_checked(corpus, run):
    status, out, err = run("check", "--statistics", *sorted(corpus.glob("*/*")))
    assert (status in (0, 1), err, "damaged-record" in out) == (True, "", False)


def test_planted_faults_are_found_on_their_line(corpus):
    texts = [text for _, text in distinct_records(corpus)]
    missed = [
        line
        for planter in planted_faults.PLANTERS
        for line in planted_faults.plant_and_check(texts, planter, 100, seed=7)
    ]
    assert len(missed) <= len(planted_faults.PLANTERS), missed
