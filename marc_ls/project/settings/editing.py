"""Add to a settings file, keeping its comments, layout, encoding and line ends."""

import io
import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from marc_ls.convert.encodings import detect_encoding
from marc_ls.project.errors import JobError, explained
from marc_ls.project.files.host_paths import to_host
from marc_ls.project.files.writing import replacing
from marc_ls.project.settings.config import CONFIG_NAME, PYPROJECT
from marc_ls.project.settings.loading import find_config, load_config
from marc_ls.project.settings.validation import mistakes
from marc_ls.syntax.splitting import line_end_of, split_lines


def ignore_rule_for_tag(document: str, folder_for_new: str, rule: str, tag: str) -> None:
    import tomlkit

    with _editing(document, folder_for_new) as (_, settings):
        by_tag = settings.setdefault("ignore-by-tag", tomlkit.table())
        rules = by_tag.setdefault(tag, tomlkit.array())
        if rule not in rules:
            rules.append(rule)


def add_scheme(document: str, folder_for_new: str, code: str, file: str) -> str:
    """Gives the name of the settings file. A scheme named before keeps its other settings."""
    import tomlkit

    if mistake := next(mistakes({"schemes": {code: file}}), None):
        raise JobError(mistake.message)
    with _editing(document, folder_for_new) as (path, settings):
        schemes = settings.setdefault("schemes", tomlkit.table())
        if isinstance(schemes.get(code), dict):
            schemes[code]["path"] = _as_seen_from(path, file)
        else:
            schemes[code] = _as_seen_from(path, file)
    return os.path.basename(path)


def add_task_step(document: str, folder_for_new: str, name: str, step: Mapping[str, object]) -> str:
    """At the end of the task, which may be new. Gives the name of the settings file."""
    import tomlkit

    if mistake := next(mistakes({"tasks": {name: [dict(step)]}}), None):
        raise JobError(mistake.message)
    with _editing(document, folder_for_new) as (path, settings):
        tasks = settings.setdefault("tasks", tomlkit.table(is_super_table=True))
        if name in tasks:
            tasks[name].append(dict(step))
        else:
            tasks[name] = [dict(step)]
    return os.path.basename(path)


def _as_seen_from(settings_file: str, file: str) -> str:
    """Relative if it lies in the settings' folder, so that the two can be shared together."""
    folder = os.path.join(os.path.dirname(settings_file), "")
    is_inside = os.path.normcase(file).startswith(os.path.normcase(folder))
    return (file[len(folder) :] if is_inside else to_host(file)).replace(os.sep, "/")


@contextmanager
def _editing(document: str, folder_for_new: str) -> Iterator[tuple[str, Any]]:
    """The settings file that applies to the document, or else a new one, and its table."""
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
    path = path or os.path.join(folder_for_new, CONFIG_NAME)
    yield path, whole["tool"]["marc-ls"] if is_nested else whole
    with replacing(path, as_read) as out:
        out.write(
            encoding.mark + encoding.encode(tomlkit.dumps(whole).replace("\n", line_end_of(text)))
        )
