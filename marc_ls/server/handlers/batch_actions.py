"""The code actions that take one line's field or finding to every record, and the saved tasks."""

import re
from collections.abc import Iterator

from lsprotocol import types

from marc_ls.batch.causes import cause_of
from marc_ls.batch.draft import Draft, Origin
from marc_ls.batch.values import values_in
from marc_ls.server.buffer import Buffer
from marc_ls.server.handlers import batch_commands as commands
from marc_ls.server.handlers.actions import EXTRACT, REWRITE, WHOLE_FILE
from marc_ls.server.session import ActionSource, Session
from marc_ls.syntax.field import Field
from marc_ls.syntax.head import LEADER, Kind
from marc_ls.syntax.places import Place

_MOST_FINDINGS = 5


def register(session: Session) -> None:
    session.action_sources += [
        ActionSource(REWRITE, _in_every_record),
        ActionSource(EXTRACT, _extracts),
        ActionSource(WHOLE_FILE, _on_whole_file),
    ]


def _in_every_record(
    session: Session, buffer: Buffer, selection: types.Range
) -> Iterator[types.CodeAction]:
    draft, field = _field_at(buffer, selection)
    if not _is_in_batch(buffer, field):
        return
    tag = field.tag
    steps: dict[str, dict[str, object]] = {f"Delete {tag} in every record": {"delete": tag}}
    if not field.head.defects and len(draft.lines_of(field)) == 1:
        if where := _same_field(draft, field):
            steps[f"Delete only each {tag} that reads like this"] = {"delete": tag, "where": where}
        steps[f"Add this {tag} to every record"] = {"add": field.text}
    for title, step in steps.items():
        yield _action(title, REWRITE, commands.EDIT, buffer, {"steps": [step]})


def _extracts(
    session: Session, buffer: Buffer, selection: types.Range
) -> Iterator[types.CodeAction]:
    draft, field = _field_at(buffer, selection)
    entries = buffer.document.entries
    choices: dict[str, dict[str, object]] = {}
    if _is_in_batch(buffer, field):
        choices[field.tag] = {"where": [f"has {field.tag}"], "label": field.tag}
    findings = buffer.ledger.findings(entries[buffer.document.index_at(selection.start.line)])
    here = [each for each in findings if each.line == field.line and len(entries) > 1]
    for finding in here[:_MOST_FINDINGS]:
        rule, cause = finding.rule, cause_of(draft.text, finding)
        choices.setdefault(f"this finding ({rule})", {"rule": rule, "cause": cause, "label": rule})
    for what, choice in choices.items():
        title = f"Open the records that have {what} as a new file"
        yield _action(title, EXTRACT, commands.EXTRACT, buffer, choice)


def _on_whole_file(
    session: Session, buffer: Buffer, selection: types.Range
) -> Iterator[types.CodeAction]:
    for name in session.config_of(buffer.uri).tasks:
        yield _action(f"Run the task {name}", WHOLE_FILE, commands.EDIT, buffer, {"task": name})
    if len(buffer.document.entries) > 1 and buffer.ledger.totals["error"]:
        title = "Set aside the records with errors, in a new file"
        choice = {"where": ["finding error"], "label": "errors", "remove": True}
        yield _action(title, WHOLE_FILE, commands.EXTRACT, buffer, choice)


def _field_at(buffer: Buffer, selection: types.Range) -> tuple[Draft, Field]:
    view, line, _ = buffer.locate(selection.start)
    record = view.context.record
    return Draft(record.text, Origin(buffer.ledger.checker)), record.field(line)


def _is_in_batch(buffer: Buffer, field: Field) -> bool:
    """A tag such as 9XX, in a record, would be read as a pattern."""
    is_field = field.tag not in ("", LEADER) and field.head.kind is not Kind.PASTED
    return is_field and len(buffer.document.entries) > 1 and not Place(field.tag).is_pattern


def _same_field(draft: Draft, field: Field) -> list[str]:
    """The conditions that only such a field meets."""
    tag = field.tag
    [value] = values_in(draft, field, Place(tag))
    if not value.strip() or not all(map(str.isalnum, field.codes)) or not field.codes.isascii():
        return []
    return [
        f"{tag} matches ^{re.escape(value)}$",
        *(f"{tag}^{n} is {each}" for n, each in enumerate(field.head.indicators, 1)),
        *(f"has {tag}${code}" for code in sorted(set(field.codes))),
    ]


def _action(title: str, kind: str, command: str, buffer: Buffer, job: object) -> types.CodeAction:
    return types.CodeAction(
        title, kind, command=types.Command(title, command, arguments=[buffer.uri, job])
    )
