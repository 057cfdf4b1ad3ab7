import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from tests.records import BOOK, book, numbered_books

MARC_LS = [sys.executable, "-m", "marc_ls"]
NO_SOURCE = r"=084  \\$aAFH"
BAD_INDICATOR = r"=084  7\$aAFH$2thema"


def test_the_headline_example_passes_alone(run):
    status, out, _ = run("check", "-", stdin=r"=084 \\$aAFH$2thema")
    assert status == 0
    assert "[fragments]" in out
    assert "[one-space-after-tag]" in out


def test_the_full_format_points_at_the_fault(run):
    status, out, _ = run("check", "-", stdin=r"=084 7\$aAFH$2thema")
    assert status == 1
    assert "-:1:6: error: 084 has first indicator 7" in out
    assert " 1 | =084 7\\$aAFH$2thema\n   |      ^\n" in out


def test_the_mark_allows_for_wide_and_combining_characters(run):
    assert "|" + " " * 14 + "^^\n" in run("check", "-", stdin=book("=500  \\\\$a野e\u0301$fx")).out


def test_json_is_as_designed(run):
    Path("a.mrk").write_text(
        BOOK + "\n" + book("=001  ocm123", r"=084  \\$a𠮷$2themma"), encoding="utf-8"
    )
    report = json.loads(run("check", "--output-format", "json", "a.mrk").out)
    assert "did you mean thema" in report["findings"][0].pop("message")
    place = {"path": "a.mrk", "line": 22, "column": 14, "end_line": 22, "end_column": 20}
    facts = {
        "rule": "unknown-source-code",
        "cause": '084 $2 "themma" is not a known classification scheme code: did you mean thema?',
        "severity": "warning",
        "record": 2,
        "record_id": "ocm123",
        "tag": "084",
    }
    assert report == {
        "version": 1,
        "findings": [place | facts | {"fix": {"title": "Change to thema", "safe": False}}],
        "summary": {"files": 1, "records": 2, "errors": 0, "warnings": 1, "infos": 0},
    }


@pytest.mark.parametrize(
    ("flags", "status"),
    [
        ([], 0),
        (["--fail-on", "warning"], 1),
        (["--fail-on", "warning", "--ignore", "missing-source"], 0),
        (["--fail-on", "info", "--select", "fragments,obsolete-field"], 0),
        (["--fail-on", "info", "--select", "fragments", "--extend-select", "missing-source"], 1),
        (["--fail-on", "info", "--min-severity", "error"], 0),
        (["--level", "national"], 1),
        (["--level", "minimal"], 0),
        (["--level", "national", "--fail-on", "never"], 0),
        (["--ignore", "missing-sauce"], 2),
        (["--jobs", "0"], 2),
    ],
)
def test_exit_codes(run, flags, status):
    assert run("check", *flags, "-", stdin=book(NO_SOURCE, "=082  04$a551.46")).status == status


def test_a_misspelt_rule_gets_the_nearest(run):
    assert 'did you mean "missing-source"' in run("check", "--ignore", "missing-sauce").err


def test_folders_are_searched_for_mnemonic_files_in_order(run):
    for name in ("b é/Z.MRK", "a.mrk8", "notes.txt", ".git/x.mrk"):
        Path(name).parent.mkdir(exist_ok=True)
        Path(name).write_text(book(NO_SOURCE))
    lines = run("check", "--output-format", "concise", ".", "a.mrk8").out.splitlines()
    assert [line.split(":")[0] for line in lines[:2]] == ["a.mrk8", os.path.join("b é", "Z.MRK")]


def test_statistics(run):
    out = run("check", "--statistics", "-", stdin=numbered_books(3, NO_SOURCE) + BAD_INDICATOR).out
    assert [line.split()[:3] for line in out.splitlines()[:2]] == [
        ["3", "warning", "missing-source"],
        ["1", "error", "undefined-indicator"],
    ]


def test_a_report_never_replaces_records(run):
    Path("a.mrk").write_text(BOOK)
    assert run("check", "--output-file", "a.mrk").status == 2
    assert run("check", "--output-file", "report.txt", "a.mrk").out == ""
    assert (Path("a.mrk").read_text(), Path("report.txt").read_text()) == (
        BOOK,
        "Checked 1 record in 1 file: no findings.\n",
    )


