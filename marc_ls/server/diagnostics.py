"""Findings as the protocol's diagnostics, in plain dicts: hundreds are sent on every keystroke."""

import json
from typing import Any

from marc_ls.lint.engine import in_order
from marc_ls.lint.finding import RANK, SEVERITIES, Finding
from marc_ls.lint.identity import finding_key
from marc_ls.server.buffer import Buffer
from marc_ls.server.client import Abilities
from marc_ls.server.document import Entry, order_of
from marc_ls.standard.wording import counted
from marc_ls.syntax.head import LEADER
from marc_ls.syntax.record import Record
from marc_ls.syntax.splitting import count_line_ends, split_lines

Diagnostic = dict[str, Any]
SOURCE = "marc-ls"
_GENERAL_HELP = "https://www.loc.gov/marc/bibliographic/"
_DEPRECATED = 2
_DUPLICATE = "duplicate-control-number"
_OF_MISSING_FIELDS = ("missing-field", "level-field-missing", "unmet-requirement")
_encode = json.JSONEncoder(separators=(",", ":"), check_circular=False).encode


class DiagnosticsWriter:
    """Most of what is sent after a keystroke was sent before it, so that JSON is kept."""

    def __init__(self, buffer: Buffer, abilities: Abilities) -> None:
        self._buffer = buffer
        self._abilities = abilities
        self._sent: dict[tuple[Entry, int, Finding], str] = {}

    def write(self, limit: int) -> str:
        """A JSON array."""
        buffer, document = self._buffer, self._buffer.document
        chosen: dict[Entry, list[Finding]] = {}
        for entry, finding in buffer.ledger.select(limit, buffer.focus):
            chosen.setdefault(entry, []).append(finding)
        before, self._sent, pieces = self._sent, {}, []
        for entry in sorted(chosen, key=order_of):
            first_line, findings = (
                document.first_line(document.index_of(entry)),
                in_order(chosen[entry]),
            )
            keys = [(entry, first_line, finding) for finding in findings]
            # A duplicate points into another record, which may have moved.
            if all(key in before and key[2].rule != _DUPLICATE for key in keys):
                written = [before[key] for key in keys]
            else:
                written = list(
                    map(_encode, as_diagnostics(buffer, self._abilities, entry, findings))
                )
            self._sent.update(zip(keys, written, strict=True))
            pieces += written
        if buffer.ledger.totals.total() > len(pieces):
            pieces.append(_encode(_totals(buffer, len(pieces))))
        return f"[{','.join(pieces)}]"


def _totals(buffer: Buffer, shown: int) -> Diagnostic:
    ledger = buffer.ledger
    totals = ", ".join(counted(ledger.totals[severity], severity) for severity in SEVERITIES)
    message = (
        f"This file has {totals}{' so far' if ledger.unchecked else ''}. Only {shown:,} are shown: "
        "those near the cursor, then the most severe"
    )
    return {
        "range": line_range(0, 0, 0),
        "severity": 3,
        "code": "more-findings",
        "source": SOURCE,
        "message": message,
    }


def as_diagnostics(
    buffer: Buffer, abilities: Abilities, entry: Entry, findings: list[Finding]
) -> list[Diagnostic]:
    document = buffer.document
    first_line = document.first_line(document.index_of(entry))
    lines = None if entry.text.isascii() else split_lines(entry.text)
    marc_format = buffer.ledger.checker.format_of(entry.text)
    diagnostics = []
    for finding in findings:
        start, end = finding.start, finding.end
        if lines:
            start, end = (
                document.units.to_client(lines[finding.line], column) for column in (start, end)
            )
        diagnostic: Diagnostic = {
            "range": line_range(first_line + finding.line, start, end),
            "severity": RANK[finding.severity] + 1,
            "code": finding.rule,
            "source": SOURCE,
            "message": finding.message,
        }
        if abilities.help_links:
            url = marc_format.field(_subject_of(finding, entry)).url
            diagnostic["codeDescription"] = {"href": url or _GENERAL_HELP}
        if abilities.diagnostic_tags and finding.rule.startswith("obsolete-"):
            diagnostic["tags"] = [_DEPRECATED]
        if abilities.related_information and (
            other := _other_end(buffer, entry, finding, first_line)
        ):
            location = {"uri": buffer.uri, "range": line_range(other[0], 0, 4)}
            diagnostic["relatedInformation"] = [{"location": location, "message": other[1]}]
        diagnostics.append(diagnostic)
    return diagnostics


def _subject_of(finding: Finding, entry: Entry) -> str:
    """The tag whose page helps. The finding of a missing field sits on the leader."""
    if finding.tag == LEADER and finding.rule in _OF_MISSING_FIELDS:
        _, _, named = finding_key(Record(entry.text), finding)
        return named.replace("X", "0") or LEADER
    return finding.tag or LEADER


def _other_end(
    buffer: Buffer, entry: Entry, finding: Finding, first_line: int
) -> tuple[int, str] | None:
    if finding.rule == _DUPLICATE:
        document, original = buffer.document, buffer.ledger.original_of(entry)
        line = count_line_ends(original.text[: max(0, original.text.find("=001"))])
        return document.first_line(
            document.index_of(original)
        ) + line, "The first record with this 001"
    return None if finding.related is None else (first_line + finding.related, "The other field")


def line_range(line: int, start: int, end: int) -> dict[str, dict[str, int]]:
    return {"start": {"line": line, "character": start}, "end": {"line": line, "character": end}}
