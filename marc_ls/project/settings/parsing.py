"""Turn the text of a settings file into a Config."""

import os
import re
from typing import Any

from marc_ls.convert.encodings import is_text_encoding
from marc_ls.lint.settings import DEFAULT, Settings
from marc_ls.project.files.host_paths import from_host
from marc_ls.project.schemes.cache import SchemeFile
from marc_ls.project.settings.config import PYPROJECT, Config, ConfigError
from marc_ls.project.settings.toml_text import read_toml
from marc_ls.project.settings.validation import mistakes
from marc_ls.schemes.shelving import COMPLETE_SCHEMES, family_of
from marc_ls.standard.code_lists import look_up
from marc_ls.standard.formats import BIBLIOGRAPHIC
from marc_ls.standard.outline import Node
from marc_ls.standard.profile import Profile, Requirement

Table = dict[str, Any]


def parse_config(path: str, text: str) -> Config:
    table = _read_table(path, text)
    for message, word in mistakes(table):
        raise ConfigError(path, message, _line_of(word, text))
    if "encoding" in table and not is_text_encoding(table["encoding"]):
        problem = (
            f'encoding has "{table["encoding"]}", which is not known: '
            'try "utf-8" or "windows-1252".'
        )
        raise ConfigError(path, problem, _line_of("encoding", text))
    if "tasks" in table:
        from marc_ls.project.settings.tasks import check_tasks  # The steps are slow to import.

        check_tasks(path, text, table["tasks"])
    baseline = from_host(table.get("baseline", "").replace("\\", "/"))
    return Config(
        path=path,
        settings=_settings(table),
        fail_on=table.get("fail-on", "error"),
        encoding=table.get("encoding"),
        baseline=os.path.join(os.path.dirname(path), baseline) if baseline else None,
        exclude=tuple(table.get("exclude", ())),
        ignore_by_path=tuple(
            (key, frozenset(rules)) for key, rules in table.get("ignore-by-path", {}).items()
        ),
        tasks=table.get("tasks", {}),
        schemes=tuple(
            _scheme_file(code, given, os.path.dirname(path))
            for code, given in table.get("schemes", {}).items()
        ),
    )


def _read_table(path: str, text: str) -> Table:
    table = read_toml(path, text)
    match table:
        case {"tool": {"marc-ls": dict(own)}} if len(table) == 1 or path.endswith(PYPROJECT):
            return own
    return {} if path.endswith(PYPROJECT) else table


def _line_of(word: str, text: str) -> int | None:
    match = re.search(rf"(?m)^[^#\n]*?(?<![\w-]){re.escape(word)}(?![\w-])", text)
    return match and text.count("\n", 0, match.end()) + 1


def _settings(table: Table) -> Settings:
    profile = Profile(
        level=table.get("level"),
        source_codes=(*table.get("source-codes", ()), *_own_schemes(table)),
        requirements=tuple(
            Requirement(
                each.get("format", BIBLIOGRAPHIC),
                _tags(each["tag"]),
                each.get("subfield", ""),
                each.get("value", ""),
            )
            for each in table.get("require", ())
        ),
        amendments=tuple(
            (
                field.get("format", BIBLIOGRAPHIC),
                _field(tag if tag.strip("0123456789xX") else _tags(tag), field),
            )
            for tag, field in table.get("fields", {}).items()
        ),
    )
    return Settings(
        profile=profile,
        select=frozenset([*table.get("select", [DEFAULT]), *table.get("extend-select", ())]),
        ignore=frozenset(table.get("ignore", ())),
        ignore_by_tag=tuple(
            (_tags(key), frozenset(rules)) for key, rules in table.get("ignore-by-tag", {}).items()
        ),
        severities=tuple(table.get("severity", {}).items()),
        min_severity=table.get("min-severity", "info"),
    )


def _own_schemes(table: Table) -> list[str]:
    """To name a scheme's file is to accept its code in $2."""
    return [code for code in table.get("schemes", {}) if not look_up(("classification",), code)]


def _scheme_file(code: str, given: str | Table, folder: str) -> SchemeFile:
    table: Table = {"path": given} if isinstance(given, str) else given
    path = os.path.join(folder, os.path.expanduser(from_host(table["path"].replace("\\", "/"))))
    is_complete = table.get("complete", family_of(code) in COMPLETE_SCHEMES)
    return SchemeFile(code, path, table.get("language", ""), is_complete)


def _tags(pattern: str) -> str:
    return pattern.replace("x", "X")


def _field(tag: str, table: Table) -> Node:
    """The same outline that the standard's own entries are written in."""
    children = [
        _node(f"ind{n}", table[f"indicator{n}"]) for n in (1, 2) if f"indicator{n}" in table
    ]
    children += [
        _node(f"${code}", subfield) for code, subfield in table.get("subfields", {}).items()
    ]
    return _node(tag, table)._replace(children=children)


def _node(key: str, table: Table) -> Node:
    attributes = {}
    if "description" in table:
        attributes["about"] = table["description"]
    if "example" in table:
        attributes["example"] = table["example"]
    if "repeatable" in table:
        attributes["repeats"] = "R" if table["repeatable"] else "NR"
    if "required" in table:
        attributes["required"] = "" if table["required"] else "no"
    values = [
        Node(re.sub(r"[ \\]", "#", value) if key.startswith("ind") else value, meaning, {}, [])
        for value, meaning in table.get("values", {}).items()
    ]
    return Node(key, table.get("name", ""), attributes, values)
