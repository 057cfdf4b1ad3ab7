"""What a record holds at a place, as plain text."""

from marc_ls.batch.draft import Draft
from marc_ls.syntax.field import Field, Subfield
from marc_ls.syntax.head import Kind
from marc_ls.syntax.places import Place


def values_at(draft: Draft, place: Place) -> list[str]:
    return [value for field in draft.fields(place) for value in values_in(draft, field, place)]


def values_in(draft: Draft, field: Field, place: Place) -> list[str]:
    """A whole data field has one value: its subfields, with a space between each two."""
    head, spelling = field.head, draft.spelling(field, place)
    if place.indicator is not None:
        return [head.indicators[place.indicator]] if head.indicators else []
    if head.kind is Kind.DATA:
        values = [spelling.read(each.value) for each in subfields_at(field, place)]
        if not place.is_field:
            return values
        uncoded = spelling.read(field.text[head.data_start :]) if not values else ""
        return [uncoded or " ".join(values)]
    data = spelling.read(field.text[head.data_start :])
    if span := place.positions:
        is_there = len(data) >= span.stop
        return [data[span.start : span.stop].replace("#", " ")] if is_there else []
    return [] if place.code else [data]


def subfields_at(field: Field, place: Place) -> list[Subfield]:
    if place.is_field:
        return field.subfields
    return field.each(place.code) if place.code and place.code in field.codes else []
