"""The index behind the one rule that looks across records."""

from collections import defaultdict

from marc_ls.standard.formats import Format
from marc_ls.syntax.record import Record

_BUCKETS = 16_384


def identity_of(record: Record, marc_format: Format, number: str | None) -> str | None:
    """What two records must share to be duplicates."""
    if not (number and record.leader):
        return None
    return f"{marc_format.name[:2]}{record.control_data('003').strip()} {number}"


class FirstSeen:
    """The first record with each identity. A dict would take five times the memory."""

    def __init__(self) -> None:
        self._buckets: dict[int, bytearray] = defaultdict(bytearray)

    def setdefault(self, identity: str, record_number: int) -> int:
        key = b"\n%b\r" % identity.encode("utf-8", "surrogatepass")
        bucket = self._buckets[hash(key) % _BUCKETS]
        start = bucket.find(key)
        if start < 0:
            bucket += key + b"%x" % record_number
            return record_number
        return int(bucket[start + len(key) :].partition(b"\n")[0], 16)
