"""Nobody's records are replaced, locked away or passed over without a word."""

import os
import shutil
import subprocess
import sys
import tempfile
from contextlib import contextmanager
from pathlib import Path

import pytest

from marc_ls.project.errors import JobError
from marc_ls.project.files.writing import replacing
from tests.records import BOOK, book

OWNER, COLLEAGUE, CATALOGUERS = 4001, 4002, 4100


def test_an_output_in_the_inputs_own_format_is_kept(run):
    versions = [book(f"=001  mine{number}").encode() for number in (1, 2)]
    Path("a.mrk").write_bytes(BOOK.encode())
    for version in versions:
        Path("b.mrk").write_bytes(version)
        status, _, err = run("convert", "a.mrk", "b.mrk")
    assert (status, "kept as b.mrk.2.bak" in err) == (0, True)
    assert [Path(name).read_bytes() for name in ("b.mrk.bak", "b.mrk.2.bak")] == versions
    assert b"book1" in Path("b.mrk").read_bytes()


def test_compiling_again_keeps_no_copy(run):
    Path("a.mrk").write_bytes(BOOK.encode())
    assert run("convert", "a.mrk", "a.mrc") == run("convert", "a.mrk", "a.mrc")
    assert sorted(os.listdir()) == ["a.mrc", "a.mrk"]


@pytest.mark.parametrize("codec", ["utf-8", "utf-16"])
def test_a_report_never_replaces_fragments(run, codec):
    fragments = "=245  00$aMy only copy.\n".encode(codec)
    Path("notes.txt").write_bytes(fragments)
    status, _, err = run("check", "--output-file", "notes.txt", "-", stdin=BOOK)
    assert (status, "is for records" in err) == (2, True)
    assert Path("notes.txt").read_bytes() == fragments


def test_a_folders_other_record_files_are_named(run):
    Path("a.mrk").write_bytes(BOOK.encode())
    Path("package.json").write_bytes(b'{"name": "not records"}')
    for name in ("b.mrc", "c.xml"):
        run("convert", "a.mrk", name)
    status, _, err = run("check")
    assert (status, "Passed over b.mrc, c.xml:" in err) == (0, True)
    Path("marc-ls.toml").write_bytes(b'exclude = ["*.xml"]')
    assert run("check", ".", "b.mrc").err == ""


def test_the_encoding_setting_leaves_binary_records_alone(run):
    marc8 = book("=LDR  00000nam  2200000 i 4500", "=500  \\\\$aCaf{acute}e.")
    run("convert", "-", "a.mrc", stdin=marc8)
    clean = run("check", "a.mrc")
    Path("marc-ls.toml").write_bytes(b'encoding = "windows-1251"')
    assert run("check", "a.mrc") == clean


@pytest.mark.skipif(not shutil.which("git"), reason="needs git")
@pytest.mark.parametrize("note", ["Café à thé".encode("cp1252"), "Café é é ".encode() + b"\xff"])
def test_a_diff_applies_to_a_file_that_is_not_utf8(tmp_path, note):
    saved = book("=500  ##$aNOTE.").encode().replace(b"NOTE", note)
    (tmp_path / "é.mrk").write_bytes(saved)
    command = [sys.executable, "-m", "marc_ls", "check", "--diff"]
    diff = subprocess.run(command, cwd=tmp_path, capture_output=True).stdout
    git = ["git", "-c", "core.autocrlf=false", "apply", "-p0"]
    subprocess.run(git, cwd=tmp_path, input=diff, check=True)
    assert (tmp_path / "é.mrk").read_bytes() == saved.replace(b"##", b"\\\\")


@pytest.mark.parametrize(("codec", "line_end"), [("utf-16", "\r\n"), ("utf-8", "\r")])
def test_a_diff_that_cannot_be_applied_says_so(run, codec, line_end):
    Path("a.mrk").write_bytes(book("=500  ##$aCafé.").replace("\n", line_end).encode(codec))
    _, out, err = run("check", "--diff", "a.mrk")
    assert ("+=500  \\\\$aCafé." in out, "only for reading" in err) == (True, True)


@pytest.fixture
def shared_file():
    if not hasattr(os, "geteuid") or os.geteuid() != 0:
        pytest.skip("only root can act as other users")
    # pytest's own folders are closed to other users.
    with tempfile.TemporaryDirectory() as folder:
        os.chmod(folder, 0o777)
        path = Path(folder, "a.mrk")
        path.write_bytes(b"old")
        os.chown(path, OWNER, CATALOGUERS)
        path.chmod(0o660)
        yield path


@contextmanager
def acting_as(user, groups):
    own_group, own_groups = os.getegid(), os.getgroups()
    os.setgroups(groups), os.setegid(user), os.seteuid(user)
    try:
        yield
    finally:
        os.seteuid(0), os.setegid(own_group), os.setgroups(own_groups)


def test_a_file_keeps_its_group_when_a_colleague_rewrites_it(shared_file):
    with acting_as(COLLEAGUE, [CATALOGUERS]), replacing(str(shared_file)) as file:
        file.write(b"new")
    status = shared_file.stat()
    assert (status.st_gid, status.st_mode & 0o777, status.st_size) == (CATALOGUERS, 0o660, 3)
    assert shared_file.read_bytes() == b"new"


def test_a_file_is_left_if_its_group_would_lose_it(shared_file):
    refusal = pytest.raises(JobError, match="group that you are not in")
    with acting_as(OWNER, []), refusal, replacing(str(shared_file)) as file:
        file.write(b"new")
    assert (shared_file.read_bytes(), os.listdir(shared_file.parent)) == (b"old", ["a.mrk"])
