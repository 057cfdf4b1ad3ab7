"""marc-ls check"""

import gc
import io
import os
import sys
from argparse import Namespace
from collections.abc import Iterator
from contextlib import AbstractContextManager, ExitStack
from typing import TextIO

from marc_ls.cli.console import Progress, complain, exact_stdout, wants_color
from marc_ls.cli.flags import Checkers
from marc_ls.cli.inputs import Input, find_inputs
from marc_ls.cli.outputs import refuse_to_overwrite
from marc_ls.lint.engine import Checker
from marc_ls.lint.finding import RANK
from marc_ls.project.errors import JobError
from marc_ls.project.files.batches import Batch, read_batches
from marc_ls.project.files.sources import STANDARD_INPUT, Source
from marc_ls.project.files.writing import replacing
from marc_ls.project.running.checking import check_file
from marc_ls.project.running.results import RecordResult, Summary
from marc_ls.project.running.workers import check_batches, jobs_for
from marc_ls.report import open_report
from marc_ls.report.reporter import Reporter

_FOR_PEOPLE = ("full", "concise")


def run(arguments: Namespace) -> int:
    # Checking makes no cycles, and looking for them takes a tenth of the time.
    gc.set_threshold(1_000_000)
    job = _Job(arguments)
    inputs = list(find_inputs(arguments, job.fail))
    checkers = Checkers(arguments)
    # A faulty settings file or baseline stops the run before anything is printed or changed.
    work = [(each, checkers.for_input(each)) for each in inputs]
    refuse_to_overwrite(inputs, arguments)
    if arguments.diff:
        from marc_ls.cli.fixing import show_fixes

        has_findings = show_fixes(work, arguments.unsafe_fixes, job.fail)
    elif arguments.write_baseline:
        has_findings = job.write_baseline(work)
    else:
        has_findings = job.report(work)
    return 2 if job.summary.failures else int(has_findings)


class _Job:
    def __init__(self, arguments: Namespace) -> None:
        self.arguments = arguments
        self.summary = Summary()
        self._progress = Progress()

    def fail(self, error: JobError) -> None:
        self._progress.clear()
        self.summary.failures.append(str(error))
        complain(str(error))

    def report(self, work: list[tuple[Input, Checker]]) -> bool:
        """Whether any finding is grave enough to fail on."""
        has_failed = False
        is_stdout_taken = self.arguments.fix and any(
            each.path == STANDARD_INPUT for each, _ in work
        )
        with ExitStack() as stack:
            reports = self._open_reports(stack, is_stdout_taken)
            for each, checker in work:
                mildest = RANK.get(self.arguments.fail_on or each.config.fail_on, -1)
                for result in self._results(each, checker):
                    self._progress.clear()
                    reports[0].add(result)
                    has_failed = has_failed or any(
                        RANK[found.severity] <= mildest for found in result.findings
                    )
            for report in reports:
                report.finish(self.summary)
        return has_failed

    def write_baseline(self, work: list[tuple[Input, Checker]]) -> bool:
        from marc_ls.project.settings.baselines import BaselineWriter

        writer = BaselineWriter()
        for each, checker in work:
            for result in self._results(each, checker):
                writer.add(result.text, result.findings)
        path = self.arguments.write_baseline
        if self.summary.failures:
            raise JobError(f"{path} was not written, because not every file could be checked.")
        writer.write(path)
        print(f"Wrote {sum(self.summary.by_rule.values()):,} findings to {path}.", file=sys.stderr)
        return False

    def _open_reports(self, stack: ExitStack, is_stdout_taken: bool) -> list[Reporter]:
        arguments = self.arguments
        name: str = arguments.output_format
        out: TextIO = (
            sys.stderr if is_stdout_taken else sys.stdout if name in _FOR_PEOPLE else exact_stdout()
        )
        if arguments.output_file:
            file = stack.enter_context(replacing(arguments.output_file))
            out = wrapper = io.TextIOWrapper(
                file, "utf-8", "backslashreplace", None if name in _FOR_PEOPLE else ""
            )
            stack.callback(wrapper.detach)
        if arguments.statistics and name in _FOR_PEOPLE:
            name = "statistics"
        reports = [open_report(name, out, wants_color(arguments.color, out))]
        if arguments.statistics and name != "statistics":
            reports.append(
                open_report("statistics", sys.stderr, wants_color(arguments.color, sys.stderr))
            )
        return reports

    def _results(self, each: Input, checker: Checker) -> Iterator[RecordResult]:
        try:
            with self._open(each, checker) as source:
                size = source.file.seek(0, os.SEEK_END)
                source.file.seek(0)
                jobs = jobs_for(size, self.arguments.jobs)
                checked = check_batches(checker, self._with_progress(source, size), jobs)
                yield from check_file(source, checker, checked, self.summary)
        except JobError as error:
            self.fail(error)
        finally:
            self._progress.clear()

    def _open(self, each: Input, checker: Checker) -> AbstractContextManager[Source]:
        if not self.arguments.fix:
            return each.open()
        from marc_ls.cli.fixing import fix_then_open

        return fix_then_open(each, checker, self.arguments.unsafe_fixes, self.summary)

    def _with_progress(self, source: Source, size: int) -> Iterator[Batch]:
        for batch in read_batches(source):
            self._progress.show(source.name, self.summary.records, source.file.tell() / size)
            yield batch
