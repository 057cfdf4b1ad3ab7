"""Baseline files: the findings that a library has decided to live with."""

import json
from collections import Counter

from marc_ls.lint.finding import Finding
from marc_ls.lint.identity import Baseline, FindingKey, finding_key, record_key
from marc_ls.project.errors import JobError, explained
from marc_ls.project.files.writing import replacing
from marc_ls.syntax.record import Record

VERSION = 1


def read_baseline(path: str) -> Baseline:
    with explained(path, "read"), open(path, "rb") as file:
        data = file.read()
    try:
        content = json.loads(data)
        if content["version"] != VERSION:
            raise JobError(
                f"{path} is a baseline of version {content['version']!r}, "
                "which this marc-ls does not know: upgrade it."
            )
        return {
            record: {
                (each["rule"], each["tag"], each["text"]): int(each["count"]) for each in findings
            }
            for record, findings in content["records"].items()
        }
    except json.JSONDecodeError as error:
        raise JobError(
            f"{path} is not a baseline: its JSON is damaged at line {error.lineno}."
        ) from None
    except (KeyError, TypeError, ValueError, AttributeError, RecursionError, OverflowError):
        raise JobError(f"{path} is not a baseline: make one with --write-baseline.") from None


class BaselineWriter:
    def __init__(self) -> None:
        self._records: dict[str, Counter[FindingKey]] = {}

    def add(self, text: str, findings: list[Finding]) -> None:
        record = Record(text)
        known = self._records.setdefault(record_key(record), Counter())
        # Records that share an identity share an entry, with room for the worst of them.
        known |= Counter(finding_key(record, finding) for finding in findings)

    def write(self, path: str) -> None:
        """One sorted line for each record, so that version control shows what changed."""
        lines = []
        for record, known in sorted(self._records.items()):
            findings = [
                {"rule": rule, "tag": tag, "text": text, "count": count}
                for (rule, tag, text), count in sorted(known.items())
            ]
            lines.append(f"  {json.dumps(record)}: {json.dumps(findings)}")
        body = ",\n".join(lines)
        with replacing(path) as file:
            file.write(f'{{"version": {VERSION},\n "records": {{\n{body}\n}}}}\n'.encode())
