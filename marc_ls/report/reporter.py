"""What every output format is given."""

from abc import ABC, abstractmethod
from typing import TextIO

from marc_ls.batch.causes import Causes
from marc_ls.project.running.results import RecordResult, Summary


class Reporter(ABC):
    """Hears of each record with findings, in order, and then of the totals.

    The stream does not translate line ends. Except for `full` and `concise`, it is UTF-8.
    """

    def __init__(self, out: TextIO, color: bool) -> None:
        self.out = out
        self.color = color
        self.causes = Causes()

    def count_causes(self, result: RecordResult) -> list[str]:
        """For the formats that show causes. Gives that of each finding."""
        return self.causes.add(result.text, result.findings, result.number, result.path)

    @abstractmethod
    def add(self, result: RecordResult) -> None: ...

    @abstractmethod
    def finish(self, summary: Summary) -> None: ...
