"""The step that copies a field, or a value from one place to another."""

from functools import partial

from marc_ls.batch.arguments import place_from
from marc_ls.batch.draft import Draft
from marc_ls.batch.errors import ArgumentError
from marc_ls.batch.field_steps import require_like_fields, with_field
from marc_ls.batch.operation import Done, Operation, Picks, for_each_field
from marc_ls.batch.spelling import Spelling
from marc_ls.batch.value_steps import with_value
from marc_ls.batch.values import values_at, values_in
from marc_ls.syntax.field import Field
from marc_ls.syntax.head import LEADER, is_control_tag
from marc_ls.syntax.places import Place


def copy(old: str, new: str) -> Operation:
    source, target = place_from(old), place_from(new)
    if source == target:
        raise ArgumentError(f"{source} cannot be copied to itself: name another place.")
    if source.is_field and target.is_field:
        require_like_fields(source, target)
        return _copy_fields(source, target)
    if source.tag == target.tag and (target.code or target.width):
        return for_each_field(source, partial(_copied_within, source, target))
    if target.is_pattern or target == Place(LEADER) or _is_data_field(target):
        example = "LDR/06" if target.tag == LEADER else f"{target.tag.replace('X', '9')}$a"
        raise ArgumentError(f'A value cannot be copied to {target}: name a place like "{example}".')
    return _copy_values(source, target)


def _is_data_field(place: Place) -> bool:
    return place.is_field and not is_control_tag(place.tag)


def _copy_fields(source: Place, target: Place) -> Operation:
    def apply(draft: Draft, picks: Picks) -> Done:
        result, count = draft, 0
        for field in filter(picks, draft.fields(source)):
            if field.tag != target.tag and is_control_tag(field.tag) == is_control_tag(target.tag):
                _, *wrapped = (draft.record.lines[line] for line in draft.lines_of(field))
                result, added, _ = with_field(result, [_as_copy(field, target.tag), *wrapped])
                count += added
        return Done(result, count)

    return Operation(apply, source)


def _as_copy(field: Field, tag: str) -> str:
    """Without its $6, as an 880 stands for one field only."""
    line = field.text
    if (linkage := field.first("6")) and len(field.codes) > 1:
        line = line[: linkage.start] + line[linkage.end :]
    return f"={tag}  {line[field.head.indicators_start :]}"


def _copied_within(source: Place, target: Place, draft: Draft, field: Field) -> str | None:
    values = [value for value in values_in(draft, field, source) if value]
    if not values or len(draft.lines_of(field)) > 1:
        return field.text
    if not target.code:
        return with_value(draft, field, target, values[0])
    write, present = draft.spelling(field, target).write, values_in(draft, field, target)
    missing = [value for value in dict.fromkeys(values) if value not in present]
    return field.text + "".join(f"${target.code}{write(value)}" for value in missing)


def _copy_values(source: Place, target: Place) -> Operation:
    def apply(draft: Draft, picks: Picks) -> Done:
        fields = filter(picks, draft.fields(source))
        values = [each for field in fields for each in values_in(draft, field, source)]
        values = [value for value in values if value.strip() or target.width]
        if values and not target.code:
            return _set_once(draft, target, values[0])
        result, count = draft, 0
        for value in values:
            if value not in values_at(result, target):
                line = f"={target.tag}  \\\\${target.code}{Spelling(draft.is_marc8).write(value)}"
                result, added, _ = with_field(result, [line])
                count += added
        return Done(result, count)

    return Operation(apply, source)


def _set_once(draft: Draft, target: Place, value: str) -> Done:
    """For a control field, an indicator or a position, which holds one value."""
    if target.is_field and target.tag not in draft.record.present:
        written = Spelling(draft.is_marc8, is_fixed=True).write(value)
        return with_field(draft, [f"={target.tag}  {written}"])
    setting = for_each_field(target, lambda _, field: with_value(draft, field, target, value))
    return setting.apply(draft, lambda field: True)
