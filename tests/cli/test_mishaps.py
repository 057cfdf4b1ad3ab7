"""Crashes, signals and readers that leave: the status is true, and nothing is left behind."""

import json
import os
import signal
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import pytest

from marc_ls.cli import check, main
from tests.records import BOOK, numbered_books

MARC_LS = [sys.executable, "-m", "marc_ls"]
NO_SOURCE = r"=084  \\$aAFH"


@pytest.mark.parametrize(
    ("crash", "words"), [(KeyError("x"), "KeyError: 'x'"), (MemoryError(), "out of memory")]
)
def test_a_crash_is_one_line_and_exits_with_2(monkeypatch, capsys, crash, words):
    def run(options):
        raise crash

    monkeypatch.delenv("MARC_LS_TRACEBACK", raising=False)
    monkeypatch.setattr(check, "run", run)
    assert main(["check"]) == 2
    [line] = capsys.readouterr().err.splitlines()
    assert words in line


def test_every_file_is_fixed_though_the_reader_leaves(tmp_path):
    for name in ("a.mrk", "b.mrk"):
        (tmp_path / name).write_bytes(numbered_books(800, NO_SOURCE, "=500  ##$aNote.").encode())
    with subprocess.Popen([*MARC_LS, "check", "--fix", tmp_path], stdout=subprocess.PIPE) as child:
        child.stdout.readline()
        child.stdout.close()
    assert (child.returncode, b"##" in (tmp_path / "b.mrk").read_bytes()) == (141, False)


def test_workers_end_with_a_parent_that_is_killed(tmp_path):
    (tmp_path / "a.mrk").write_bytes(numbered_books(6000, NO_SOURCE).encode())
    command = [*MARC_LS, "check", "--jobs", "2", tmp_path]
    child = subprocess.Popen(command, stdout=subprocess.PIPE, start_new_session=True)
    try:
        # The first batch is a worker's, and the parent then waits for us to read on.
        child.stdout.readline()
        child.kill()
        # The pipe ends only when every process that holds it has.
        child.communicate(timeout=60)
        assert child.returncode != 0
    finally:
        if hasattr(os, "killpg"):
            with suppress(ProcessLookupError):
                os.killpg(child.pid, signal.SIGKILL)


@pytest.mark.parametrize("name", ["SIGHUP", "SIGTERM", "SIGBREAK"])
def test_a_signal_during_a_write_leaves_nothing_behind(tmp_path, name):
    if not hasattr(signal, name):
        pytest.skip(f"this system has no {name}")
    program = (
        "import os, signal, sys; from marc_ls.cli import main;"
        f"signal.signal(signal.{name}, signal.SIG_DFL);"
        f"os.fsync = lambda _: signal.raise_signal(signal.{name}); sys.exit(main())"
    )
    (tmp_path / "a.mrk").write_bytes(BOOK.encode())
    paths = [tmp_path / "a.mrk", tmp_path / "a.mrc"]
    done = subprocess.run([sys.executable, "-c", program, "convert", *paths])
    assert (done.returncode, os.listdir(tmp_path)) == (130, ["a.mrk"])


def test_gitlab_hears_of_a_file_that_cannot_be_read(run):
    Path("a.mrk").write_bytes(b"")
    [entry] = json.loads(run("check", "--output-format", "gitlab", "a.mrk").out)
    assert (entry["description"], entry["location"]["path"]) == ("a.mrk is empty.", "a.mrk")
