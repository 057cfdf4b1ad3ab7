"""The groups of flags that verbs share, each with the typed value that it becomes."""

from argparse import ArgumentParser, ArgumentTypeError
from typing import NamedTuple

from marc_ls.convert.encodings import is_text_encoding
from marc_ls.lint.finding import SEVERITIES
from marc_ls.lint.settings import ALL
from marc_ls.project.settings.loading import find_config
from marc_ls.standard.building import LEVELS


class SettingsFlags(NamedTuple):
    config: str | None
    isolated: bool

    def file_for(self, folder: str) -> str | None:
        return None if self.isolated else self.config or find_config(folder)


def add_settings_flags(parser: ArgumentParser) -> None:
    group = parser.add_mutually_exclusive_group()
    group.add_argument(
        "--config", metavar="FILE", help="use this settings file, not the nearest marc-ls.toml"
    )
    group.add_argument("--isolated", action="store_true", help="use no settings file")


class InputFlags(NamedTuple):
    paths: list[str]
    stdin_filename: str | None
    encoding: str | None
    settings: SettingsFlags


def add_input_flags(parser: ArgumentParser, is_path_required: bool = True) -> None:
    add = parser.add_argument
    default = "" if is_path_required else " (default: this folder)"
    add(
        "paths",
        nargs="+" if is_path_required else "*",
        metavar="PATH",
        help=f"files, folders, or - for standard input{default}",
    )
    add_settings_flags(parser)
    add("--stdin-filename", metavar="NAME", help="the name to give standard input")
    add(
        "--encoding",
        type=encoding_name,
        metavar="NAME",
        help="the encoding of files with no byte-order mark",
    )


def add_override_flags(parser: ArgumentParser) -> None:
    """They become the settings' `Overrides`."""
    add = parser.add_argument
    for flag, purpose in (
        ("select", "run only"),
        ("extend-select", "also run"),
        ("ignore", "do not run"),
    ):
        add(
            f"--{flag}",
            action="extend",
            type=rule_names,
            metavar="RULES",
            help=f"{purpose} these rules, with commas between",
        )
    add("--min-severity", choices=SEVERITIES, help="leave out milder findings")
    add(
        "--fail-on",
        choices=(*SEVERITIES, "never"),
        help="the mildest finding that exits with 1 (default: error)",
    )
    add("--level", choices=LEVELS, help="enforce what is mandatory at this level")
    add("--baseline", metavar="FILE", help="leave out the findings that this file lists")


def rule_names(text: str) -> list[str]:
    from marc_ls.lint.rules import RULES

    names = text.replace(",", " ").split()
    for name in names:
        if name != ALL and name not in RULES:
            from marc_ls.project.settings.validation import did_you_mean

            raise ArgumentTypeError(f'"{name}" is not a rule{did_you_mean(name, RULES)}')
    return names


def file_or_none(name: str) -> str | None:
    """None is standard output."""
    return None if name == "-" else name


def whole_number(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise ArgumentTypeError(f'"{text}" is not a whole number from 1 up')
    return int(text)


def encoding_name(name: str) -> str:
    if not is_text_encoding(name):
        raise ArgumentTypeError(f'"{name}" is not an encoding: try utf-8, utf-16 or windows-1252')
    return name
