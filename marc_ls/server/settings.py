"""The settings files behind the open documents, read again when they change."""

import os
from typing import NamedTuple

from marc_ls.lint.engine import Checker
from marc_ls.lint.settings import ALL
from marc_ls.project.errors import JobError
from marc_ls.project.settings.config import Config
from marc_ls.project.settings.loading import find_config, load_config, settings_for
from marc_ls.server.scheme_shelf import SchemeShelf, Shelved


class _Loaded(NamedTuple):
    stamp: object
    config: Config
    checkers: dict[frozenset[str], Checker]
    shelved: Shelved = Shelved((), ())


class SettingsFiles:
    def __init__(self, shelf: SchemeShelf) -> None:
        self._shelf = shelf
        self.errors: dict[str, JobError] = {}  # By settings file.
        self._loaded: dict[str | None, _Loaded] = {}

    def checker_for(self, path: str | None) -> Checker:
        """The same object for as long as the settings for this file stay the same."""
        config_path, loaded = self._current(path)
        shelved = self._shelf.at_hand(loaded.config.schemes)
        if shelved != loaded.shelved:
            loaded = self._loaded[config_path] = loaded._replace(checkers={}, shelved=shelved)
        config = loaded.config.with_schemes(*shelved)
        ignored = frozenset([ALL]) if config.excludes(path or "") else config.ignored_in(path or "")
        if ignored not in loaded.checkers:
            try:
                settings = settings_for(config, ignored)
            except JobError as error:
                self.errors[config_path or ""] = error
                settings = settings_for(config._replace(baseline=None), ignored)
            loaded.checkers[ignored] = Checker(settings)
        return loaded.checkers[ignored]

    def config_for(self, path: str | None) -> Config:
        return self._current(path)[1].config

    def notices(self) -> dict[str, str]:
        """What had to be assumed in reading each file."""
        configs = (each.config for each in self._loaded.values())
        return {each.path: each.notice for each in configs if each.path and each.notice}

    def forget_removed(self) -> None:
        for path in [path for path in (*self.errors, *self.notices()) if not os.path.exists(path)]:
            self.errors.pop(path, None)
            self._loaded.pop(path, None)

    def _current(self, path: str | None) -> tuple[str | None, _Loaded]:
        config_path = find_config(os.path.dirname(path)) if path else None
        loaded = self._loaded.get(config_path)
        if loaded is None or loaded.stamp != _stamp(loaded.config):
            loaded = self._loaded[config_path] = self._load(config_path, loaded)
        return config_path, loaded

    def _load(self, path: str | None, previous: _Loaded | None) -> _Loaded:
        self.errors.pop(path or "", None)
        # Taken first, so that a change during the reading is seen next time.
        own_stamp = _stamp(Config(path))[0]
        try:
            config = load_config(path)
        except JobError as error:
            # A half-typed change should not bring back every finding that was ignored.
            self.errors[path or ""] = error
            config = previous.config if previous else Config(path)
        return _Loaded([own_stamp, _stamp(config)[1]], config, {})


def _stamp(config: Config) -> list[tuple[int, int] | None]:
    stamps: list[tuple[int, int] | None] = []
    for path in (config.path, config.baseline):
        try:
            status = os.stat(path or "")
            stamps.append((status.st_mtime_ns, status.st_size))
        except OSError:
            stamps.append(None)
    return stamps
