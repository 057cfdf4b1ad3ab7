"""Two limits in one field, of which the first must not lie beyond the second."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from marc_ls.forms.coordinate import degrees
from marc_ls.forms.scheme_date import year_of
from marc_ls.lint.rule import Faults, Reads, rule
from marc_ls.lint.scopes import defined, has
from marc_ls.lint.spans import on_value
from marc_ls.standard.model import FieldDefinition
from marc_ls.standard.wording import label, quote
from marc_ls.syntax.field import Field, Subfield
from marc_ls.syntax.patterns import pattern

_PERIODS = ("kl", "mn", "op", "qr", "st")
# Further apart, west and east are a map that goes round the far side of the globe.
_WIDEST_SLIP = 90
_LC_CLASS = pattern(r"([A-Z]{1,3})([0-9]{1,4}(?:\.[0-9]{1,6})?)")


class _Reversal(NamedTuple):
    first: Subfield
    second: Subfield
    relation: str  # Of the first to the second.


@rule("warning", Reads.FIELD, defined(lambda each: each.tag in _FINDERS) & has())
def reversed_range(field: Field, definition: FieldDefinition) -> Faults:
    r"""A map's limits are the wrong way round, or a period or a span of classes runs backwards.

    Faulty:
        =034  0\$aa$dW0740000$eW0730000$fN0400000$gN0410000
    Mended:
        =034  0\$aa$dW0740000$eW0730000$fN0410000$gN0400000
    """
    for first, second, relation in _FINDERS[definition.tag](field):
        message = (
            f"{label(field, definition)} ${first.code} {quote(first.value)} is {relation} "
            f"${second.code} {quote(second.value)}: swap them, or mend the one that is wrong"
        )
        yield on_value(first, message)


def _on_a_map(field: Field) -> Iterator[_Reversal]:
    for codes in ("fg", "jk", "de"):
        first, second = field.first(codes[0]), field.first(codes[1])
        if not (first and second):
            continue
        # A wrong hemisphere is the fault of one value.
        if not {first.value[:1], second.value[:1]}.isdisjoint("NS" if codes == "de" else "EW"):
            continue
        start, end = degrees(first.value), degrees(second.value)
        if start is None or end is None:
            continue
        if codes != "de" and -90 <= start < end <= 90:
            yield _Reversal(first, second, "south of")
        elif codes == "de" and 0 < start - end < _WIDEST_SLIP and max(start, -end) <= 180:
            yield _Reversal(first, second, "east of")


def _of_periods(field: Field) -> Iterator[_Reversal]:
    for codes in _PERIODS:
        if (first := field.first(codes[0])) and (second := field.first(codes[1])):
            start, end = year_of(first.value), year_of(second.value)
            if start is not None and end is not None and start > end:
                yield _Reversal(first, second, "later than")


def _of_a_range(field: Field) -> Iterator[_Reversal]:
    """In 033 and 045, first indicator 2 makes two dates a range."""
    dates = field.each("b" if field.value("b").startswith("d") else "a")
    if field.head.indicators.startswith("2") and len(dates) == 2:
        start, end = (each.value.removeprefix("d")[:8].rstrip("-") for each in dates)
        if (start + end).isdecimal() and start[: len(end)] > end[: len(start)]:
            yield _Reversal(dates[0], dates[1], "later than")


def _of_classes(field: Field) -> Iterator[_Reversal]:
    first, second = field.first("a"), field.first("b" if field.tag == "053" else "c")
    if first and second:
        start, end = _LC_CLASS.match(first.value), _LC_CLASS.match(second.value)
        if start and end and start[1] == end[1] and float(start[2]) > float(end[2]):
            yield _Reversal(first, second, "past")


_FINDERS: dict[str, Callable[[Field], Iterator[_Reversal]]] = {
    "034": _on_a_map,
    **dict.fromkeys(("053", "153"), _of_classes),
    **dict.fromkeys(("033", "045"), _of_a_range),
    **dict.fromkeys(("046", "368", "370", "371", "372", "373", "374", "375", "376"), _of_periods),
}
