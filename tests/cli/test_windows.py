"""What Windows and its shells do to a command. Most of it can be imitated anywhere."""

import io
import os
import subprocess
import sys
from pathlib import Path

import pytest

from marc_ls.cli import main
from marc_ls.project.files.writing import is_same_file
from tests.records import BOOK, book, numbered_books

NO_SOURCE = r"=084  \\$aAFH"
windows_only = pytest.mark.skipif(sys.platform != "win32", reason="needs Windows")


class WindowsPipe(io.FileIO):
    """It says that it can seek, and seeking does nothing. Wine's pipes are more honest."""

    def seekable(self):
        return True

    def tell(self):
        return 0

    def seek(self, offset, whence=os.SEEK_SET):
        return offset if whence == os.SEEK_SET else 0


@pytest.mark.parametrize("command", ["format -", "check -", "check --fix -", "convert - o.mrc"])
def test_a_pipe_that_claims_to_seek_is_read_whole(run, monkeypatch, capfdbinary, command):
    def converted():
        return [each.read_bytes() for each in Path().glob("o.mrc")]

    text = numbered_books(2, NO_SOURCE, "=500 ##$aNote.")
    expected = (*run(*command.split(), stdin=text), converted())
    Path("o.mrc").unlink(missing_ok=True)
    reader, writer = os.pipe()
    os.write(writer, text.encode())
    os.close(writer)
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BufferedReader(WindowsPipe(reader))))
    status = main(command.split())
    out, err = capfdbinary.readouterr()
    assert (status, out.decode(), err.decode(), converted()) == expected


@pytest.mark.parametrize("argument", ['My records"', "'My records'", "My*/*.mrk"])
def test_a_path_is_found_as_a_shell_leaves_it(run, argument):
    Path("My records").mkdir()
    Path("My records/a.mrk").write_bytes(book(NO_SOURCE).encode())
    assert run("check", argument) == run("check", "My records")
    assert "missing-source" in run("check", argument).out


def test_flags_swallowed_by_a_quoted_folder_are_explained(run):
    Path("My records").mkdir()
    status, _, err = run("check", 'My records" --fix')
    assert (status, "leave out the \\ before" in err) == (2, True)


def test_explain_takes_the_single_quotes_that_cmd_keeps(run):
    assert run("explain", "'084$2'") == run("explain", "084$2")


def test_convert_takes_a_wildcard_for_one_file(run):
    assert "*.mrk matches no file" in run("convert", "*.mrk", "z.mrc").err
    Path("a.mrk").write_bytes(BOOK.encode())
    assert run("convert", "*.mrk", "z.mrc").status == 0
    Path("b.mrk").write_bytes(BOOK.encode())
    status, _, err = run("convert", "*.mrk", "y.mrc")
    assert (status, "*.mrk stands for 2 files" in err, Path("y.mrc").exists()) == (2, True, False)


@windows_only
def test_convert_explains_a_wildcard_for_its_output(run):
    Path("a.mrk").write_bytes(BOOK.encode())
    assert "one file at a time" in run("convert", "*.mrk", "*.mrc").err


def test_a_diff_names_its_file_with_forward_slashes(run):
    Path("sub").mkdir()
    Path("sub/a.mrk").write_bytes(book("=500  ##$aNote.").encode())
    out = run("check", "--diff", os.path.join(".", "sub", "a.mrk")).out
    assert out.startswith("--- sub/a.mrk\n+++ sub/a.mrk\n")


def test_files_are_told_apart_on_a_drive_that_does_not_number_them(tmp_path, monkeypatch):
    def stat_without_numbers(path, **options):
        mode, _, *rest = real_stat(path, **options)
        return os.stat_result((mode, 0, *rest))

    real_stat = os.stat
    one, other = tmp_path / "a.mrk", tmp_path / "a.mrc"
    one.touch(), other.touch()
    monkeypatch.setattr(os, "stat", stat_without_numbers)
    assert not is_same_file(str(one), str(other))
    assert is_same_file(str(one), os.path.join(tmp_path, ".", "a.mrk"))


@windows_only
def test_a_file_is_one_file_however_its_path_is_spelt(run):
    Path("Zoë.mrk").write_bytes(book(NO_SOURCE).encode())
    whole = os.path.abspath("Zoë.mrk")
    out = run("check", "--output-format", "concise", whole, whole.upper(), "./zoë.mrk").out
    assert (out.count("missing-source"), out.startswith(whole)) == (1, True)


def test_records_pass_through_real_pipes_byte_for_byte():
    text = numbered_books(2, "=500  \\\\$aЖ é \x1a.").replace("\n", "\r\n").encode()
    done = subprocess.run(
        [sys.executable, "-m", "marc_ls", "format", "-"],
        input=text.replace(b"=245  ", b"=245 "),
        capture_output=True,
    )
    assert (done.returncode, done.stdout, done.stderr) == (0, text, b"")


def test_new_text_has_the_computers_line_ends(run):
    run("convert", "-", "a.mrc", stdin=BOOK)
    run("convert", "a.mrc", "a.mrk")
    assert f"=001  book1{os.linesep}=008".encode() in Path("a.mrk").read_bytes()
