"""One checker for each distinct set of settings, so that files share what it has learnt."""

from marc_ls.lint.engine import Checker
from marc_ls.project.settings.config import Config
from marc_ls.project.settings.loading import settings_for


class Checkers:
    def __init__(self) -> None:
        self._made: dict[tuple[str | None, frozenset[str]], Checker] = {}

    def for_file(self, name: str, config: Config) -> Checker:
        """Within one run, a settings file's path stands for its settings."""
        key = (config.path, config.ignored_in(name))
        if key not in self._made:
            self._made[key] = Checker(settings_for(config, key[1]))
        return self._made[key]
