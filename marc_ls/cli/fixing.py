"""--fix and --diff."""

import shutil
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from marc_ls.cli.console import complain, print_diff
from marc_ls.cli.inputs import Input
from marc_ls.lint.engine import Checker
from marc_ls.lint.finding import Finding
from marc_ls.lint.fixes import fix_record
from marc_ls.project.errors import JobError
from marc_ls.project.files.diffs import unified_diff
from marc_ls.project.files.rewriting import Place, rewrite_file, write_changed
from marc_ls.project.files.sources import Source
from marc_ls.project.running.results import Summary


class _Fixer:
    def __init__(self, each: Input, checker: Checker, is_unsafe: bool) -> None:
        self._name = each.name
        self._checker = checker
        self._is_unsafe = is_unsafe
        self.count = self._last_count = 0

    def refuse(self, number: int, reason: str) -> None:
        self.count -= self._last_count
        complain(f"{self._name} record {number} was not fixed: {reason}.")

    def __call__(self, text: str, place: Place) -> str:
        def is_wanted(finding: Finding) -> bool:
            fix = finding.fix
            return (
                fix is not None
                and (fix.safe or self._is_unsafe)
                and place.encoding.can_encode(fix.text)
            )

        text, self._last_count = fix_record(self._checker, text, place.has_leaders, is_wanted)
        self.count += self._last_count
        return text


def fix_file(each: Input, checker: Checker, is_unsafe: bool, summary: Summary) -> None:
    fixer = _Fixer(each, checker, is_unsafe)
    rewrite_file(each.path, each.encoding, fixer, fixer.refuse)
    summary.fixed += fixer.count


@contextmanager
def fix_standard_input(
    each: Input, checker: Checker, is_unsafe: bool, summary: Summary
) -> Iterator[Source]:
    """Mend it on to standard output, and give the result."""
    fixer = _Fixer(each, checker, is_unsafe)
    with each.open() as source, tempfile.TemporaryFile() as mended:
        write_changed(source, fixer, mended, fixer.refuse)
        summary.fixed += fixer.count
        mended.seek(0)
        shutil.copyfileobj(mended, sys.stdout.buffer)
        yield source._replace(file=mended)


def show_fixes(
    work: list[tuple[Input, Checker]], is_unsafe: bool, fail: Callable[[JobError], None]
) -> bool:
    """Whether --fix would change anything."""
    would_change = False
    for each, checker in work:
        try:
            with each.open() as source:
                would_change |= print_diff(unified_diff(source, _Fixer(each, checker, is_unsafe)))
        except JobError as error:
            fail(error)
    return would_change