def test_record_text_cannot_drive_a_terminal_or_a_ci_log(run):
    out = run(
        "check", "-", stdin=book("=001  \x1b]0;x\x07", "=084  \\\\$a\x1b[2J\u202e##[error]")
    ).out
    assert "missing-source" in out
    assert [each for each in ("\x1b", "\x07", "\u202e", "##[") if each in out] == []


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
@pytest.mark.parametrize(("environment", "is_coloured"), [({}, True), ({"NO_COLOR": "1"}, False)])
def test_colour_on_a_terminal(tmp_path, environment, is_coloured):
    (tmp_path / "a.mrk").write_text(book(NO_SOURCE))
    reader, terminal = os.openpty()
    plain = {key: value for key, value in os.environ.items() if key != "NO_COLOR"}
    subprocess.run(
        [*MARC_LS, "check", tmp_path],
        stdout=terminal,
        env=plain | {"TERM": "xterm"} | environment,
        check=True,
    )
    assert (b"\x1b[" in os.read(reader, 4096)) is is_coloured


@pytest.mark.parametrize("is_terminal", [True, False])
def test_progress_shows_on_a_terminal_only(run, monkeypatch, is_terminal):
    monkeypatch.setattr("marc_ls.cli.console._QUIET_SECONDS", 0)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: is_terminal)
    assert ("%" in run("check", "-", stdin=BOOK).err) is is_terminal


def test_a_closed_pipe_ends_the_run_quietly(tmp_path):
    (tmp_path / "a.mrk").write_text(numbered_books(3000, NO_SOURCE))
    with subprocess.Popen(
        [*MARC_LS, "check", tmp_path], stdout=subprocess.PIPE, stderr=subprocess.PIPE
    ) as process:
        process.stdout.readline()
        process.stdout.close()
        assert process.stderr.read() == b""
    assert process.returncode == 141


def test_a_narrow_console_encoding_is_no_obstacle():
    text = book("=084  \\\\$a潮汐").encode()
    done = subprocess.run(
        [*MARC_LS, "check", "-"],
        input=text,
        capture_output=True,
        env=os.environ | {"PYTHONIOENCODING": "cp1252"},
    )
    assert (done.returncode, done.stderr) == (0, b"")


def test_several_processes_give_the_same_output_in_the_same_order(tmp_path):
    (tmp_path / "a.mrk").write_text(numbered_books(6000, NO_SOURCE) + "\n" + BOOK)
    one, two = (
        subprocess.run([*MARC_LS, "check", "--jobs", jobs, tmp_path], capture_output=True)
        for jobs in "12"
    )
    assert b"is also that of record 1:" in one.stdout
    assert (two.stdout, two.stderr) == (one.stdout, b"")


def test_check_leaves_the_slow_libraries_unloaded(tmp_path):
    (tmp_path / "a.mrk").write_text(BOOK)
    imports = subprocess.run(
        [sys.executable, "-X", "importtime", *MARC_LS[1:], "check", tmp_path],
        capture_output=True,
        text=True,
    ).stderr
    assert "marc_ls.lint.engine" in imports
    assert [name for name in ("pygls", "lsprotocol", "pymarc", "tomlkit") if name in imports] == []


@pytest.mark.parametrize(
    ("topic", "phrase"),
    [
        (["084"], "Other Classification Number"),
        (["084$2"], "Source of number"),
        (["LDR/06"], "Language material"),
        (["008/33"], "Type of visual material"),
        (["008/36"], "008/35-37 Language"),
        (["670"], "authority format"),
        (["missing-source"], "Mended:"),
        (["dewey", "decimal"], "083"),
    ],
)
def test_explain(run, topic, phrase):
    status, out, _ = run("explain", *topic)
    assert (status, phrase in out, "**" in out) == (0, True, False)


def test_explain_says_when_it_knows_nothing(run):
    assert run("explain", "084$x").status == 2
    assert 'did you mean "missing-source"' in run("explain", "missing-sauce").err
