"""Names by which a CI service knows a finding again after lines and records have moved."""

from collections import Counter
from hashlib import sha256
from json import dumps

from marc_ls.lint.identity import finding_key, record_key
from marc_ls.project.running.results import RecordResult
from marc_ls.syntax.record import Record


class Fingerprints:
    """Unique within one report: findings that are otherwise alike are numbered as they come."""

    def __init__(self) -> None:
        self._seen: Counter[str] = Counter()

    def of(self, result: RecordResult, path: str) -> list[str]:
        """One for each finding. `path` must be the same on every machine."""
        record = Record(result.text)
        key = record_key(record)
        fingerprints = []
        for finding in result.findings:
            identity = _digest(path, key, *finding_key(record, finding))
            repeats = self._seen[identity]
            self._seen[identity] += 1
            fingerprints.append(_digest(identity, repeats) if repeats else identity)
        return fingerprints


def _digest(*parts: str | int) -> str:
    return sha256(dumps(parts).encode()).hexdigest()[:32]
