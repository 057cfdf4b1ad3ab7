"""marc-ls explain"""

import shutil
import sys
import textwrap
from argparse import Namespace

from marc_ls.ide.explaining import explain
from marc_ls.lint.rules import RULES
from marc_ls.project.errors import JobError
from marc_ls.project.settings.loading import find_config, load_config
from marc_ls.standard.code_lists import nearest
from marc_ls.standard.formats import Standard


def run(arguments: Namespace) -> int:
    config = load_config(None if arguments.isolated else arguments.config or find_config("."))
    formats = Standard(config.settings.profile).formats
    topic = " ".join(arguments.topic).strip()
    text = explain(
        topic, [formats[arguments.format]] if arguments.format else list(formats.values())
    )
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
