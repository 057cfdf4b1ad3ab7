"""Formatting, of a whole file or of some lines."""

from lsprotocol import types

from marc_ls.server.buffer import Buffer
from marc_ls.server.session import Session
from marc_ls.syntax.formatting import formatting_edits


def register(session: Session) -> None:
    server = session.server

    @server.feature(types.TEXT_DOCUMENT_FORMATTING)
    async def on_formatting(params: types.DocumentFormattingParams) -> list[types.TextEdit] | None:
        buffer = session.buffers.get(params.text_document.uri)
        if not buffer:
            return None
        return await _formatting(buffer, 0, buffer.document.last_line)

    @server.feature(types.TEXT_DOCUMENT_RANGE_FORMATTING)
    async def on_range_formatting(
        params: types.DocumentRangeFormattingParams,
    ) -> list[types.TextEdit] | None:
        buffer, start, end = (
            session.buffers.get(params.text_document.uri),
            params.range.start,
            params.range.end,
        )
        if not buffer:
            return None
        return await _formatting(
            buffer, start.line, max(start.line, end.line - (end.character == 0))
        )


async def _formatting(buffer: Buffer, first: int, last: int) -> list[types.TextEdit]:
    document, edits = buffer.document, []
    async for index in buffer.in_slices(
        range(document.index_at(first), document.index_at(last) + 1)
    ):
        view = buffer.view(index)
        own = formatting_edits(view.context.record, is_last=index == len(document.entries) - 1)
        edits += view.text_edits(
            [each for each in own if first <= view.first_line + each.line <= last]
        )
    return edits
