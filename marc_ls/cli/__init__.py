"""The marc-ls command: one module for each verb, imported only when it is run."""

import os
import signal
import sys

from marc_ls.cli.arguments import parse_command
from marc_ls.cli.console import complain, prepare_streams
from marc_ls.project.errors import JobError

_INTERRUPTED = 130
_PIPE_CLOSED = 141


def main(argv: list[str] | None = None) -> int:
    prepare_streams()
    try:
        command = parse_command(argv)
    except SystemExit as stop:
        return int(stop.code or 0)
    if argv is None:
        # So that a file being written is cleared away, as it is on Ctrl+C.
        signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        status = command()
        sys.stdout.flush()
        return status
    except JobError as error:
        complain(str(error))
        return 2
    except KeyboardInterrupt:
        return _INTERRUPTED
    except OSError as error:
        # Python would try the flush again on its way out.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        # Windows reports a closed pipe as an invalid argument.
        if isinstance(error, BrokenPipeError) or (os.name == "nt" and error.errno == 22):
            return _PIPE_CLOSED
        complain(f"The output cannot be written: {error.strerror}.")
        return 2
