"""Requests of our own, for VS Code and Neovim. docs/editors.md lists them."""

from datetime import date
from typing import Any

from lsprotocol import types
from pygls.exceptions import JsonRpcInvalidParams

from marc_ls.ide.context import Span
from marc_ls.ide.fixed_form import FixedField, fixed_fields, right_lengths, set_element
from marc_ls.ide.hints import position_name_at
from marc_ls.ide.templates import record_templates
from marc_ls.server.session import Session


def register(session: Session) -> None:
    _register_records(session)
    _register_fixed_fields(session)


def _register_records(session: Session) -> None:
    server = session.server

    @server.feature("marc-ls/place")
    def on_place(params: Any) -> dict[str, object] | None:
        if not (buffer := session.visit(params.textDocument, params.position.line)):
            return None
        view, line, column = buffer.locate(params.position)
        count = len(buffer.document.entries)
        if count == 1 and view.context.record.is_empty:
            return {"record": 0, "records": 0, "position": None}
        return {
            "record": view.number + 1,
            "records": count,
            "position": position_name_at(view.context, line, column),
        }

    @server.feature("marc-ls/recordStart")
    def on_record_start(params: Any) -> dict[str, int] | None:
        buffer = session.buffers.get(params.textDocument.uri)
        if not buffer or not 1 <= params.record <= len(buffer.document.entries):
            return None
        return {"line": buffer.document.first_line(params.record - 1)}

    @server.feature("marc-ls/templates")
    def on_templates(params: Any) -> list[dict[str, str]]:
        return [
            {"name": name, "snippet": snippet}
            for name, snippet in record_templates(date.today()).items()
        ]


def _register_fixed_fields(session: Session) -> None:
    server = session.server

    @server.feature("marc-ls/fixedFields")
    def on_fixed_fields(params: Any) -> dict[str, object] | None:
        if not (buffer := session.buffers.get(params.textDocument.uri)):
            return None
        view, _, _ = buffer.locate(params.position)
        fields = [_as_plain(each, view.first_line) for each in fixed_fields(view.context)]
        return {"record": view.number + 1, "fields": fields}

    @server.feature("marc-ls/setFixedElement")
    def on_set_fixed_element(params: Any) -> types.TextEdit | None:
        if not (buffer := session.buffers.get(params.textDocument.uri)):
            return None
        view, line, _ = buffer.locate(types.Position(params.line, 0))
        try:
            start, end, text = set_element(view.context, line, params.place, params.value)
        except ValueError as error:
            raise JsonRpcInvalidParams(str(error)) from error
        return types.TextEdit(view.range(Span(line, start, end)), text)

    @server.feature("marc-ls/rightLengths")
    def on_right_lengths(params: Any) -> dict[str, int] | None:
        if not (buffer := session.buffers.get(params.textDocument.uri)):
            return None
        view, _, _ = buffer.locate(types.Position(params.line, 0))
        lengths = right_lengths(view.context, params.text)
        return {"least": lengths[0], "most": lengths[-1]} if lengths else None


def _as_plain(field: FixedField, first_line: int) -> dict[str, object]:
    elements = [
        each._asdict() | {"options": [option._asdict() for option in each.options]}
        for each in field.elements
    ]
    return field._asdict() | {"line": first_line + field.line, "elements": elements}
