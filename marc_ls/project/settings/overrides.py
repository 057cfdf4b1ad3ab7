"""Choices for one run, laid over the settings file."""

from typing import NamedTuple

from marc_ls.lint.finding import Severity
from marc_ls.project.settings.config import Config


class Overrides(NamedTuple):
    select: list[str] | None = None
    extend_select: list[str] | None = None
    ignore: list[str] | None = None
    min_severity: Severity | None = None
    fail_on: str | None = None
    level: str | None = None
    baseline: str | None = None

    def over(self, config: Config) -> Config:
        settings = config.settings
        named = frozenset([*(self.select or ()), *(self.extend_select or ())])
        ignore = frozenset() if self.select else settings.ignore - named
        return config._replace(
            settings=settings._replace(
                select=named if self.select else settings.select | named,
                ignore=ignore.union(self.ignore or ()),
                min_severity=self.min_severity or settings.min_severity,
                profile=settings.profile._replace(level=self.level or settings.profile.level),
            ),
            fail_on=self.fail_on or config.fail_on,
            baseline=self.baseline or config.baseline,
        )
