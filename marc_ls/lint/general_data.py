"""The 008 of a bibliographic record, for rules that hold other fields against it."""

from marc_ls.lint.finding import Fault
from marc_ls.syntax.record import Record


def trusted_008(record: Record) -> str:
    """Nothing if its positions cannot be trusted."""
    data = record.general_data
    return data if len(data) == 40 and record.leader else ""


def against_008(fault: Fault, record: Record) -> Fault:
    return fault._replace(related=record.first_line("008"))
