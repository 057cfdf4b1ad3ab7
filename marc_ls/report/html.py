"""One self-contained page. Records are written into it as data, which its script draws."""

from base64 import b64encode
from gzip import compress
from hashlib import sha256
from html import escape
from importlib.resources import files
from json import dumps
from string import Template
from typing import TextIO

from marc_ls import __version__
from marc_ls.lint.rules import RULES
from marc_ls.project.running.results import RecordResult, Summary
from marc_ls.report.description import shorten
from marc_ls.report.reporter import Reporter
from marc_ls.report.terminal import closing_lines, inert, top_causes

# A full batch is compressed, so that a large report can still be sent by email.
_BATCH_BYTES = 1_000_000


class Report(Reporter):
    def __init__(self, out: TextIO, color: bool) -> None:
        super().__init__(out, color)
        self._batch: list[bytes] = []
        self._batch_bytes = 0
        style, self._script = _asset("css"), _asset("js")
        opening, _, self._closing = _asset("html").partition("<!-- records -->\n")
        hashes = {"style_hash": _hash(style), "script_hash": _hash(self._script)}
        out.write(Template(opening).substitute(hashes, style=style, version=__version__))

    def add(self, result: RecordResult) -> None:
        self._batch.append(_as_json(_record(result, self.count_causes(result))))
        self._batch_bytes += len(self._batch[-1])
        if self._batch_bytes >= _BATCH_BYTES:
            packed = b64encode(compress(self._take_batch(), compresslevel=6, mtime=0)).decode()
            self.out.write(f'<script class="records" type="application/gzip">{packed}</script>\n')

    def finish(self, summary: Summary) -> None:
        rules = sorted({rule for rule, _ in summary.by_rule})
        facts = {
            "files": summary.files,
            "records": summary.records,
            "fixed": summary.fixed,
            "failures": summary.failures,
            "manuals": {rule: RULES[rule].manual for rule in rules},
        }
        self.out.write(
            Template(self._closing).substitute(
                records=self._take_batch().decode(),
                summary=_as_json(facts).decode(),
                plain_summary=escape(top_causes(self.causes, False) + _plain_summary(summary)),
                script=self._script,
            )
        )

    def _take_batch(self) -> bytes:
        batch, self._batch, self._batch_bytes = self._batch, [], 0
        return b"[" + b",\n".join(batch) + b"]"


def _record(result: RecordResult, causes: list[str]) -> dict[str, object]:
    return {
        "path": "standard input" if result.path == "-" else inert(result.path),
        "number": result.number,
        "id": result.control_number and shorten(result.control_number),
        "firstLine": result.first_line + 1 if result.is_mnemonic_file else None,
        "text": result.text,
        "findings": [
            {
                "line": finding.line,
                "start": finding.start,
                "end": finding.end,
                "rule": finding.rule,
                "severity": finding.severity,
                "tag": finding.tag and inert(finding.tag),
                "message": shorten(finding.message),
                "cause": cause,
                "fix": finding.fix and shorten(finding.fix.title),
            }
            for finding, cause in zip(result.findings, causes, strict=True)
        ],
    }


def _as_json(value: object) -> bytes:
    """With no `<` to end its script element. A lone surrogate becomes its JSON escape."""
    text = dumps(value, ensure_ascii=False, separators=(",", ":"))
    return text.replace("<", "\\u003c").encode("utf-8", "backslashreplace")


def _plain_summary(summary: Summary) -> str:
    """For the previews of mail programs and shared drives, which run no script."""
    lines = [*closing_lines(summary).splitlines(), *map(inert, summary.failures), ""]
    for (rule, severity), count in sorted(summary.by_rule.items(), key=lambda item: -item[1]):
        lines.append(f"{count:7,}  {severity:7}  {rule}: {RULES[rule].summary}")
    return "\n".join(lines)


def _asset(extension: str) -> str:
    return files("marc_ls.report").joinpath(f"html_page.{extension}").read_text(encoding="utf-8")


def _hash(source: str) -> str:
    """How the page's security policy names the only style and script that it allows."""
    return f"sha256-{b64encode(sha256(source.encode()).digest()).decode()}"
