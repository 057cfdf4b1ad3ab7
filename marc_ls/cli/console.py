"""Standard output and standard error, on any console."""

import io
import os
import sys
import time
from itertools import chain
from typing import TYPE_CHECKING, TextIO

from marc_ls.report.terminal import inert

if TYPE_CHECKING:
    from marc_ls.project.files.diffs import Diff

_QUIET_SECONDS = 0.5
_REFRESH_SECONDS = 0.1


def prepare_streams() -> None:
    """A pipe on Windows would otherwise get a code page that lacks most of the world's letters."""
    # A stream that the caller closed is None.
    for name, mode in (("stdin", "r"), ("stdout", "w"), ("stderr", "w")):
        if getattr(sys, name) is None:
            setattr(sys, name, open(os.devnull, mode))  # noqa: SIM115
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # PYTHONUNBUFFERED would make a system call of every finding.
            is_chosen = stream.isatty() or "PYTHONIOENCODING" in os.environ
            stream.reconfigure(
                encoding=None if is_chosen else "utf-8",
                errors="backslashreplace",
                write_through=stream is sys.stderr or stream.isatty(),
            )


def exact_stdout() -> TextIO:
    """Standard output for programs to read: UTF-8, with line ends as given."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors="backslashreplace", newline="")
    return sys.stdout


def complain(message: str) -> None:
    sys.stdout.flush()
    print(f"marc-ls: {inert(message)}", file=sys.stderr)


def wants_color(choice: str, stream: TextIO) -> bool:
    if choice == "auto":
        is_capable = stream.isatty() and os.environ.get("TERM") != "dumb"
        choice = "always" if is_capable and not os.environ.get("NO_COLOR") else "never"
    if choice == "always" and os.name == "nt":
        os.system("")  # Switches the Windows console to reading colour codes.
    return choice == "always"


def print_diff(diff: "Diff") -> bool:
    """Whether there was anything to print. A program gets the file's own bytes, to patch it."""
    if (first := next(diff.lines, None)) is None:
        return False
    lines = chain([first], diff.lines)
    if sys.stdout.isatty():
        for text in chain([diff.heading], lines):
            print(*map(inert, text.rstrip("\r\n").split("\n")), sep="\n")
        return True
    sys.stdout.flush()
    out, is_patch = sys.stdout.buffer, diff.codec is not None
    errors = "surrogateescape" if diff.codec else "backslashreplace"
    out.write(os.fsencode(diff.heading))
    for line in lines:
        is_patch = is_patch and not line.endswith("\r")
        out.write(line.encode(diff.codec or "utf-8", errors))
    if not is_patch:
        complain(
            f"The diff of {diff.name} is only for reading: "
            "patch and git cannot follow that file's encoding or line ends."
        )
    return True


class Progress:
    """One line on a terminal's standard error, once a run has gone on for a while."""

    def __init__(self) -> None:
        self._is_wanted = sys.stderr.isatty()
        self._due = time.monotonic() + _QUIET_SECONDS
        self._width = 0

    def show(self, name: str, records: int, fraction: float) -> None:
        if self._is_wanted and time.monotonic() >= self._due:
            self._due = time.monotonic() + _REFRESH_SECONDS
            text = f"{inert(os.path.basename(name))[-40:]}: {fraction:.0%}, {records:,} records"
            sys.stdout.flush()
            self._write(f"\r{text:{self._width}}")
            self._width = max(self._width, len(text))

    def clear(self) -> None:
        if self._width:
            self._write(f"\r{'':{self._width}}\r")
            self._width = 0

    def _write(self, text: str) -> None:
        sys.stderr.write(text)
        sys.stderr.flush()
