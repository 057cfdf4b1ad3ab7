"""select, count and edit on whole files."""

import csv
import io
import json
from pathlib import Path

import pytest

from tests.records import book

RECORDS = [
    book("=001  a", r"=020  \\$a9780306406157", "=856  40$uhttp://a.example/1", r"=949  \\$aX"),
    book("=001  b", r"=650  \0$aTides.", r"=650  \0$aTides$zMaine.", r"=500  1\$a=1+1"),
    book("=001  c", r"=020  \\$a9780306406157", r"=700  2\$aDay Lewis, C."),
]


@pytest.fixture(autouse=True)
def batch(run):
    Path("a.mrk").write_bytes("\n".join(RECORDS).encode())


def numbers(text):
    return "".join(line[6:] for line in text.splitlines() if line.startswith("=001"))


@pytest.mark.parametrize(
    ("flags", "picked"),
    [
        ([], "abc"),
        (["--where", "has 020", "--where", "not has 856"], "c"),
        (["--where", "finding error"], "b"),
        (["--where", "not finding error"], "ac"),
        (["--unique", "020a"], "ab"),
        (["a.mrk", "--unique", "001"], "abc"),
    ],
)
def test_select_picks_records(run, flags, picked):
    outcome = run("select", "a.mrk", *flags)
    assert (outcome.status, numbers(outcome.out)) == (0, picked)


def test_a_finding_condition_sees_duplicates_and_rules_that_are_ignored(run):
    Path("marc-ls.toml").write_text('ignore = ["duplicate-control-number"]')
    twice = "\n".join([*RECORDS, RECORDS[1]])
    outcome = run("select", "-", "--where", "finding duplicate-control-number", stdin=twice)
    assert numbers(outcome.out) == "b"


def test_splitting_and_joining_gives_the_same_bytes(run):
    run("convert", "a.mrk", "a.mrc")
    assert "2 files" in run("select", "a.mrc", "--split", 2, "--output", "p.mrc").err
    run("select", "p-001.mrc", "p-002.mrc", "--output", "joined.mrc")
    assert Path("joined.mrc").read_bytes() == Path("a.mrc").read_bytes()
    assert run("select", "p-002.mrc", "--split", 1, "--output", "p.mrc").status == 2


def test_a_damaged_record_is_set_aside_whole_and_never_dropped_in_silence(run):
    run("convert", "a.mrk", "a.mrc")
    first, second, third, _ = Path("a.mrc").read_bytes().split(b"\x1d")
    damaged = third[:30] + b"\x1d"
    Path("a.mrc").write_bytes(first + b"\x1d" + damaged + second + b"\x1d")
    run("select", "a.mrc", "--where", "finding error", "--output", "bad.mrc")
    assert Path("bad.mrc").read_bytes() == damaged + second + b"\x1d"
    outcome = run("select", "a.mrc", "--where", "not has 856")
    assert (outcome.status, numbers(outcome.out)) == (1, "b") and "record 2" in outcome.err
    outcome = run("edit", "a.mrc", "--delete", "949", "--in-place")
    assert outcome.status == 1 and "record 2 stays" in outcome.err
    assert damaged in Path("a.mrc").read_bytes()


def test_columns_open_in_excel_as_text(run):
    outcome = run("select", "a.mrk", "--columns", "001,020a,650,500$a", "--output", "a.csv")
    data = Path("a.csv").read_bytes()
    assert data.startswith(b"\xef\xbb\xbf") and data.endswith(b"\r\n")
    assert list(csv.reader(io.StringIO(data.decode("utf-8-sig"))))[:3] == [
        ["001", "020$a", "650", "500$a"],
        ["a", "9780306406157", "", ""],
        ["b", "", "Tides. | Tides Maine.", "'=1+1"],
    ]
    assert "9780306406157 for a number" in outcome.err


def test_count_gives_fields_subfields_and_values(run):
    report = json.loads(run("count", "a.mrk", "--output-format", "json").out)
    assert report["records"] == 3
    assert {"key": "650", "occurrences": 2, "records": 1} in report["counts"]
    assert {"key": "650$z", "occurrences": 1, "records": 1} in report["counts"]
    table = run("count", "a.mrk", "--by", "650a", "--where", "has 650").out.splitlines()
    assert [line.split() for line in table[1:3]] == [["1", "1", "Tides"], ["1", "1", "Tides."]]
    assert table[3] == "Counted 1 of 3 records."


