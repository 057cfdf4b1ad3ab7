"""Code actions and formatting."""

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
from marc_ls.server.session import ActionSource, Session
from marc_ls.syntax.edits import Edit, line_edits
from marc_ls.syntax.formatting import formatting_edits
from marc_ls.syntax.splitting import split_lines

FIX_ALL = "source.fixAll.marc-ls"
QUICK_FIX, REWRITE, EXTRACT = "quickfix", "refactor.rewrite", "refactor.extract"
WHOLE_FILE = "source"
IGNORE_RULE, APPLY_EDIT = "marc-ls.ignoreRule", "marc-ls.applyEdit"
_MOST_FINDINGS = 20


def register(session: Session) -> None:
    server = session.server
    session.action_sources += [
        ActionSource(QUICK_FIX, _quick_fixes),
        ActionSource(REWRITE, _rewrites),
        ActionSource(FIX_ALL, _fix_all),
    ]

    @server.feature(
        types.TEXT_DOCUMENT_CODE_ACTION,
        types.CodeActionOptions(
            [QUICK_FIX, REWRITE, EXTRACT, WHOLE_FILE, FIX_ALL], resolve_provider=True
        ),
    )
    async def on_code_action(
        params: types.CodeActionParams,
    ) -> list[types.CodeAction | types.Command] | None:
        if not (buffer := session.visit(params.text_document, params.range.start.line)):
            return None
        only = [getattr(kind, "value", kind) for kind in params.context.only or ()]
        actions = [
            action
            for source in session.action_sources
            if not only or any(f"{source.kind}.".startswith(f"{kind}.") for kind in only)
            for action in source.offer(session, buffer, params.range)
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
        action.edit = session.workspace_edit(buffer, edits) if edits else None
        return action

    @server.command(IGNORE_RULE)
    def on_ignore_rule(uri: str, rule: str, tag: str) -> None:
        home, folder = session.home_of(uri), session.folder_for_settings(uri)
        is_tag = len(tag) == 3 and tag.isascii() and tag.isalnum()
        if not (home and folder and rule in RULES and is_tag):
            raise JsonRpcInvalidParams("This takes a file's URI, a rule and a tag.")
        try:
            ignore_rule_for_tag(home, folder, rule, tag)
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
            edit = session.workspace_edit(buffer, view.text_edits([finding.edit]))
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
    session: Session, buffer: Buffer, selection: types.Range
) -> Iterator[types.CodeAction]:
    view, line, _ = buffer.locate(selection.start)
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
                edit=session.workspace_edit(buffer, view.text_edits(edits)),
            )


def _fix_all(session: Session, buffer: Buffer, _: types.Range) -> Iterator[types.CodeAction]:
    yield types.CodeAction("Apply every safe fix in this file", FIX_ALL, data=_later(buffer, None))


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
