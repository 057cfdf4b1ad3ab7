"""Help while typing: hover, completion, signature help and inlay hints."""

import json
from datetime import date
from typing import Any

from lsprotocol import types

from marc_ls.ide import hints
from marc_ls.ide.choices import Choice, Replacement
from marc_ls.ide.classes import class_hints
from marc_ls.ide.completion import TRIGGERS, complete
from marc_ls.ide.hover import hover
from marc_ls.ide.signature import signature
from marc_ls.server.buffer import View
from marc_ls.server.client import Abilities, Options
from marc_ls.server.diagnostics import line_range
from marc_ls.server.protocol import Json
from marc_ls.server.session import Session

_KINDS = {
    "field": types.CompletionItemKind.Field,
    "record": types.CompletionItemKind.Snippet,
    "subfield": types.CompletionItemKind.Property,
    "value": types.CompletionItemKind.EnumMember,
}
# Neovim asks for the hints of the whole file.
_MOST_HINTED_RECORDS = 200


def register(session: Session) -> None:
    server = session.server

    @server.feature(types.TEXT_DOCUMENT_HOVER)
    def on_hover(params: types.HoverParams) -> types.Hover | None:
        if not (buffer := session.visit(params.text_document, params.position.line)):
            return None
        view, line, column = buffer.locate(params.position)
        markdown = session.abilities.markdown_hover
        found = hover(view.context, line, column, markdown)
        kind = types.MarkupKind.Markdown if markdown else types.MarkupKind.PlainText
        return found and types.Hover(types.MarkupContent(kind, found.text), view.range(found.span))

    @server.feature(
        types.TEXT_DOCUMENT_COMPLETION, types.CompletionOptions(trigger_characters=list(TRIGGERS))
    )
    def on_completion(params: types.CompletionParams) -> Json | None:
        if not (buffer := session.visit(params.text_document, params.position.line)):
            return None
        view, line, column = buffer.locate(params.position)
        is_just_typed = bool(params.context and params.context.trigger_character)
        can_lead_on = _reopens_completion(server.client_capabilities)
        choices = complete(view.context, line, column, date.today(), is_just_typed, can_lead_on)
        items = [
            _item(session.abilities, view, line, column, rank, each)
            for rank, each in enumerate(choices)
        ]
        # Matching by name is done here, so the client must ask again as the user types.
        return Json(json.dumps({"isIncomplete": bool(items), "items": items}))

    @server.feature(
        types.TEXT_DOCUMENT_SIGNATURE_HELP, types.SignatureHelpOptions(trigger_characters=["$"])
    )
    def on_signature_help(params: types.SignatureHelpParams) -> types.SignatureHelp | None:
        if not (buffer := session.visit(params.text_document, params.position.line)):
            return None
        view, line, column = buffer.locate(params.position)
        if not (found := signature(view.context, line, column)):
            return None
        label = "  ".join(each.label for each in found.parameters)
        parameters = [
            types.ParameterInformation(each.label, each.about or None) for each in found.parameters
        ]
        return types.SignatureHelp(
            [types.SignatureInformation(label, parameters=parameters)], 0, found.current
        )

    @server.feature(types.TEXT_DOCUMENT_INLAY_HINT)
    async def on_inlay_hint(params: types.InlayHintParams) -> Json | None:
        if not (buffer := session.buffers.get(params.text_document.uri)):
            return None
        indexes = buffer.indexes_in(params.range)
        if len(indexes) > _MOST_HINTED_RECORDS:
            near = buffer.around_focus(_MOST_HINTED_RECORDS)
            work = buffer.when_idle(near if near[0] in indexes else indexes[:_MOST_HINTED_RECORDS])
        else:
            work = buffer.when_idle(indexes)
        lines = range(params.range.start.line, params.range.end.line + 1)
        return Json(
            json.dumps(
                [
                    hint
                    async for index in work
                    for hint in _hints(session.options, buffer.view(index), lines)
                ]
            )
        )


def _reopens_completion(capabilities: types.ClientCapabilities) -> bool:
    own = capabilities.experimental
    return isinstance(own, dict) and own.get("reopensCompletion") is True


def _item(
    abilities: Abilities, view: View, line: int, column: int, rank: int, choice: Choice
) -> dict[str, Any]:
    text = view.context.record.field(line).text

    def as_edit(replacement: Replacement) -> dict[str, Any]:
        start, end = (view.units.to_client(text, each) for each in replacement[:2])
        return {
            "range": line_range(view.first_line + line, start, end),
            "newText": replacement.text,
        }

    typed = text[choice.edit.start : column]
    item: dict[str, Any] = {
        "label": choice.label,
        "kind": _KINDS[choice.kind],
        "detail": choice.meaning,
        "sortText": f"{rank:04}",
        # The client filters by what was typed, which need not be how the label starts.
        "filterText": choice.label if choice.label.startswith(typed) else f"{typed} {choice.label}",
        "textEdit": as_edit(choice.edit),
        "data": {"replacesAfterCursor": text[column : choice.edit.end]},
    }
    if choice.snippet and abilities.snippets:
        item["textEdit"]["newText"] = choice.snippet
        item["insertTextFormat"] = types.InsertTextFormat.Snippet
    if choice.leads_on:
        item["command"] = {"title": "Suggest", "command": "editor.action.triggerSuggest"}
    if abilities.label_details:
        item["labelDetails"] = {"description": choice.meaning}
    if choice.about:
        item["documentation"] = choice.about
    if choice.other_edits:
        item["additionalTextEdits"] = [as_edit(each) for each in choice.other_edits]
    return item


def _hints(options: Options, view: View, lines: range) -> list[dict[str, Any]]:
    kinds = [hints.name_hints] * options.field_name_hints + [
        hints.position_hints
    ] * options.fixed_field_hints
    kinds.append(class_hints)
    fields = view.context.record.fields
    return [
        {
            "position": {
                "line": view.first_line + line,
                "character": view.units.to_client(fields[line].text, hint.column),
            },
            "label": hint.label,
            "tooltip": hint.tooltip,
            "paddingLeft": True,
        }
        for line in range(len(fields))
        if view.first_line + line in lines
        for kind in kinds
        for hint in kind(view.context, line)
    ]
