"""One checker for each distinct set of settings, so that files share what it has learnt."""

import warnings
from collections.abc import Callable
from functools import cache

from marc_ls.lint.engine import Checker
from marc_ls.project.schemes.cache import open_schemes
from marc_ls.project.settings.config import Config
from marc_ls.project.settings.loading import settings_for


class Checkers:
    def __init__(self, warn: Callable[[str], object] = warnings.warn) -> None:
        """`warn` is told of each classification scheme that cannot be read."""
        self._schemes = cache(lambda files: open_schemes(files, warn))
        self._made: dict[tuple[str | None, frozenset[str]], Checker] = {}

    def for_file(self, name: str, config: Config) -> Checker:
        """Within one run, a settings file's path stands for its settings."""
        key = (config.path, config.ignored_in(name))
        if key not in self._made:
            config = config.with_schemes(self._schemes(config.schemes))
            self._made[key] = Checker(settings_for(config, key[1]))
        return self._made[key]
