"""MARC 21 Classification records, in any of the formats that `check` reads."""

from marc_ls.project.files.batches import read_batches
from marc_ls.project.files.sources import Source
from marc_ls.project.schemes.entries import DamagedSchemeError, Entries, Entry
from marc_ls.schemes.shelving import table_prefix
from marc_ls.syntax.field import Field
from marc_ls.syntax.mnemonics import readable
from marc_ls.syntax.record import Record

_INVALID_NUMBER = ("d", "e")  # In 008/08: completely invalid, and obsolete.


def read_records(source: Source) -> Entries:
    for batch in read_batches(source):
        if batch.entry and batch.entry.damage:
            raise DamagedSchemeError(f"has a record that cannot be read: {batch.entry.damage}")
        for text in batch.records():
            yield _entry(Record(text).fields)


def _entry(fields: list[Field]) -> Entry | None:
    heading = next((field for field in fields if field.tag == "153"), None)
    if heading is None:
        return None
    fixed = next((field.data for field in fields if field.tag == "008"), "")
    table = table_prefix(heading.value("z").strip())
    notation = table + _span(heading, "a", "c")
    return Entry(
        notation,
        " ".join(_values(heading, "j")),
        name=notation,
        parent=table + _span(heading, "e", "f"),
        above=_values(heading, "hk"),
        note=" ".join(
            text for field in fields if field.tag == "680" for text in _values(field, "iact")
        ),
        terms=[
            text for field in fields if "700" <= field.tag <= "754" for text in _values(field, "a")
        ],
        is_usable=fixed[8:9] not in _INVALID_NUMBER,
    )


def _span(field: Field, first: str, last: str) -> str:
    """Where the subfields repeat, the last pair is the narrowest."""
    ends: list[str] = []
    for subfield in field.each(first + last):
        value = readable(subfield.value).strip()
        ends = [value] if subfield.code == first else [*ends[:1], value]
    return "-".join(ends)


def _values(field: Field, codes: str) -> list[str]:
    return [readable(subfield.value).strip() for subfield in field.each(codes)]