@pytest.mark.parametrize("kind", ["mrk", "mrc", "xml", "json"])
def test_an_edit_and_its_reverse_give_the_same_bytes(run, kind):
    run("convert", "a.mrk", f"b.{kind}")
    outcome = run("edit", f"b.{kind}", "--prefix", "856u", "p?", "--output", f"c.{kind}")
    assert "prefix 856u p?: 1 field in 1 record\nChanged 1 of 3 records" in outcome.err
    assert b"p?http" in Path(f"c.{kind}").read_bytes()
    run("edit", f"c.{kind}", "--replace", "856u", "p?", "", "--in-place")
    assert Path(f"c.{kind}").read_bytes() == Path(f"b.{kind}").read_bytes()


def test_an_edit_keeps_the_encoding_and_leaves_a_record_that_it_cannot_hold(run):
    before = book(r"=500  \\$aCafé déjà").replace("\n", "\r\n").encode("cp1252")
    Path("b.mrk").write_bytes(before)
    flags = ("edit", "b.mrk", "--encoding", "cp1252", "--in-place")
    outcome = run(*flags, "--set", "500a", "Жук")
    assert (outcome.status, Path("b.mrk").read_bytes()) == (1, before)
    assert "Changed 0 of 1" in outcome.err
    run(*flags, "--replace", "500a", "Café", "Thé")
    assert Path("b.mrk").read_bytes() == before.replace(b"Caf\xe9", b"Th\xe9")


def test_steps_run_in_the_order_given_and_text_may_start_with_a_hyphen(run):
    steps = ("--retag", "949", "590", "--set", "590a", "--", "--delete", "949")
    outcome = run("edit", "a.mrk", *steps, "--diff")
    assert "-=949  \\\\$aX\n+=590  \\\\$a--\n" in outcome.out
    assert "delete 949 changed no record" in outcome.err
    assert Path("a.mrk").read_text() == "\n".join(RECORDS)


def test_a_task_is_found_by_name_and_its_mistakes_by_line(run):
    Path("marc-ls.toml").write_text('[[tasks.ebooks]]\ndelete = "9XX"\n')
    assert 'did you mean "ebooks"' in run("edit", "a.mrk", "--task", "ebook", "--in-place").err
    assert "=949" not in run("edit", "a.mrk", "--task", "ebooks", "--output", "-").out
    with Path("marc-ls.toml").open("a") as file:
        file.write('[[tasks.ebooks]]\ndelete = "9**"\n')
    error = run("edit", "a.mrk", "--task", "ebooks", "--in-place").err
    assert "line 3: step 2" in error and '"9XX"' in error


@pytest.mark.parametrize(
    "words",
    [
        ("select", "a.mrk", "--where", "has 85", "--output", "b.mrk"),
        ("select", "a.mrk", "missing.mrk", "--output", "b.mrk"),
        ("select", "a.mrk", "--output", "a.mrk"),
        ("select", "a.mrk", "--output", "b.txt"),
        ("select", "a.mrk", "--columns", "001", "--output", "b.xml"),
        ("select", "a.mrk", "--split", "2"),
        ("count", "a.mrk", "--by", "title"),
        ("edit", "a.mrk", "--delete", "949", "--replace-regex", "500a", "(", "", "--in-place"),
        ("edit", "a.mrk", "--delete", "949", "--output", "a.mrk"),
        ("edit", "a.mrk", "--delete", "949"),
        ("edit", "a.mrk", "--in-place"),
    ],
)
def test_a_wrong_job_writes_nothing(run, words):
    outcome = run(*words)
    assert (outcome.status, outcome.out) == (2, "")
    assert [each.name for each in Path().iterdir()] == ["a.mrk"]
    assert Path("a.mrk").read_text() == "\n".join(RECORDS)


def test_causes_come_once_with_a_command_that_mends_them(run):
    habit = r"=700  2\$aDay Lewis, C."
    Path("a.mrk").write_text("\n".join([*RECORDS, book(habit), book("=001  e", habit)]))
    first, *_ = report = run("check", "a.mrk", "--output-format", "causes").out.split("\n\n")
    assert first.split()[:3] == ["3", "warning:", "700"] and habit in first
    assert sum("obsolete-indicator" in block for block in report) == 1
    assert "      3  warning  700 first indicator 2" in run("check", "a.mrk").out
    run(*first.partition("To mend them: marc-ls ")[2].splitlines()[0].split())
    assert "obsolete-indicator" not in run("check", "a.mrk").out
