"""marc-ls check"""

import io
import os
import sys
from argparse import ArgumentParser
from collections.abc import Iterator
from contextlib import AbstractContextManager, ExitStack
from typing import NamedTuple, TextIO

from marc_ls.cli.console import Progress, complain, exact_stdout, wants_color
from marc_ls.cli.flags import (
    InputFlags,
    add_input_flags,
    add_override_flags,
    file_or_none,
    whole_number,
)
from marc_ls.cli.inputs import Input, find_inputs
from marc_ls.cli.outputs import refuse_to_overwrite
from marc_ls.lint.engine import Checker
from marc_ls.lint.finding import RANK
from marc_ls.project.errors import JobError
from marc_ls.project.files.batches import Batch, read_batches
from marc_ls.project.files.sources import STANDARD_INPUT, Source
from marc_ls.project.files.writing import replacing
from marc_ls.project.running.checkers import Checkers
from marc_ls.project.running.checking import check_file
from marc_ls.project.running.results import RecordResult, Summary
from marc_ls.project.running.workers import check_batches, jobs_for
from marc_ls.project.settings.overrides import Overrides
from marc_ls.report import OUTPUT_FORMATS, open_report
from marc_ls.report.reporter import Reporter

_FOR_PEOPLE = ("full", "concise", "causes")


class Options(NamedTuple):
    inputs: InputFlags
    overrides: Overrides
    output_format: str
    output_file: str | None
    statistics: bool
    color: str
    fix: bool
    unsafe_fixes: bool
    diff: bool
    write_baseline: str | None
    jobs: int | None


def run(options: Options) -> int:
    if options.output_file and (options.diff or options.write_baseline):
        raise JobError("--diff and --write-baseline make no report for --output-file.")
    job = _Job(options)
    inputs = list(find_inputs(options.inputs, job.fail))
    # A faulty settings file or baseline stops the run before anything is printed or changed.
    work = list(_with_checkers(inputs, options))
    refuse_to_overwrite(
        inputs, options.output_file, options.overrides.baseline, options.write_baseline
    )
    if options.diff:
        from marc_ls.cli.fixing import show_fixes

        has_findings = show_fixes(work, options.unsafe_fixes, job.fail)
    elif options.write_baseline:
        has_findings = job.write_baseline(work, options.write_baseline)
    else:
        has_findings = job.report(work)
    return 2 if job.summary.failures else int(has_findings)


def add_flags(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "--output-format",
        choices=OUTPUT_FORMATS,
        default="full",
        help="the kind of report (default: full)",
    )
    add("--output-file", type=file_or_none, metavar="FILE", help="write the report here")
    add("--statistics", action="store_true", help="count the findings of each rule")
    add_override_flags(parser)
    add("--write-baseline", metavar="FILE", help="list today's findings in this file")
    add("--fix", action="store_true", help="apply the safe fixes to the files")
    add(
        "--unsafe-fixes", action="store_true", help="with --fix or --diff, take the other fixes too"
    )
    add("--diff", action="store_true", help="show what --fix would change, and change nothing")
    add(
        "--jobs",
        type=whole_number,
        metavar="N",
        help="processes to use (default: by file size and cores)",
    )
    add(
        "--color",
        choices=("auto", "always", "never"),
        default="auto",
        help="colour the report (default: on a terminal)",
    )
    add_input_flags(parser, is_path_required=False)


def _with_checkers(inputs: list[Input], options: Options) -> Iterator[tuple[Input, Checker]]:
    checkers = Checkers(complain)
    for each in inputs:
        config = options.overrides.over(each.config)
        if options.write_baseline:
            config = config._replace(baseline=None)
        yield each._replace(config=config), checkers.for_file(each.name, config)


