"""Code actions and formatting."""

import os
from collections.abc import Callable, Iterator
from typing import Any

from lsprotocol import types
from pygls.exceptions import JsonRpcContentModified, JsonRpcInvalidParams

from marc_ls.ide import reshaping
from marc_ls.lint.finding import Finding
from marc_ls.lint.fixes import fix_record, is_safe
from marc_ls.lint.rules import RULES
from marc_ls.project.errors import JobError
from marc_ls.project.settings.editing import ignore_rule_for_tag
from marc_ls.server.buffer import Buffer
from marc_ls.server.diagnostics import as_diagnostics
from marc_ls.server.session import Session
from marc_ls.syntax.edits import Edit, line_edits
from marc_ls.syntax.formatting import formatting_edits
from marc_ls.syntax.splitting import split_lines

FIX_ALL = "source.fixAll.marc-ls"
QUICK_FIX, REWRITE = "quickfix", "refactor.rewrite"
IGNORE_RULE, APPLY_EDIT = "marc-ls.ignoreRule", "marc-ls.applyEdit"
_MOST_FINDINGS = 20


def register(session: Session) -> None:
    server = session.server

    @server.feature(
        types.TEXT_DOCUMENT_CODE_ACTION,
        types.CodeActionOptions([QUICK_FIX, REWRITE, FIX_ALL], resolve_provider=True),
    )
    async def on_code_action(
        params: types.CodeActionParams,
    ) -> list[types.CodeAction | types.Command] | None:
        if not (buffer := session.visit(params.text_document, params.range.start.line)):
            return None
        only = [getattr(kind, "value", kind) for kind in params.context.only or ()]
        actions = [
            action
            for action in [
                *_quick_fixes(session, buffer, params.range),
                *_rewrites(session, buffer, params.range.start),
                _fix_all(buffer),
            ]
            if not only or any(f"{action.kind}.".startswith(f"{kind}.") for kind in only)
        ]
        if not session.abilities.resolves_edits:
            actions = [await on_resolve(action) for action in actions]
            actions = [action for action in actions if action.edit or action.command]
        if session.abilities.action_literals:
            return list(actions)
        return [
            action.command or types.Command(action.title, APPLY_EDIT, arguments=[action.edit])
            for action in actions
        ]

    @server.feature(types.CODE_ACTION_RESOLVE)
    async def on_resolve(action: types.CodeAction) -> types.CodeAction:
        if not isinstance(action.data, dict):
            return action
        buffer = session.buffers.get(action.data["uri"])
        if buffer is None or buffer.version != action.data["version"]:
            raise JsonRpcContentModified("The document has changed since this action was offered.")
        rule = action.data["rule"]
        edits = await _fixes_in_file(
            buffer, (lambda finding: finding.rule == rule) if rule else is_safe
        )
        action.edit = _workspace_edit(session, buffer, edits) if edits else None
        return action

    @server.command(IGNORE_RULE)
    def on_ignore_rule(uri: str, rule: str, tag: str) -> None:
        home = session.home_of(uri)
        if (
            home is None
            or rule not in RULES
            or not (len(tag) == 3 and tag.isascii() and tag.isalnum())
        ):
            raise JsonRpcInvalidParams("This takes a file's URI, a rule and a tag.")
        around = [
            folder
            for folder in session.folders().values()
            if home.startswith(os.path.join(folder, ""))
        ]
        try:
            ignore_rule_for_tag(
                home, max(around, key=len, default=os.path.dirname(home)), rule, tag
            )
        except JobError as error:
            session.show_error(error)
        session.reload_settings()

    @server.command(APPLY_EDIT)
    async def on_apply_edit(edit: types.WorkspaceEdit) -> None:
        await server.workspace_apply_edit_async(types.ApplyWorkspaceEditParams(edit))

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


def _quick_fixes(
    session: Session, buffer: Buffer, selection: types.Range
) -> Iterator[types.CodeAction]:
    """For the findings on the selected lines of one record, those under the cursor first."""
    view, line, column = buffer.locate(selection.start)
    entry = buffer.document.entries[view.number]
    findings = [
        each
        for each in buffer.ledger.findings(entry)
        if line <= each.line <= selection.end.line - view.first_line
    ]
    findings.sort(key=lambda each: not (each.line == line and each.start <= column <= each.end))
    del findings[_MOST_FINDINGS:]
    broader: dict[str, types.CodeAction] = {}
    for finding, diagnostic in zip(
        findings, as_diagnostics(buffer, session.abilities, entry, findings), strict=True
    ):
        about = [session.protocol.as_diagnostic(diagnostic)]
        if finding.fix and finding.edit:
            edit = _workspace_edit(session, buffer, view.text_edits([finding.edit]))
            yield types.CodeAction(
                finding.fix.title, QUICK_FIX, about, is_preferred=True, edit=edit
            )
            title = f"Fix every {finding.rule} in this file"
            broader[title] = types.CodeAction(
                title, QUICK_FIX, about, data=_later(buffer, finding.rule)
            )
        if finding.tag and session.home_of(buffer.uri):
            title = f"Ignore {finding.rule} for {finding.tag} (in marc-ls.toml)"
            command = types.Command(
                title, IGNORE_RULE, arguments=[buffer.uri, finding.rule, finding.tag]
            )
            broader[title] = types.CodeAction(title, QUICK_FIX, about, command=command)
    yield from broader.values()


def _rewrites(
    session: Session, buffer: Buffer, position: types.Position
) -> Iterator[types.CodeAction]:
    view, line, _ = buffer.locate(position)
    offers: dict[str, list[Edit]] = {
        "Add a linked 880": reshaping.add_linked_880(view.context, line),
        "Sort this record's fields": reshaping.sort_fields(view.context),
        "Convert this record's mnemonics to Unicode": reshaping.mnemonics_to_unicode(view.context),
    }
    for title, edits in offers.items():
        if edits:
            yield types.CodeAction(
                title,
                REWRITE,
                edit=_workspace_edit(session, buffer, view.text_edits(edits)),
            )


def _fix_all(buffer: Buffer) -> types.CodeAction:
    return types.CodeAction("Apply every safe fix in this file", FIX_ALL, data=_later(buffer, None))


def _later(buffer: Buffer, rule: str | None) -> dict[str, Any]:
    return {"uri": buffer.uri, "version": buffer.version, "rule": rule}


async def _fixes_in_file(
    buffer: Buffer, is_wanted: Callable[[Finding], bool]
) -> list[types.TextEdit]:
    document, edits = buffer.document, []
    async for index in buffer.in_slices(range(len(document.entries))):
        entry = document.entries[index]
        if any(each.fix and is_wanted(each) for each in buffer.ledger.findings(entry)):
            text, _ = fix_record(buffer.ledger.checker, entry.text, document.has_leaders, is_wanted)
            edits += buffer.view(index).text_edits(
                line_edits(split_lines(entry.text), split_lines(text))
            )
    return edits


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


def _workspace_edit(
    session: Session, buffer: Buffer, edits: list[types.TextEdit]
) -> types.WorkspaceEdit:
    if not session.abilities.versioned_edits:
        return types.WorkspaceEdit(changes={buffer.uri: edits})
    document = types.OptionalVersionedTextDocumentIdentifier(buffer.uri, buffer.version)
    return types.WorkspaceEdit(document_changes=[types.TextDocumentEdit(document, edits)])
