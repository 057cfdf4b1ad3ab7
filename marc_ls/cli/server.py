"""marc-ls server"""

from argparse import ArgumentParser
from typing import NamedTuple

from marc_ls.server.stdio import serve_stdio


class Options(NamedTuple):
    client_process: int | None


def run(options: Options) -> int:
    return serve_stdio(options.client_process)


def add_flags(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--stdio", action="store_true", help="talk on standard input and output (the default)"
    )
    parser.add_argument(
        "--clientProcessId",
        dest="client_process",
        type=int,
        metavar="PID",
        help="the editor's process: the server stops when it does",
    )
