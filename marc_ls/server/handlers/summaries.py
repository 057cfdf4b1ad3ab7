"""Requests of our own about a whole record or file. docs/editors.md lists them."""

from collections import Counter
from typing import Any

from lsprotocol import types

from marc_ls.ide.other_scripts import has_escaped_script
from marc_ls.ide.preview import preview
from marc_ls.lint.finding import SEVERITIES
from marc_ls.server.buffer import let_input_in
from marc_ls.server.session import Session
from marc_ls.syntax.marc8 import coding_of


def register(session: Session) -> None:
    server = session.server

    @server.feature("marc-ls/preview")
    def on_preview(params: Any) -> dict[str, object] | None:
        if not (buffer := session.buffers.get(params.textDocument.uri)):
            return None
        view, _, _ = buffer.locate(types.Position(params.position.line, 0))
        if view.context.record.is_empty:
            return None
        card = preview(view.context)._asdict()
        names = {"call_number": "callNumber", "added_entries": "addedEntries"}
        return {"record": view.number + 1} | {
            names.get(key, key): value for key, value in card.items()
        }

    @server.feature("marc-ls/codings")
    async def on_codings(params: Any) -> dict[str, int] | None:
        if not (buffer := session.buffers.get(params.textDocument.uri)):
            return None
        counts = Counter(marc8=0, escaped=0)
        async for entry in buffer.in_slices(list(buffer.document.entries)):
            counts["marc8"] += coding_of(entry.text) == " "
            counts["escaped"] += has_escaped_script(entry.text)
        return dict(counts)

    @server.feature("marc-ls/totals")
    async def on_totals(params: Any) -> dict[str, int] | None:
        if not (buffer := session.buffers.get(params.textDocument.uri)):
            return None
        while buffer.ledger.unchecked:
            buffer.ledger.check_next()
            await let_input_in()
        return {f"{severity}s": buffer.ledger.totals[severity] for severity in SEVERITIES}
