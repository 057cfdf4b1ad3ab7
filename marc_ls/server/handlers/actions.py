"""Code actions: the requests for them, and those that fix findings."""

from collections.abc import Callable, Iterator
from itertools import accumulate
from typing import Any

from lsprotocol import types
from pygls.exceptions import JsonRpcContentModified, JsonRpcInvalidParams

from marc_ls.ide.pasting import rewrite_paste
from marc_ls.lint.finding import Finding
from marc_ls.lint.fixes import fix_record, is_safe
from marc_ls.lint.rules import RULES
from marc_ls.project.errors import JobError
from marc_ls.project.settings.editing import ignore_rule_for_tag
from marc_ls.server.buffer import Buffer
from marc_ls.server.diagnostics import as_diagnostics
from marc_ls.server.session import ActionSource, Session
from marc_ls.syntax.edits import line_edits
from marc_ls.syntax.head import LEADER
from marc_ls.syntax.splitting import split_lines

FIX_ALL = "source.fixAll.marc-ls"
QUICK_FIX, REWRITE, EXTRACT = "quickfix", "refactor.rewrite", "refactor.extract"
WHOLE_FILE = "source"
IGNORE_RULE, APPLY_EDIT = "marc-ls.ignoreRule", "marc-ls.applyEdit"
FIX_FILE = "marc-ls.fixFile"
_MOST_FINDINGS = 20
_SHORT_FILE = 20_000  # Characters.


def register(session: Session) -> None:
    server = session.server
    session.action_sources += [
        ActionSource(QUICK_FIX, _pasted_record),
        ActionSource(QUICK_FIX, _quick_fixes),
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
            # Editors ask for actions whenever the cursor moves, so much work waits for a command.
            is_wanted_now = _is_short(buffer) or any(kind.startswith(WHOLE_FILE) for kind in only)
            actions = [await on_resolve(a) if is_wanted_now else _as_command(a) for a in actions]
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

    # pygls takes the type of a first argument for a class, which fails for dict[...] on 3.13.
    @server.command(FIX_FILE)
    async def on_fix_file(later: Any) -> None:
        if edit := (await on_resolve(types.CodeAction("", data=later))).edit:
            await on_apply_edit(edit)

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


def _quick_fixes(
    session: Session, buffer: Buffer, selection: types.Range
) -> Iterator[types.CodeAction]:
    """For the findings on the selected lines of one record, those under the cursor first."""
    view, line, column = buffer.locate(selection.start)
    entry = buffer.document.entries[view.number]
    selected = range(line, selection.end.line - view.first_line + 1)
    findings = [each for each in buffer.ledger.findings(entry) if _concerns(each, selected)]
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


def _concerns(finding: Finding, lines: range) -> bool:
    """A fault is blamed on the leader, but the cursor is on the line that brought it about."""
    return finding.line in lines or (finding.tag == LEADER and finding.related in lines)


def _pasted_record(
    session: Session, buffer: Buffer, selection: types.Range
) -> Iterator[types.CodeAction]:
    view, line, _ = buffer.locate(selection.start)
    if edits := rewrite_paste(view.context.record, line, buffer.ledger.checker):
        edit = session.workspace_edit(buffer, view.text_edits(edits))
        title = "Rewrite all these pasted lines as mnemonic text"
        # VS Code lists an action that mends no diagnostic after those that do.
        entry = buffer.document.entries[view.number]
        findings = [f for f in buffer.ledger.findings(entry) if f.line == line and f.fix][:1]
        mended = as_diagnostics(buffer, session.abilities, entry, findings)
        about = list(map(session.protocol.as_diagnostic, mended))
        yield types.CodeAction(title, QUICK_FIX, about, is_preferred=True, edit=edit)


def _fix_all(session: Session, buffer: Buffer, _: types.Range) -> Iterator[types.CodeAction]:
    yield types.CodeAction("Apply every safe fix in this file", FIX_ALL, data=_later(buffer, None))


def _later(buffer: Buffer, rule: str | None) -> dict[str, Any]:
    return {"uri": buffer.uri, "version": buffer.version, "rule": rule}


def _is_short(buffer: Buffer) -> bool:
    lengths = accumulate(len(entry.text) for entry in buffer.document.entries)
    return all(length <= _SHORT_FILE for length in lengths)


def _as_command(action: types.CodeAction) -> types.CodeAction:
    if action.data:
        action.command = types.Command(action.title, FIX_FILE, arguments=[action.data])
        action.data = None
    return action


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
