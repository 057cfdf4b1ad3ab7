"""Definitions, highlights and the search for a record."""

import time
from collections.abc import Iterator

from lsprotocol import types

from marc_ls.ide import navigation
from marc_ls.ide.context import Span
from marc_ls.ide.outline import folded, label_of, matching_key
from marc_ls.project.errors import JobError
from marc_ls.project.files.batches import numbered_records
from marc_ls.project.files.discovery import find_files
from marc_ls.project.files.sources import open_source
from marc_ls.server.buffer import SLICE_SECONDS, Buffer, let_input_in
from marc_ls.server.session import Session
from marc_ls.server.uris import path_of, uri_of

_MOST_MATCHES = 200


def register(session: Session) -> None:
    server = session.server

    @server.feature(types.TEXT_DOCUMENT_DEFINITION)
    def on_definition(params: types.DefinitionParams) -> list[types.Location] | None:
        if not (buffer := session.visit(params.text_document, params.position.line)):
            return None
        view, line, column = buffer.locate(params.position)
        field = view.context.record.field(line)
        partners = [view.range(span) for span in navigation.linked_spans(view.context, line)]
        records = list(
            _related_records(buffer, view.number, navigation.related_numbers(field, column))
        )
        is_on_number = any(each.start <= column <= each.end for each in field.each("w"))
        ranges = records or partners if is_on_number else partners or records
        return [types.Location(buffer.uri, each) for each in ranges] or None

    @server.feature(types.TEXT_DOCUMENT_DOCUMENT_HIGHLIGHT)
    def on_highlight(params: types.DocumentHighlightParams) -> list[types.DocumentHighlight] | None:
        if not (buffer := session.visit(params.text_document, params.position.line)):
            return None
        view, line, _ = buffer.locate(params.position)
        spans = navigation.linked_spans(view.context, line)
        own = [navigation.linkage_span(view.context.record, line)] if spans else []
        return [types.DocumentHighlight(view.range(span)) for span in sorted(own + spans)]

    @server.feature(types.WORKSPACE_SYMBOL)
    async def on_workspace_symbol(
        params: types.WorkspaceSymbolParams,
    ) -> list[types.SymbolInformation]:
        words = [word for word in map(folded, params.query.split()) if word]
        symbols, deadline = [], time.monotonic() + SLICE_SECONDS
        for uri, line, text in _every_record(session):
            if (key := matching_key(text, words)) is not None:
                symbols.append(_symbol(uri, line, text, key if words else "", params.query))
            if len(symbols) == _MOST_MATCHES:
                break
            if time.monotonic() > deadline:
                await let_input_in()
                deadline = time.monotonic() + SLICE_SECONDS
        return symbols


def _related_records(
    buffer: Buffer, own_index: int, numbers: list[navigation.RecordNumber]
) -> Iterator[types.Range]:
    for index, entry in enumerate(buffer.document.entries if numbers else ()):
        candidates = [number for number in numbers if number.ending in entry.text]
        if candidates and index != own_index:
            view = buffer.view(index)
            record = view.context.record
            lines = (navigation.line_with_number(record, number) for number in candidates)
            if (line := next((each for each in lines if each is not None), None)) is not None:
                yield view.range(Span(line, 0, len(record.field(line).text)))


def _every_record(session: Session) -> Iterator[tuple[str, int, str]]:
    """Those of the open documents, then those of the workspace's other files."""
    root = session.options.file_system_root
    for buffer in list(session.buffers.values()):
        document = buffer.document
        yield from [
            (buffer.uri, document.first_line(index), entry.text)
            for index, entry in enumerate(document.entries)
        ]
    seen = {path_of(uri, root) for uri in session.buffers}
    for folder_uri, folder in session.folders().items():
        for path in find_files([folder], fail=lambda error: None):
            if path in seen:
                continue
            seen.add(path)
            uri = uri_of(path, root, folder_uri)
            try:
                with open_source(path, path) as source:
                    yield from ((uri, line, text) for line, text in numbered_records(source))
            except JobError:
                continue


def _symbol(uri: str, line: int, text: str, key: str, query: str) -> types.SymbolInformation:
    title, number = label_of(text)
    # VS Code drops any result whose name does not have the query in it, as typed.
    shown = (
        title
        if query.lower() in title.lower()
        else f"{title} ({key if query.lower() in key.lower() else query})"
    )
    start = types.Position(line, 0)
    return types.SymbolInformation(
        types.Location(uri, types.Range(start, start)),
        shown,
        types.SymbolKind.Struct,
        container_name=number or None,
    )
