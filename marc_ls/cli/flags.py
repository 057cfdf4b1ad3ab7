"""The flags of `check`, laid over the settings file."""

from argparse import Namespace

from marc_ls.cli.inputs import Input
from marc_ls.lint.engine import Checker
from marc_ls.project.settings.config import Config
from marc_ls.project.settings.loading import settings_for


class Checkers:
    """One checker for each distinct set of settings, so that files share what it has learnt."""

    def __init__(self, arguments: Namespace) -> None:
        self._arguments = arguments
        self._made: dict[tuple[str | None, frozenset[str]], Checker] = {}

    def for_input(self, each: Input) -> Checker:
        key = (each.config.path, each.config.ignored_in(each.name))
        if key not in self._made:
            self._made[key] = Checker(
                settings_for(_with_flags(each.config, self._arguments), key[1])
            )
        return self._made[key]


def _with_flags(config: Config, arguments: Namespace) -> Config:
    settings = config.settings
    named = frozenset([*(arguments.select or ()), *(arguments.extend_select or ())])
    ignore = frozenset() if arguments.select else settings.ignore - named
    settings = settings._replace(
        select=named if arguments.select else settings.select | named,
        ignore=ignore.union(arguments.ignore or ()),
        min_severity=arguments.min_severity or settings.min_severity,
        profile=settings.profile._replace(level=arguments.level or settings.profile.level),
    )
    baseline = None if arguments.write_baseline else arguments.baseline or config.baseline
    return config._replace(settings=settings, baseline=baseline)
