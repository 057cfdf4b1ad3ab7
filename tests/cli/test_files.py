"""Files as people save them, and what may happen while one is being changed."""

import codecs
import errno
import json
import os
import shutil
import stat
import subprocess
import sys
from pathlib import Path

import pytest

from marc_ls.cli import fixing
from tests.records import BOOK, book, numbered_books

FAULTY = numbered_books(2, "=500  ##$aCafé “menu”. ", r"=084  \\$aAFH$2themma")
SAFELY_FIXED = FAULTY.replace("##", "\\\\")
SAVERS = {
    "utf-8": str.encode,
    "mark": lambda text: codecs.BOM_UTF8 + text.encode(),
    "utf-16": lambda text: codecs.BOM_UTF16_LE + text.replace("\n", "\r\n").encode("utf-16-le"),
    "utf-16-be": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "utf-16 unmarked": lambda text: text.encode("utf-16-le"),
    "windows-1252": lambda text: text.replace("\n", "\r\n").encode("cp1252"),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "mixed": lambda text: text.replace("\n=3", "\r\n=3").replace("\n=5", "\r=5").encode(),
}


def findings(run, *arguments):
    return json.loads(run("check", "--output-format", "json", *arguments).out)["findings"]


@pytest.mark.parametrize("name", SAVERS)
def test_the_findings_are_those_of_the_clean_file(run, name):
    Path("a.mrk").write_text(FAULTY, encoding="utf-8")
    clean = findings(run, "a.mrk")
    Path("a.mrk").write_bytes(SAVERS[name](FAULTY))
    found = findings(run, "a.mrk")
    if name in ("windows-1252", "utf-16 unmarked"):
        assert found.pop(0)["rule"] == "guessed-encoding"
    assert found == clean != []


@pytest.mark.parametrize("name", SAVERS)
def test_fixing_and_formatting_keep_encoding_line_ends_and_permissions(run, name):
    path = Path("a.mrk")
    path.write_bytes(SAVERS[name](FAULTY.replace("=245  ", "=245 ")))
    path.chmod(0o640)
    mode = path.stat().st_mode
    assert run("format", "--check", path).status == 1
    assert run("format", path).status == 0
    assert path.read_bytes() == SAVERS[name](FAULTY)
    assert run("check", "--fix", path).status == 0
    assert (path.read_bytes(), path.stat().st_mode) == (SAVERS[name](SAFELY_FIXED), mode)


def test_unsafe_fixes_are_asked_for_and_diff_changes_nothing(run):
    Path("a.mrk").write_text(FAULTY, encoding="utf-8")
    status, out, _ = run("check", "--diff", "--unsafe-fixes", "a.mrk")
    assert (status, Path("a.mrk").read_text(encoding="utf-8")) == (1, FAULTY)
    assert "@@ -21,5 +21,5 @@\n" in out
    assert out.splitlines().count("+=084  \\\\$aAFH$2thema") == 2
    run("check", "--fix", "--unsafe-fixes", "a.mrk")
    assert Path("a.mrk").read_text(encoding="utf-8") == SAFELY_FIXED.replace("themma", "thema")


def test_standard_input_is_fixed_on_to_standard_output(run):
    _, out, err = run("check", "--fix", "--stdin-filename", "a.mrk", "-", stdin=FAULTY)
    assert (out, "a.mrk:12:" in err) == (SAFELY_FIXED, True)


def test_one_bad_byte_is_one_finding_and_survives_a_fix(run):
    Path("a.mrk").write_bytes(FAULTY.encode().replace(b"Tide", b"T\xffde", 1))
    assert [
        (each["line"], "Byte FF" in each["message"])
        for each in findings(run, "--select", "garbled-encoding", "a.mrk")
    ] == [(5, True)]
    run("check", "--fix", "a.mrk")
    assert Path("a.mrk").read_bytes() == SAFELY_FIXED.encode().replace(b"Tide", b"T\xffde", 1)


def test_a_named_encoding_is_used(run):
    Path("a.mrk").write_bytes(book(r"=084  \\$aЖ").encode("cp1251"))
    assert '"Ж"' in findings(run, "--encoding", "windows-1251", "a.mrk")[0]["message"]


def test_a_file_that_needs_nothing_is_not_rewritten(run):
    Path("a.mrk").write_text(BOOK)
    before = Path("a.mrk").stat()
    run("check", "--fix", "a.mrk")
    run("format", "a.mrk")
    assert (Path("a.mrk").stat().st_ino, Path("a.mrk").stat().st_mtime_ns) == (
        before.st_ino,
        before.st_mtime_ns,
    )


@pytest.mark.parametrize(
    ("mishap", "status"),
    [(OSError(errno.ENOSPC, "No space left on device"), 2), (KeyboardInterrupt(), 130)],
)
def test_the_original_survives_a_full_disk_or_an_interrupt(run, monkeypatch, mishap, status):
    def fail(descriptor):
        raise mishap

    Path("a.mrk").write_text(FAULTY, encoding="utf-8")
    monkeypatch.setattr(os, "fsync", fail)
    assert run("check", "--fix", "a.mrk").status == status
    assert (os.listdir(), Path("a.mrk").read_text(encoding="utf-8")) == (["a.mrk"], FAULTY)


