"""Every verb and flag."""

from argparse import ArgumentParser, ArgumentTypeError, Namespace

from marc_ls import __version__
from marc_ls.lint.finding import SEVERITIES
from marc_ls.project.files.encodings import is_text_encoding
from marc_ls.report import OUTPUT_FORMATS


def parse_arguments(argv: list[str] | None) -> Namespace:
    parser = ArgumentParser(
        "marc-ls", description="Check, explain and convert MARC 21 records.", allow_abbrev=False
    )
    parser.add_argument("--version", action="version", version=f"marc-ls {__version__}")
    verbs = parser.add_subparsers(dest="verb", required=True, metavar="COMMAND")

    def verb(name: str, summary: str) -> ArgumentParser:
        return verbs.add_parser(
            name, help=summary, description=summary.capitalize() + ".", allow_abbrev=False
        )

    _add_check(verb("check", "report the faults in files of records"))
    _add_format(
        verb("format", "tidy the notation of mnemonic files, leaving the records as they are")
    )
    _add_convert(verb("convert", "convert among .mrk, .mrc, .xml and .json"))
    _add_explain(verb("explain", "describe a field, subfield, position or rule"))
    server = verb("server", "run the language server for an editor")
    server.add_argument(
        "--stdio", action="store_true", help="talk on standard input and output (the default)"
    )
    arguments, rest = parser.parse_known_args(argv)
    # argparse takes only the first run of paths, and people put flags between them.
    if rest and (
        not hasattr(arguments, "paths") or any(word[:1] == "-" and word != "-" for word in rest)
    ):
        parser.error(f"unrecognized arguments: {' '.join(rest)}")
    if rest:
        arguments.paths += rest
    if arguments.verb == "check" and arguments.output_file == "-":
        arguments.output_file = None
    if (
        arguments.verb == "check"
        and arguments.output_file
        and (arguments.diff or arguments.write_baseline)
    ):
        parser.error("--diff and --write-baseline make no report for --output-file")
    return arguments


def _add_check(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "paths",
        nargs="*",
        metavar="PATH",
        help="files, folders, or - for standard input (default: this folder)",
    )
    add(
        "--output-format",
        choices=OUTPUT_FORMATS,
        default="full",
        help="the kind of report (default: full)",
    )
    add("--output-file", metavar="FILE", help="write the report here")
    add("--statistics", action="store_true", help="count the findings of each rule")
    for flag, purpose in (
        ("select", "run only"),
        ("extend-select", "also run"),
        ("ignore", "do not run"),
    ):
        add(
            f"--{flag}",
            action="extend",
            type=_rules,
            metavar="RULES",
            help=f"{purpose} these rules, with commas between",
        )
    add("--min-severity", choices=SEVERITIES, help="leave out milder findings")
    add(
        "--fail-on",
        choices=(*SEVERITIES, "never"),
        help="the mildest finding that exits with 1 (default: error)",
    )
    add("--fix", action="store_true", help="apply the safe fixes to the files")
    add(
        "--unsafe-fixes", action="store_true", help="with --fix or --diff, take the other fixes too"
    )
    add("--diff", action="store_true", help="show what --fix would change, and change nothing")
    add("--baseline", metavar="FILE", help="leave out the findings that this file lists")
    add("--write-baseline", metavar="FILE", help="list today's findings in this file")
    add("--level", choices=("national", "minimal"), help="enforce what is mandatory at this level")
    add(
        "--jobs",
        type=_count,
        metavar="N",
        help="processes to use (default: by file size and cores)",
    )
    add(
        "--color",
        choices=("auto", "always", "never"),
        default="auto",
        help="colour the report (default: on a terminal)",
    )
    _add_settings(parser)
    _add_input(parser)


def _add_format(parser: ArgumentParser) -> None:
    parser.add_argument(
        "paths", nargs="+", metavar="PATH", help="files, folders, or - for standard input"
    )
    parser.add_argument(
        "--check", action="store_true", help="only name the files that would change"
    )
    parser.add_argument("--diff", action="store_true", help="only show what would change")
    _add_settings(parser)
    _add_input(parser)


def _add_convert(parser: ArgumentParser) -> None:
    parser.add_argument("input", metavar="INPUT", help="the file to read, or - for standard input")
    parser.add_argument(
        "output", metavar="OUTPUT", help="the file to write, whose extension gives the format"
    )
    parser.add_argument(
        "--to-utf8", action="store_true", help="transcode MARC-8 records to Unicode"
    )
    parser.add_argument(
        "--encoding", type=_encoding, metavar="NAME", help="the encoding of a text INPUT"
    )


def _add_explain(parser: ArgumentParser) -> None:
    parser.add_argument(
        "topic",
        nargs="+",
        metavar="TOPIC",
        help="084, '084$2', LDR/06, a rule, or words to search for",
    )
    formats = ("bibliographic", "authority", "holdings", "classification", "community")
    parser.add_argument(
        "--format", choices=formats, help="the MARC 21 format (default: the first that has the tag)"
    )
    _add_settings(parser)


def _add_settings(parser: ArgumentParser) -> None:
    group = parser.add_mutually_exclusive_group()
    group.add_argument(
        "--config", metavar="FILE", help="use this settings file, not the nearest marc-ls.toml"
    )
    group.add_argument("--isolated", action="store_true", help="use no settings file")


def _add_input(parser: ArgumentParser) -> None:
    parser.add_argument("--stdin-filename", metavar="NAME", help="the name to give standard input")
    parser.add_argument(
        "--encoding",
        type=_encoding,
        metavar="NAME",
        help="the encoding of files with no byte-order mark",
    )


def _rules(text: str) -> list[str]:
    from marc_ls.lint.rules import RULES

    names = text.replace(",", " ").split()
    for name in names:
        if name != "ALL" and name not in RULES:
            from marc_ls.project.settings.validation import did_you_mean

            raise ArgumentTypeError(f'"{name}" is not a rule{did_you_mean(name, RULES)}')
    return names


def _count(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise ArgumentTypeError(f'"{text}" is not a whole number from 1 up')
    return int(text)


def _encoding(name: str) -> str:
    if not is_text_encoding(name):
        raise ArgumentTypeError(f'"{name}" is not an encoding: try utf-8, utf-16 or windows-1252')
    return name
