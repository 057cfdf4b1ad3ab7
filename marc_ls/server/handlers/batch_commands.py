"""The commands that change or pull out many records. docs/editors.md lists their arguments."""

import os
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import islice
from typing import Any

from lsprotocol import types
from pygls.exceptions import JsonRpcException, JsonRpcInvalidParams

from marc_ls.batch.editing import Editing
from marc_ls.batch.errors import ArgumentError
from marc_ls.batch.fixing import fix_cause
from marc_ls.batch.steps import Step, parse_step
from marc_ls.convert.entries import ConversionError
from marc_ls.project.errors import JobError
from marc_ls.project.settings.editing import add_task_step
from marc_ls.project.settings.tasks import task_steps
from marc_ls.report.terminal import inert
from marc_ls.server.batch_jobs import NewTexts, edited, picked, text_edits, write_beside
from marc_ls.server.buffer import Buffer
from marc_ls.server.session import Session
from marc_ls.server.uris import uri_of
from marc_ls.standard.wording import counted

EDIT, PREVIEW = "marc-ls.editRecords", "marc-ls.previewEdit"
EXTRACT, SAVE_STEP = "marc-ls.extractRecords", "marc-ls.saveStep"
_RECORDS_IN_PREVIEW = 20


def register(session: Session) -> None:
    server = session.server

    @server.command(EDIT)
    async def on_edit(uri: str, job: dict[str, Any]) -> None:
        buffer = _buffer(session, uri)
        with _explaining():
            editing = _editing(session, buffer, job)
            if texts := await edited(buffer, editing):
                await _apply(session, buffer, texts)
        total = f"Changed {editing.changed:,} of {counted(editing.records, 'record')}"
        outcome = [f"{total}.", *(f"{line}." for line in editing.outcome())]
        _tell(session, outcome if texts else [], editing.warnings())

    @server.command(PREVIEW)
    async def on_preview(uri: str, job: dict[str, Any]) -> dict[str, object]:
        buffer = _buffer(session, uri)
        try:
            editing = _editing(session, buffer, job)
        except (ArgumentError, JobError) as error:
            return {"problem": str(error)}
        shown = dict(islice((await edited(buffer, editing)).items(), _RECORDS_IN_PREVIEW))
        return {
            "records": editing.records,
            "changed": editing.changed,
            "fields": sum(tally.fields for tally in editing.tallies),
            "warnings": editing.new_errors.warnings(),
            "before": [buffer.document.entries[index].text for index in shown],
            "after": list(shown.values()),
        }

    @server.command(EXTRACT)
    async def on_extract(uri: str, choice: dict[str, Any]) -> None:
        buffer, home = _buffer(session, uri), session.home_of(uri)
        with _explaining():
            if not home:
                raise JobError("Save this file first, so that the new one has a folder.")
            if not (indexes := await picked(buffer, choice)):
                return _tell(session, ["There is no such record in this file."])
            label = re.sub(r"[^0-9A-Za-z-]", "", str(choice.get("label", "")))[:40] or "records"
            path = write_beside(home, label, [buffer.document.entries[n].text for n in indexes])
            if choice.get("remove"):
                await _apply(session, buffer, dict.fromkeys(indexes, ""))
        verb = "Moved" if choice.get("remove") else "Copied"
        _tell(session, [f"{verb} {counted(len(indexes), 'record')} to {os.path.basename(path)}."])
        # After a move, the work goes on with the rest.
        if not choice.get("remove") and _shows_documents(session):
            shown = uri_of(path, session.options.file_system_root, uri)
            await server.window_show_document_async(
                types.ShowDocumentParams(shown, take_focus=True)
            )

    @server.command(SAVE_STEP)
    def on_save_step(uri: str, task: str, step: dict[str, Any]) -> None:
        home, folder = session.home_of(uri), session.folder_for_settings(uri)
        with _explaining():
            if not (home and folder):
                raise JobError("Save this file first, so that its settings have a folder.")
            parse_step(step)
            name = add_task_step(home, folder, task, step)
        session.reload_settings()
        _tell(session, [f"Saved the step to the task {task}, in {name}."])


def _editing(session: Session, buffer: Buffer, job: dict[str, Any]) -> Editing:
    match job:
        case {"task": str(name)}:
            return Editing(task_steps(session.config_of(buffer.uri), name))
        case {"rule": str(rule), "cause": str(cause)}:
            return Editing([Step("fix", (rule,), fix_cause(rule, cause), ())])
        case {"steps": list(tables)} if all(isinstance(each, dict) for each in tables):
            return Editing(list(map(parse_step, tables)))
    raise JsonRpcInvalidParams("This takes steps, a task, or a rule with a cause.")


async def _apply(session: Session, buffer: Buffer, texts: NewTexts) -> None:
    edit = session.workspace_edit(buffer, text_edits(buffer, texts))
    answer = await session.server.workspace_apply_edit_async(types.ApplyWorkspaceEditParams(edit))
    if not answer.applied:
        raise JobError("The text was left as it is, because the editor did not take the change.")


def _buffer(session: Session, uri: str) -> Buffer:
    if buffer := session.buffers.get(uri):
        return buffer
    raise JsonRpcInvalidParams("This takes the URI of an open file of records.")


@contextmanager
def _explaining() -> Iterator[None]:
    """Editors show the message of a command that fails."""
    try:
        yield
    except (ArgumentError, ConversionError, JobError) as error:
        raise JsonRpcException(str(error), types.LSPErrorCodes.RequestFailed) from None


def _tell(session: Session, sentences: list[str], warnings: Sequence[str] = ()) -> None:
    # VS Code would make a link of [text](command:...) from a record.
    message = inert(" ".join([*sentences, *warnings])).replace("](", "] (")
    kind = types.MessageType.Warning if warnings else types.MessageType.Info
    session.server.window_show_message(types.ShowMessageParams(kind, message))


def _shows_documents(session: Session) -> bool:
    window = session.server.client_capabilities.window
    return bool(window and window.show_document and window.show_document.support)
