"""What a settings file says."""

import os
import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from marc_ls.lint.settings import Settings
from marc_ls.project.errors import JobError
from marc_ls.project.schemes.cache import SchemeFile
from marc_ls.schemes.scheme import Scheme

CONFIG_NAME = "marc-ls.toml"
PYPROJECT = "pyproject.toml"


class Config(NamedTuple):
    path: str | None = None
    settings: Settings = Settings()
    fail_on: str = "error"
    encoding: str | None = None
    baseline: str | None = None
    exclude: tuple[str, ...] = ()
    ignore_by_path: tuple[tuple[str, frozenset[str]], ...] = ()
    schemes: tuple[SchemeFile, ...] = ()
    tasks: Mapping[str, Sequence[Mapping[str, object]]] = {}  # The tables of their steps.
    notice: str | None = None  # What had to be assumed in reading the file.

    def with_schemes(
        self, schemes: tuple[Scheme, ...], absent: tuple[tuple[str, str], ...] = ()
    ) -> "Config":
        """The settings name files. Rules and hover need them opened."""
        profile = self.settings.profile._replace(schemes=schemes, absent_schemes=absent)
        return self._replace(settings=self.settings._replace(profile=profile))

    def excludes(self, path: str) -> bool:
        return any(self._matches(pattern, path) for pattern in self.exclude)

    def ignored_in(self, path: str) -> frozenset[str]:
        """The rules that are off in this file alone."""
        lists = [rules for pattern, rules in self.ignore_by_path if self._matches(pattern, path)]
        return frozenset().union(*lists)

    def _matches(self, pattern: str, path: str) -> bool:
        """As in .gitignore, but ignoring case, so that Windows and CI agree."""
        folder = os.path.dirname(os.path.abspath(self.path or "."))
        try:
            relative = os.path.relpath(path, folder).replace(os.sep, "/")
        except ValueError:  # On another drive.
            relative = os.path.basename(path)
        pattern = pattern.replace("\\", "/").rstrip("/")
        start = "" if "/" in pattern else "(?:.*/)?"
        wildcards = {"**/": "(?:.*/)?", "**": ".*", "*": "[^/]*", "?": "[^/]"}
        pieces = re.split(r"(\*\*/|\*\*|\*|\?)", pattern.removeprefix("./").lstrip("/"))
        body = "".join(wildcards.get(piece) or re.escape(piece) for piece in pieces)
        return re.fullmatch(f"{start}{body}(?:/.*)?", relative, re.IGNORECASE) is not None


class ConfigError(JobError):
    def __init__(self, path: str, problem: str, line: int | None = None) -> None:
        super().__init__(f"{path}{f' line {line}' if line else ''}: {problem}")
        self.path, self.problem, self.line = path, problem, line
