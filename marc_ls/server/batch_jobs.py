"""Batch jobs on an open document, in slices."""

import os
from collections.abc import AsyncIterator, Mapping, Sequence
from itertools import chain, count
from typing import Any

from lsprotocol import types

from marc_ls.batch.causes import cause_of
from marc_ls.batch.conditions import Condition, all_hold, parse_conditions
from marc_ls.batch.draft import Draft, Origin
from marc_ls.batch.editing import Editing
from marc_ls.batch.steps import Step
from marc_ls.lint.engine import Checker
from marc_ls.lint.rule import Reads
from marc_ls.lint.rules import RULES
from marc_ls.project.files.exporting import mnemonic_bytes
from marc_ls.project.files.writing import replacing
from marc_ls.project.running.picking import with_rules_named
from marc_ls.project.settings.config import Config
from marc_ls.server.buffer import Buffer
from marc_ls.syntax.edits import line_edits
from marc_ls.syntax.splitting import CTRL_Z, split_lines

# By a record's index, its new text.
NewTexts = dict[int, str]
# Editors are slow to take more, and send each back as a change of its own.
_MOST_SEPARATE_EDITS = 500


async def edited(buffer: Buffer, editing: Editing) -> NewTexts:
    texts = {}
    async for index, draft in drafts(buffer, editing.conditions, editing.steps):
        if (text := editing.apply(draft, index + 1).text) != draft.text:
            texts[index] = text
    return texts


async def picked(buffer: Buffer, choice: Mapping[str, Any]) -> list[int]:
    """The records that meet the conditions in `where`, or that have this `rule` and `cause`."""
    conditions, rule = parse_conditions(choice.get("where", ())), choice.get("rule")

    def has_cause(index: int, draft: Draft) -> bool:
        findings = buffer.ledger.findings(buffer.document.entries[index])
        return any(
            each.rule == rule and cause_of(draft.text, each) == choice.get("cause")
            for each in findings
        )

    return [
        index
        async for index, draft in drafts(buffer, conditions)
        if (not rule or has_cause(index, draft)) and all_hold(conditions, draft)
    ]


async def drafts(
    buffer: Buffer, conditions: Sequence[Condition] = (), steps: Sequence[Step] = ()
) -> AsyncIterator[tuple[int, Draft]]:
    """Each record with its index, and with what the ledger has found where the job asks for it."""
    document, checker = buffer.document, buffer.ledger.checker
    settings = with_rules_named(Config(settings=checker.settings), conditions, steps).settings
    has_all_rules = all(
        settings.severity_of(rule, "") == checker.settings.severity_of(rule, "")
        for rule in RULES.values()
    )
    origin = Origin(checker if has_all_rules else Checker(settings), document.has_leaders)
    wants_findings = any(each.finding for each in conditions) or any(
        step.action == "fix" for step in steps
    )
    async for index in buffer.in_slices(range(len(document.entries))):
        entry = document.entries[index]
        draft = Draft(entry.text, origin)
        if wants_findings:
            findings = buffer.ledger.findings(entry)
            draft.file_findings = [f for f in findings if RULES[f.rule].reads is Reads.FILE]
            if has_all_rules:
                draft.own_findings = [f for f in findings if f not in draft.file_findings]
        if entry.has_leader or not draft.record.is_empty:
            yield index, draft


def text_edits(buffer: Buffer, texts: NewTexts) -> list[types.TextEdit]:
    entries = buffer.document.entries
    if len(texts) > _MOST_SEPARATE_EDITS or "" in texts.values():
        first, last = min(texts), max(texts)
        text = "".join(texts.get(n, entries[n].text) for n in range(first, last + 1))
        view = buffer.view(last)
        lines = view.context.record.lines
        start = types.Position(buffer.document.first_line(first), 0)
        # A final Ctrl-Z is in no line, and stays.
        end = view.position(len(lines) - 1, len(lines[-1]))
        return [types.TextEdit(types.Range(start, end), text.removesuffix(CTRL_Z))]
    return [
        edit
        for index, text in texts.items()
        for edit in buffer.view(index).text_edits(
            line_edits(split_lines(entries[index].text), split_lines(text))
        )
    ]


def write_beside(document: str, label: str, texts: Sequence[str]) -> str:
    """To a file that was not there before. Gives its path."""
    stem = f"{os.path.splitext(document)[0]}-{label}"
    names = chain([f"{stem}.mrk"], (f"{stem}-{number}.mrk" for number in count(2)))
    path = next(name for name in names if not os.path.lexists(name))
    with replacing(path) as file:
        file.writelines(map(mnemonic_bytes, texts))
    return path