class _Job:
    def __init__(self, options: Options) -> None:
        self.options = options
        self.summary = Summary()
        self._progress = Progress()

    def fail(self, error: JobError, name: str | None = None) -> None:
        self._progress.clear()
        self.summary.failures.append(str(error))
        if name:
            self.summary.failed_files[str(error)] = name
        complain(str(error))

    def report(self, work: list[tuple[Input, Checker]]) -> bool:
        """Whether any finding is grave enough to fail on."""
        has_failed = False
        is_stdout_taken = self.options.fix and any(each.path == STANDARD_INPUT for each, _ in work)
        with ExitStack() as stack:
            reports = self._open_reports(stack, is_stdout_taken)
            for each, checker in self._fixed(work):
                mildest = RANK.get(each.config.fail_on, -1)
                for result in self._results(each, checker):
                    self._progress.clear()
                    reports[0].add(result)
                    has_failed = has_failed or any(
                        RANK[found.severity] <= mildest for found in result.findings
                    )
            for report in reports:
                report.finish(self.summary)
        return has_failed

    def write_baseline(self, work: list[tuple[Input, Checker]], path: str) -> bool:
        from marc_ls.project.settings.baselines import BaselineWriter

        writer = BaselineWriter()
        for each, checker in self._fixed(work):
            for result in self._results(each, checker):
                writer.add(result.text, result.findings)
        if self.summary.failures:
            raise JobError(f"{path} was not written, because not every file could be checked.")
        writer.write(path)
        print(f"Wrote {sum(self.summary.by_rule.values()):,} findings to {path}.", file=sys.stderr)
        return False

    def _open_reports(self, stack: ExitStack, is_stdout_taken: bool) -> list[Reporter]:
        options = self.options
        name = options.output_format
        out: TextIO = (
            sys.stderr if is_stdout_taken else sys.stdout if name in _FOR_PEOPLE else exact_stdout()
        )
        if options.output_file:
            file = stack.enter_context(replacing(options.output_file))
            out = wrapper = io.TextIOWrapper(
                file, "utf-8", "backslashreplace", None if name in _FOR_PEOPLE else ""
            )
            stack.callback(wrapper.detach)
        if options.statistics and name in _FOR_PEOPLE:
            name = "statistics"
        reports = [open_report(name, out, wants_color(options.color, out))]
        if options.statistics and name != "statistics":
            reports.append(
                open_report("statistics", sys.stderr, wants_color(options.color, sys.stderr))
            )
        return reports

    def _results(self, each: Input, checker: Checker) -> Iterator[RecordResult]:
        try:
            with self._open(each, checker) as source:
                size = source.file.seek(0, os.SEEK_END)
                source.file.seek(0)
                jobs = jobs_for(size, self.options.jobs)
                checked = check_batches(checker, self._with_progress(source, size), jobs)
                yield from check_file(source, checker, checked, self.summary)
        except JobError as error:
            self.fail(error, each.name)
        finally:
            self._progress.clear()

    def _fixed(self, work: list[tuple[Input, Checker]]) -> list[tuple[Input, Checker]]:
        """Every file is fixed before any is reported on, as a report's reader may stop early."""
        return [pair for pair in work if not self.options.fix or self._fix(*pair)]

    def _fix(self, each: Input, checker: Checker) -> bool:
        """Whether the file can go on to be checked. Standard input is fixed as it is opened."""
        from marc_ls.cli.fixing import fix_file

        try:
            if each.path != STANDARD_INPUT:
                fix_file(each, checker, self.options.unsafe_fixes, self.summary)
        except JobError as error:
            self.fail(error, each.name)
            return False
        return True

    def _open(self, each: Input, checker: Checker) -> AbstractContextManager[Source]:
        if not (self.options.fix and each.path == STANDARD_INPUT):
            return each.open()
        from marc_ls.cli.fixing import fix_standard_input

        return fix_standard_input(each, checker, self.options.unsafe_fixes, self.summary)

    def _with_progress(self, source: Source, size: int) -> Iterator[Batch]:
        for batch in read_batches(source):
            self._progress.show(source.name, self.summary.records, source.file.tell() / size)
            yield batch
