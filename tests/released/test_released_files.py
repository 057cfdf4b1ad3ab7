"""Settings and baselines from release 0.1.0 keep their meaning.

That release checked `known/` and wrote baseline.json and findings.tsv, which between them have
all of its 108 rules. None of these files may be changed to make a test pass.
"""

import csv
import json
import shutil
from pathlib import Path

import pytest

from marc_ls.project.settings.baselines import read_baseline
from tests.records import book

HERE = Path(__file__).parent
BASELINE = HERE / "baseline.json"
with (HERE / "findings.tsv").open(encoding="utf-8", newline="") as table:
    RELEASED = list(csv.DictReader(table, delimiter="\t"))
OUR_CLASS = r"=084  \\$aA1$2fernclass"


def findings(run, *arguments):
    status, out, err = run("check", "--output-format", "json", *arguments)
    assert status != 2, err
    return json.loads(out)["findings"]


@pytest.fixture
def known_files(run):
    shutil.copytree(HERE / "known", ".", dirs_exist_ok=True)
    note = "=500  \\\\$a"
    long_field = book("=001  long-field", note + "x" * 10_000)
    long_record = book("=001  long-record", *(f"{note}{n}" + "x" * 9_000 for n in range(12)))
    Path("long.mrk").write_bytes(f"{long_field}\n{long_record}".encode())
    return [".", "damaged.mrc"]


def is_same_fault(old, new):
    """By its rule or its place. Faults of whole records share a place, the leader's tag."""
    if (old["path"], int(old["line"])) != (new["path"], new["line"]):
        return False
    overlaps = int(old["column"]) <= new["end_column"] and new["column"] <= int(old["end_column"])
    is_of_whole_record = new["tag"] == "LDR" and new["end_column"] <= 5
    return old["rule"] == new["rule"] or (overlaps and not is_of_whole_record)


def test_the_baseline_opens_whole():
    known = read_baseline(str(BASELINE))
    assert sum(count for each in known.values() for count in each.values()) == len(RELEASED)


def test_every_fault_that_the_baseline_knew_stays_known(run, known_files):
    def released_among(found):
        return [new for new in found if any(is_same_fault(old, new) for old in RELEASED)]

    # A few may have been false alarms, which are free to go.
    assert len(released_among(findings(run, *known_files))) > 0.9 * len(RELEASED)
    assert released_among(findings(run, *known_files, "--baseline", BASELINE)) == []


def test_the_baseline_hides_no_new_fault(run, known_files):
    text = Path("level.mrk").read_bytes()
    Path("level.mrk").write_bytes(text.replace(b"=245  00", b"=245  70", 1))
    found = findings(run, "level.mrk", "--baseline", BASELINE)
    assert "undefined-indicator" in [each["rule"] for each in found]


@pytest.fixture
def settings(run):
    for name in ("marc-ls.toml", "baseline.json"):
        shutil.copy(HERE / name, name)


@pytest.mark.parametrize(
    ("path", "lines", "expected"),
    [
        ("a.mrk", ["=949  01$i1$tREF", "=245  00$aNo period"], []),
        ("a.mrk", [r"=440  \0$aGuides", r"=035  99$qA"], []),
        ("a.mrk", [r"=084  \\$aA1$2fernclass", r"=084  \\$aAFH"], ["error missing-source"]),
        ("vendor/a.mrk", [r"=084  \\$aA1$2fernclass", r"=084  \\$aAFH"], []),
        ("archive/a.mrk", ["=245  77$aTide tables."], []),
        ("a.mrk", [r"=084  \\$aAFH$2thema"], ["error unmet-requirement"]),
        ("a.mrk", ["=949  11$i1"], ["error undefined-indicator"]),
        ("a.mrk", ["=949  02$i1"], ["error undefined-indicator"]),
        ("a.mrk", ["=949  01$tREF"], ["warning missing-subfield"]),
        ("a.mrk", ["=949  01$i1$i2"], ["error repeated-subfield"]),
        ("a.mrk", ["=949  01$i1$tSALE"], ["warning undefined-value"]),
        ("a.mrk", ["=949  01$i1", "=949  01$i2"], ["error repeated-field"]),
    ],
)
def test_the_settings_choose_the_same_findings(run, settings, path, lines, expected):
    if not any(line.startswith("=084") for line in lines):
        lines = [*lines, OUR_CLASS]
    Path(path).parent.mkdir(exist_ok=True)
    Path(path).write_bytes(book(*lines).encode())
    assert [f"{each['severity']} {each['rule']}" for each in findings(run, path)] == expected


def test_the_settings_level_encoding_and_failing_apply(run, settings):
    text = book(OUR_CLASS, r"=650  \7$aTides.$2Жук")
    Path("a.mrk").write_bytes(text.encode("cp1251"))
    status, out, _ = run("check", "a.mrk")
    assert (status, "error" in out, '"Жук"' in out) == (1, False, True)
    Path("a.mrk").write_bytes(text.replace("=040", "=940").encode("cp1251"))
    assert "level-field-missing" in run("check", "a.mrk").out


def test_the_settings_baseline_applies(run, settings):
    shutil.copy(HERE / "known" / "faults.mrk", "a.mrk")
    assert findings(run, "--select", "invalid-isbn", "a.mrk") == []
    assert findings(run, "--select", "invalid-isbn", "--isolated", "a.mrk") != []


def test_the_settings_descriptions_are_shown(run, settings):
    assert "One for each copy." in run("explain", "949").out
    assert "$i31234" in run("explain", "949").out
    assert "From the label." in run("explain", "949$i").out
