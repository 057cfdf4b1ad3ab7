"""marc-ls server"""

from argparse import ArgumentParser
from typing import NamedTuple

from marc_ls.server.stdio import serve_stdio


class Options(NamedTuple):
    pass


def run(options: Options) -> int:
    return serve_stdio()


def add_flags(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--stdio", action="store_true", help="talk on standard input and output (the default)"
    )
