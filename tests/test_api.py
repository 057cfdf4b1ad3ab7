import pymarc
import pytest

from marc_ls import api
from tests.records import BOOK, book


def test_a_pymarc_record_is_checked(tmp_path):
    (tmp_path / "a.mrk").write_text(BOOK)
    [record] = api.read_mrk(tmp_path / "a.mrk")
    assert api.check_record(record) == []
    record.add_field(
        pymarc.Field("084", pymarc.Indicators(" ", " "), [pymarc.Subfield("a", "AFH $5")])
    )
    [finding] = api.check_record(record)
    assert (finding.rule, finding.record_id, record.fields[finding.line - 2].tag) == (
        "missing-source",
        "book1",
        "084",
    )


@pytest.mark.parametrize("to_unicode", [True, False])
def test_marc8_that_pymarc_has_read_is_no_false_alarm(run, tmp_path, to_unicode):
    (tmp_path / "a.mrk").write_text(
        book("=LDR  00000nam  2200000 i 4500", "=500  \\\\$aBr{uml}ucken.")
    )
    run("convert", "a.mrk", "a.mrc")
    [record] = pymarc.MARCReader((tmp_path / "a.mrc").read_bytes(), to_unicode=to_unicode)
    assert api.check_record(record) == []
    assert next(api.read_mrk("a.mrk"))["500"]["a"] == "Bru\u0308cken."


def test_what_is_written_is_read_back(tmp_path):
    record = pymarc.Record(leader="00000nam a2200000 i 4500")
    record.add_field(
        pymarc.Field("500", pymarc.Indicators(" ", " "), [pymarc.Subfield("a", "$5 {é}\\\n")])
    )
    api.write_mrk([record, record], tmp_path / "a.mrk")
    assert [each.as_marc() for each in api.read_mrk(tmp_path / "a.mrk")] == [record.as_marc()] * 2


def test_a_broken_record_is_an_error_with_its_line(tmp_path):
    (tmp_path / "a.mrk").write_text(BOOK + " wrapped\n")
    with pytest.raises(api.ConversionError, match="line 11"):
        list(api.read_mrk(tmp_path / "a.mrk"))


def test_the_documented_example_runs(request, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "vendor.mrk").write_text(book(r"=084  \\$aAFH"))
    page = (request.config.rootpath / "docs" / "python.md").read_text(encoding="utf-8")
    exec(page.split("```python\n")[1].partition("```")[0], {})
    assert "missing-source" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("field", "message"),
    [
        (pymarc.Field("500", subfields=[pymarc.Subfield("a", None)]), r"500 \$a is None, not text"),
        (pymarc.Field("500", subfields=[pymarc.Subfield(None, "x")]), "code of 500 is None"),
        (pymarc.Field("500", pymarc.Indicators(1, " ")), "indicator of 500 is 1"),
        (pymarc.Field("001", data=12), "001 is 12"),
        (None, "None is not a pymarc.Field"),
    ],
    ids=range(5),
)
def test_what_is_not_text_is_named(field, message, tmp_path):
    record = pymarc.Record()
    record.fields.append(field)
    with pytest.raises(api.ConversionError, match=message):
        api.check_record(record)
    with pytest.raises(api.ConversionError, match=f"record 2: .*{message}"):
        api.write_mrk([pymarc.Record(), record], tmp_path / "a.mrk")


def test_the_none_that_pymarc_reads_for_a_damaged_record_is_named():
    with pytest.raises(api.ConversionError, match=r"None is not a pymarc\.Record"):
        api.check_record(None)


def test_a_batch_is_counted_edited_and_selected(tmp_path):
    source, edited = tmp_path / "a.mrk", tmp_path / "b.mrc"
    source.write_text(book(r"=949  \\$aX", r"=248  \\$aY") + "\n" + book("=001  b", r"=248  \\$aY"))
    assert api.count(source, by="248a").counts == [api.Count("Y", 2, 2)]
    assert [(each.rule, each.findings) for each in api.causes(source)] == [("undefined-field", 2)]
    result = api.edit(source, [{"delete": "248", "where": ["has 949"]}], output=edited)
    assert result == (2, 1, [api.StepCount("delete 248", 1, 1)], [])
    assert api.select(edited, tmp_path / "c.mrk", where="finding error")[:2] == (2, 1)
    assert [record["001"].data for record in api.read_mrk(tmp_path / "c.mrk")] == ["b"]
    api.init([source], tmp_path / "marc-ls.toml")
    assert api.causes(source, config=tmp_path / "marc-ls.toml") == []


def test_a_wrong_condition_is_a_job_error(tmp_path):
    with pytest.raises(api.JobError, match='did you mean "has 856"'):
        api.count(tmp_path / "a.mrk", where="856")