def test_a_file_that_changed_meanwhile_is_kept(run, monkeypatch):
    def fix_while_someone_saves(*arguments):
        Path("a.mrk").write_text(FAULTY + "# theirs\n", encoding="utf-8")
        return fix_record(*arguments)

    fix_record = fixing.fix_record
    Path("a.mrk").write_text(FAULTY, encoding="utf-8")
    monkeypatch.setattr(fixing, "fix_record", fix_while_someone_saves)
    status, _, err = run("check", "--fix", "a.mrk")
    assert (status, "changed while" in err) == (2, True)
    assert Path("a.mrk").read_text(encoding="utf-8") == FAULTY + "# theirs\n"


def test_a_read_only_file_is_left(run):
    Path("a.mrk").write_text(FAULTY, encoding="utf-8")
    Path("a.mrk").chmod(stat.S_IREAD)
    assert "is read-only" in run("check", "--fix", "a.mrk").err
    assert Path("a.mrk").read_text(encoding="utf-8") == FAULTY


@pytest.mark.skipif(sys.platform == "win32", reason="links need a privilege there")
def test_a_symbolic_link_stays_a_link(run):
    Path("real.txt").write_text(FAULTY, encoding="utf-8")
    Path("a.mrk").symlink_to("real.txt")
    run("check", "--fix", "a.mrk")
    assert (Path("a.mrk").is_symlink(), Path("real.txt").read_text(encoding="utf-8")) == (
        True,
        SAFELY_FIXED,
    )


@pytest.mark.parametrize(
    ("content", "what"),
    [
        (b"00040nam a2200037 i 4500001000200000\x1ea\x1e\x1d", "is binary MARC"),
        (b"PK\x03\x04....", "is a spreadsheet"),
        (b"Title,Author\r\nTides,Fern\r\n", "looks like a spreadsheet"),
        (b"<?xml version='1.0'?><collection/>", "is XML"),
        (b"\x89PNG\0\0\0", "is a binary file"),
        (b"", "is empty"),
        (codecs.BOM_UTF16_LE + b"=\0005\0000\0000\0 ", "is not whole"),
        (None, "cannot be read"),
        (BOOK.encode() + b"=500  \\\\$a" + b"x" * 2**20, "line 11 is over 1 MB"),
        (
            (BOOK + "\n").replace("\n", "\r\n").encode() * 3000 + b"=500  \\\\$a" + b"x" * 2**20,
            "line 33001 is over 1 MB",
        ),
        (
            BOOK.encode() + (b"=500  \\\\$a" + b"x" * 9000 + b"\n") * 1200,
            "has a record of over 10 MB at line 1",
        ),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_cannot_be_checked_gets_one_sentence_and_the_rest_go_on(run, content, what):
    if content is not None:
        Path("a.mrk").write_bytes(content)
    Path("b.mrk").write_text(book(r"=084  \\$aAFH"))
    status, out, err = run("check", "a.mrk", "b.mrk")
    assert (status, "missing-source" in out) == (2, True)
    assert err.startswith(f"marc-ls: a.mrk {what}")
    assert err.count("\n") == 1


@pytest.mark.parametrize("filler", ["$", "{", "$a", "{acute}", "$1", " "])
def test_a_line_of_100000_oddities_gets_a_handful_of_findings(run, filler):
    Path("a.mrk").write_text(book("=500  \\\\$ax" + filler * 100_000))
    found = findings(run, "a.mrk")
    assert "field-too-long" in [each["rule"] for each in found]
    assert len(found) < 300


def test_records_are_the_same_wherever_a_large_file_is_cut_into_batches(run):
    Path("a.mrk").write_text(
        "# no leader yet\n=500  \\\\$aLost.\n\n" + numbered_books(2000).replace("=LDR", "=000"),
        newline="\r\n",
    )
    report = json.loads(run("check", "--output-format", "json", "a.mrk").out)
    assert ([each["rule"] for each in report["findings"]], report["summary"]["records"]) == (
        ["missing-leader"],
        2001,
    )


@pytest.mark.skipif(not shutil.which("git"), reason="needs git")
@pytest.mark.parametrize("saver", ["utf-8", "mark"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_git_applies_a_diff_to_the_result_of_the_command(run, saver, line_end):
    text = (
        numbered_books(3, r"=500 \\$aCafé.").replace("=LDR  ", "=LDR ", 1).replace("\n\n", "\n", 1)
    )
    saved = SAVERS[saver](text.rstrip().replace("\n", line_end))
    patched, formatted = Path("a b.mrk"), Path("c.mrk")
    patched.write_bytes(saved)
    formatted.write_bytes(saved)
    run("format", formatted)
    diff = run("format", "--diff", patched).out
    subprocess.run(
        ["git", "-c", "core.autocrlf=false", "apply", "-p0"], input=diff.encode(), check=True
    )
    assert patched.read_bytes() == formatted.read_bytes() != saved


def test_a_report_replaces_a_report_but_never_records_or_a_baseline(run):
    Path("a.mrk").write_text(FAULTY, encoding="utf-8")
    run("convert", "a.mrk", "a.xml")
    run("convert", "a.mrk", "a.json")
    run("check", "a.mrk", "--write-baseline", "known.json")
    for name in ("a.xml", "a.json", "known.json"):
        before = Path(name).read_bytes()
        status, _, err = run("check", "a.mrk", "--baseline", "known.json", "--output-file", name)
        assert (status, Path(name).read_bytes(), "nothing was written" in err) == (2, before, True)
    for kind in ("full", "json", "junit", "html", "csv", "sarif", "concise"):
        assert run("check", "a.mrk", "--output-format", kind, "--output-file", "out").err == ""
