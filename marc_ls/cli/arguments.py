"""The verbs, and the command line as the typed options of one of them.

A verb is a row of VERBS and a module of that name, which has `add_flags(parser)`, a NamedTuple
`Options` with a field for each flag, and `run(options)`. A field that is itself a NamedTuple
takes a group of flags, such as those that verbs share in `flags`. A verb whose arguments
argparse would misread also has `prepared(words)`.
"""

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from functools import partial
from importlib import import_module
from typing import Any, get_type_hints

from marc_ls import __version__

VERBS = {
    "check": "report the faults in files of records",
    "format": "tidy the notation of mnemonic files, leaving the records as they are",
    "convert": "convert among .mrk, .mrc, .xml and .json",
    "select": "pull out records by content or by finding, or export columns",
    "count": "count fields and subfields, or the values at a place",
    "edit": "change many records at once, by steps or by a saved task",
    "init": "write a marc-ls.toml that accepts your library's local practice",
    "explain": "describe a field, subfield, position or rule",
    "server": "run the language server for an editor",
}


def parse_command(argv: list[str] | None) -> Callable[[], int]:
    """The verb that was asked for, ready to run with its options."""
    words = sys.argv[1:] if argv is None else argv
    parser = ArgumentParser(
        "marc-ls", description="Check, explain and convert MARC 21 records.", allow_abbrev=False
    )
    parser.add_argument("--version", action="version", version=f"marc-ls {__version__}")
    verbs = parser.add_subparsers(dest="verb", required=True, metavar="COMMAND")
    asked = next((word for word in words if not word.startswith("-")), None)
    for name, summary in VERBS.items():
        description = summary[0].upper() + summary[1:] + "."
        own = verbs.add_parser(name, help=summary, description=description, allow_abbrev=False)
        # Only this verb is imported, as the others' libraries are slow to load.
        if name == asked:
            verb = import_module(f"{__package__}.{name}")
            verb.add_flags(own)
            words = getattr(verb, "prepared", list)(words)
    flags = _parse(parser, words)
    return partial(verb.run, _typed(verb.Options, flags))


def _parse(parser: ArgumentParser, words: list[str]) -> Namespace:
    flags, rest = parser.parse_known_args(words)
    # argparse takes only the first run of paths, and people put flags between them.
    if rest and ("paths" not in flags or any(word[:1] == "-" and word != "-" for word in rest)):
        parser.error(f"unrecognized arguments: {' '.join(rest)}")
    if rest:
        flags.paths += rest
    return flags


def _typed(options: type[Any], flags: Namespace) -> Any:
    return options(
        *(
            _typed(kind, flags) if hasattr(kind, "_fields") else getattr(flags, name)
            for name, kind in get_type_hints(options).items()
        )
    )
