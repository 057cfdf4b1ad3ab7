"""marc-ls explain"""

import re
import shutil
import sys
import textwrap
from argparse import ArgumentParser
from typing import NamedTuple

from marc_ls.cli.flags import SettingsFlags, add_settings_flags
from marc_ls.cli.inputs import load_settings
from marc_ls.forms.class_number import KNOWN_SCHEMES
from marc_ls.ide.classes import how_to_get
from marc_ls.ide.explaining import explain, explain_class, explain_shape
from marc_ls.lint.rules import RULES
from marc_ls.project.errors import JobError
from marc_ls.project.schemes.cache import open_scheme
from marc_ls.project.settings.config import Config
from marc_ls.schemes.scheme import copy_for
from marc_ls.schemes.shelving import family_of
from marc_ls.standard.code_lists import code_list, nearest
from marc_ls.standard.formats import FORMATS, Standard


class Options(NamedTuple):
    topic: list[str]
    format: str | None
    settings: SettingsFlags


def run(options: Options) -> int:
    config = load_settings(options.settings.file_for("."))
    formats = Standard(config.settings.profile).formats
    topic = _unquoted(" ".join(options.topic))
    text = _from_scheme(topic, config) or explain(
        topic, [formats[options.format]] if options.format else list(formats.values())
    )
    if text is None and family_of(source := topic.partition(" ")[0]) in KNOWN_SCHEMES:
        advice = how_to_get(source).replace("`", "")
        raise JobError(f'Nothing is known as "{topic}". {advice}')
    if text is None:
        rule = nearest(topic, RULES)
        advice = (
            f'did you mean "{rule}"?'
            if rule
            else "try 084, '084$2', LDR/06, a rule, or a word such as dewey."
        )
        raise JobError(f'Nothing is known as "{topic}": {advice}')
    width = min(shutil.get_terminal_size().columns, 100)
    for line in text.split("\n"):
        is_prose = sys.stdout.isatty() and not line.startswith(
            (" ", "Library of Congress documentation")
        )
        print(textwrap.fill(line, width) if is_prose else line)
    return 0


def _from_scheme(topic: str, config: Config) -> str | None:
    """For a topic such as "thema AFH"."""
    source, _, text = topic.partition(" ")
    everyday = code_list("scheme-names").codes.get(source.lower())
    if everyday and not copy_for(source, config.schemes):
        source = everyday.name
    file = copy_for(source, config.schemes)
    if not text:
        return None
    if not file:
        return explain_shape(source, _unquoted(text))
    if answer := explain_class(open_scheme(file), _unquoted(text)):
        return answer
    raise JobError(f'{file.path} has no class with the number or the words "{text}".')


def _unquoted(text: str) -> str:
    """cmd.exe hands on single quotes."""
    return re.sub(r"^'(.*)'$", r"\1", text.strip())


def add_flags(parser: ArgumentParser) -> None:
    parser.add_argument(
        "topic",
        nargs="+",
        metavar="TOPIC",
        help="084, '084$2', LDR/06, a rule, words to search for, or a scheme and a number or words",
    )
    parser.add_argument(
        "--format", choices=FORMATS, help="the MARC 21 format (default: the first that has the tag)"
    )
    add_settings_flags(parser)
