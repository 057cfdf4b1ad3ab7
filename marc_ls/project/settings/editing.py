"""Add to a settings file, keeping its comments, layout, encoding and line ends."""

import io
import os

from marc_ls.project.errors import explained
from marc_ls.project.files.encodings import detect_encoding
from marc_ls.project.files.writing import replacing
from marc_ls.project.settings.config import CONFIG_NAME, PYPROJECT
from marc_ls.project.settings.loading import find_config, load_config
from marc_ls.syntax.splitting import line_end_of, split_lines


def ignore_rule_for_tag(document: str, folder_for_new: str, rule: str, tag: str) -> None:
    """In the settings file that applies to the document, or else in a new one."""
    import tomlkit

    path = find_config(os.path.dirname(document))
    load_config(path)  # A file with a mistake in it is for its owner to mend first.
    as_read, file = None, io.BytesIO()
    if path:
        with explained(path, "read"), open(path, "rb") as existing:
            as_read, file = os.fstat(existing.fileno()), io.BytesIO(existing.read())
    encoding = detect_encoding(file)
    text = "".join(encoding.chunks(file))
    whole = tomlkit.parse("\n".join(split_lines(text)))
    is_nested = "tool" in whole or os.path.basename(path or "") == PYPROJECT
    settings = whole["tool"]["marc-ls"] if is_nested else whole
    rules = settings.setdefault("ignore-by-tag", tomlkit.table()).setdefault(tag, tomlkit.array())
    if rule not in rules:
        rules.append(rule)
    with replacing(path or os.path.join(folder_for_new, CONFIG_NAME), as_read) as out:
        out.write(
            encoding.mark + encoding.encode(tomlkit.dumps(whole).replace("\n", line_end_of(text)))
        )
