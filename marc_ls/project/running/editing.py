"""Run steps over a file: in place, into another file, or only to show what would change."""

import os
from collections.abc import Iterator
from typing import BinaryIO

from marc_ls.batch.draft import Origin
from marc_ls.batch.editing import Editing
from marc_ls.convert.entries import Entry
from marc_ls.project.errors import explained
from marc_ls.project.files.diffs import Diff, unified_diff
from marc_ls.project.files.exporting import kind_for
from marc_ls.project.files.reading import has_leaders, read_records
from marc_ls.project.files.rewriting import Place, rewrite_file, write_changed
from marc_ls.project.files.sources import Source
from marc_ls.project.files.writing import replacing
from marc_ls.project.running.picking import Drafts, File, Picked, Watcher, size_of
from marc_ls.project.running.selecting import refuse_to_replace, write_records


def edit_in_place(file: File, editing: Editing, watcher: Watcher) -> None:
    with explained(file.name, "read"):
        change = _Change(file, os.path.getsize(file.path), editing, watcher)
    rewrite_file(file.path, file.encoding, change, change.refuse, change.pass_over)


def edit_to_file(file: File, editing: Editing, output: str, watcher: Watcher) -> None:
    kind = kind_for(output)
    refuse_to_replace([file], output)
    with file.open() as source, replacing(output) as out:
        edit_to_stream(file, source, editing, out, kind, watcher)


def edit_to_stream(
    file: File, source: Source, editing: Editing, out: BinaryIO, kind: str, watcher: Watcher
) -> None:
    """In the source's own format, every byte that no step touched is kept."""
    if kind == source.kind:
        change = _Change(file, size_of(source), editing, watcher)
        write_changed(source, change, out, change.refuse, change.pass_over)
    else:
        write_records(_edited(file, source, editing, watcher), out, kind, watcher)


def edit_as_diff(file: File, source: Source, editing: Editing, watcher: Watcher) -> Diff:
    change = _Change(file, size_of(source), editing, watcher)
    return unified_diff(source, change, change.refuse, change.pass_over)


def _edited(file: File, source: Source, editing: Editing, watcher: Watcher) -> Iterator[Picked]:
    drafts = Drafts(file, size_of(source), editing.conditions, watcher)
    origin = Origin(file.checker, has_leaders(source))
    for entry in read_records(source):
        draft = drafts.of(entry, origin)
        yield Picked(source, entry, draft if entry.damage else editing.apply(draft, entry.number))


class _Change:
    def __init__(self, file: File, size: int, editing: Editing, watcher: Watcher) -> None:
        self._file = file
        self._editing = editing
        self._watcher = watcher
        self._drafts = Drafts(file, size, editing.conditions, watcher)

    def __call__(self, text: str, place: Place) -> str:
        if not (place.entry and place.number):
            return text
        origin = Origin(self._file.checker, place.has_leaders, place.encoding.can_encode)
        return self._editing.apply(self._drafts.of(place.entry, origin), place.number).text

    def refuse(self, number: int, reason: str) -> None:
        self._editing.take_back()
        self._watcher.fail(f"{self._file.name} record {number} stays as it was: {reason}.")

    def pass_over(self, entry: Entry) -> None:
        self._watcher.fail(
            f"{self._file.name} record {entry.number} stays as it was: {entry.damage}."
        )
