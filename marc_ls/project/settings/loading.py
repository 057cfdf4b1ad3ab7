"""Find and read the settings that apply to a file."""

import os
import re

from marc_ls.convert.encodings import Encoding, detect_encoding
from marc_ls.lint.settings import ANY_TAG, Settings
from marc_ls.project.errors import JobError, explained
from marc_ls.project.settings.config import CONFIG_NAME, PYPROJECT, Config, ConfigError
from marc_ls.syntax.splitting import split_lines


def find_config(folder: str) -> str | None:
    """The nearest marc-ls.toml, or pyproject.toml with a table for us, in the folder or above."""
    folder = os.path.abspath(folder)
    while True:
        own, shared = os.path.join(folder, CONFIG_NAME), os.path.join(folder, PYPROJECT)
        if os.path.isfile(own):
            return own
        if os.path.isfile(shared) and _mentions_us(shared):
            return shared
        if folder == (parent := os.path.dirname(folder)):
            return None
        folder = parent


def _mentions_us(path: str) -> bool:
    try:
        text, _ = _read_text(path)
    except JobError:
        return False
    return re.search(r"""(?m)^\s*\[*\s*tool\s*\.\s*["']?marc-ls\b""", text) is not None


def _read_text(path: str) -> tuple[str, Encoding]:
    """TOML is UTF-8 by its standard, but Notepad has other ideas."""
    with explained(path, "read"), open(path, "rb") as file:
        try:
            encoding = detect_encoding(file)
            return "\n".join(split_lines("".join(encoding.chunks(file)))), encoding
        except UnicodeError:
            raise ConfigError(path, "this is not a text file.") from None


def load_config(path: str | None) -> Config:
    if path is None:
        return Config()
    # Imported here to keep tomllib out of runs that have no settings file.
    from marc_ls.project.settings.parsing import parse_config
    from marc_ls.project.settings.toml_text import doubts

    text, encoding = _read_text(path)
    notices = doubts(text)
    if encoding.guess:
        notices.append(
            f"This file is not UTF-8, so it was read as {encoding.guess}: save it as UTF-8."
        )
    return parse_config(path, text)._replace(notice=" ".join(notices) or None)


def settings_for(config: Config, ignored: frozenset[str]) -> Settings:
    """The settings for files in which these further rules are off, with the baseline read."""
    settings = config.settings
    if ignored:
        settings = settings._replace(ignore_by_tag=(*settings.ignore_by_tag, (ANY_TAG, ignored)))
    if config.baseline:
        from marc_ls.project.settings.baselines import read_baseline

        settings = settings._replace(baseline=read_baseline(config.baseline))
    return settings
