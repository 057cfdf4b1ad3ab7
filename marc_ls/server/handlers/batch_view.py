"""What VS Code's Batch view lists: a file's causes, its fields and its tasks."""

from typing import Any

from marc_ls.batch.causes import Cause, Causes
from marc_ls.batch.counting import Counting
from marc_ls.batch.draft import Draft, Origin
from marc_ls.server.buffer import Buffer
from marc_ls.server.session import Session
from marc_ls.standard.formats import Format

_MOST_CAUSES = 500


def register(session: Session) -> None:
    @session.server.feature("marc-ls/batch")
    async def on_batch(params: Any) -> dict[str, object] | None:
        if not (buffer := session.buffers.get(params.textDocument.uri)):
            return None
        entries, checker = buffer.document.entries, buffer.ledger.checker
        causes, counting, with_errors = Causes(), Counting(), 0
        async for index in buffer.when_idle(range(len(entries))):
            draft = Draft(entries[index].text, Origin(checker))
            if entries[index].has_leader or not draft.record.is_empty:
                findings = buffer.ledger.findings(entries[index])
                causes.add(draft.text, findings, index + 1)
                counting.add(draft)
                with_errors += any(each.severity == "error" for each in findings)
        marc_format = checker.format_of(entries[0].text)
        return {
            "records": counting.records,
            "recordsWithErrors": with_errors,
            "causes": [_cause(buffer, each) for each in causes.commonest()[:_MOST_CAUSES]],
            "fields": [
                each._asdict() | {"name": _name(marc_format, each.key)}
                for each in counting.counts()
            ],
            "tasks": list(session.config_of(buffer.uri).tasks),
        }


def _cause(buffer: Buffer, cause: Cause) -> dict[str, object]:
    example = cause.example
    return {
        "cause": cause.sentence,
        "rule": cause.rule,
        "severity": cause.severity,
        "tag": example.finding.tag,
        "findings": cause.findings,
        "records": cause.records,
        "fixable": cause.fixable,
        "line": buffer.document.first_line(example.record - 1) + example.finding.line,
    }


def _name(marc_format: Format, key: str) -> str:
    definition = marc_format.field(key[:3])
    if len(key) == 3:
        return definition.name
    subfield = definition.subfields.get(key[4:])
    return subfield.name if subfield else ""
