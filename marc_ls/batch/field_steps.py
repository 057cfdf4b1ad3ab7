"""The steps that take fields whole: delete, add, retag and sort."""

import re
from itertools import accumulate

from marc_ls.batch.arguments import place_from
from marc_ls.batch.draft import Draft
from marc_ls.batch.errors import ArgumentError
from marc_ls.batch.operation import Done, Operation, Picks, for_each_field
from marc_ls.batch.spelling import Spelling
from marc_ls.batch.values import subfields_at
from marc_ls.ide.context import Context
from marc_ls.ide.reshaping import sort_fields
from marc_ls.syntax.edits import apply_edits
from marc_ls.syntax.field import Field
from marc_ls.syntax.formatting import SPACING_FLAWS
from marc_ls.syntax.head import LEADER, Kind, is_control_tag
from marc_ls.syntax.linkage import partner_lines
from marc_ls.syntax.pasted import read_pasted
from marc_ls.syntax.places import Place


def delete(where: str) -> Operation:
    place = place_from(where)
    if place.width:
        raise ArgumentError(f"{place} cannot be deleted, as the rest would move: set it to \\.")
    if place.tag == LEADER:
        raise ArgumentError("The leader cannot be deleted: to leave records out, use select.")

    def change(draft: Draft, field: Field) -> str | None:
        if place.is_field:
            return None
        line = field.text
        for subfield in reversed(subfields_at(field, place)):
            line = line[: subfield.start] + line[subfield.end :]
        return None if len(line) == field.head.data_start < len(field.text) else line

    return for_each_field(place, change)


def add(typed: str) -> Operation:
    line = _field_line(typed)

    def apply(draft: Draft, picks: Picks) -> Done:
        if not picks(None):
            return Done(draft)
        return with_field(draft, [Spelling(draft.is_marc8).respell(line)])

    return Operation(apply)


def with_field(draft: Draft, lines: list[str]) -> Done:
    """Add a field, with any lines that it is wrapped on to, unless the record has it."""
    new, record = Field(lines[0]), draft.record
    namesakes = record.each(new.tag) if new.tag in record.present else []
    if namesakes and content_of(draft, new) in [content_of(draft, each) for each in namesakes]:
        return Done(draft)
    tagged = [line for line, tag in enumerate(record.tags) if tag]
    if not tagged:
        return Done(draft)
    before = _count_before(new.tag, [record.tags[line] for line in tagged])
    if not before:
        return Done(draft.with_changes({tagged[0]: [*lines, record.lines[tagged[0]]]}), 1)
    last = draft.lines_of(record.field(tagged[before - 1]))[-1]
    return Done(draft.with_changes({last: [record.lines[last], *lines]}), 1)


def content_of(draft: Draft, field: Field) -> tuple[str, ...]:
    """The same for two lines that are one field, however each is spelt."""
    read = draft.spelling(field, Place(field.tag)).read
    data = field.text[field.head.data_start :]
    parts = data.split("$") if field.codes else [data]
    return field.tag, field.head.indicators, *map(read, parts)


def _count_before(new: str, tags: list[str]) -> int:
    """How many fields go before a new one. Most records have some that are out of order."""
    if new in tags:
        return len(tags) - tags[::-1].index(new)
    if not new.isdigit():
        return len(tags)
    votes = [
        1 if tag == LEADER else (tag < new) - (tag > new) if tag.isdigit() else 0 for tag in tags
    ]
    scores = [0, *accumulate(votes)]
    first = tags.index(LEADER) + 1 if LEADER in tags else 0
    return max(range(first, len(scores)), key=scores.__getitem__)


def _field_line(typed: str) -> str:
    if re.search("[\r\n]", typed):
        raise ArgumentError("The field to add has a line break: add one field in each step.")
    field = Field(typed if typed.lstrip().startswith("=") else f"={typed}")
    head = field.head
    if field.tag == LEADER:
        raise ArgumentError("A record takes one leader: to change it, use set.")
    has_content = field.codes or (head.kind is Kind.CONTROL and field.data)
    if field.tag and has_content and all(each.flaw in SPACING_FLAWS for each in head.defects):
        indicators = head.indicators.replace(" ", "\\")
        return f"={field.tag}  {indicators}{field.text[head.data_start :]}"
    meant = read_pasted(typed)
    advice = (
        f'did you mean "{meant}"?'
        if meant and meant != typed and "$" in typed
        else r"write one like =590  \\$aGift, in single quotes where a shell takes the $ away."
    )
    raise ArgumentError(f'"{typed}" is not a field: {advice}')


def retag(old: str, new: str) -> Operation:
    source, target = place_from(old), place_from(new)
    if source.code and target.code and source.tag == target.tag:
        return for_each_field(source, lambda _, field: _recoded(field, source, target.code))
    if not (source.is_field and target.is_field):
        raise ArgumentError(
            f"{source} cannot become {target}: name two tags, or two subfields of one tag. "
            "To move a value, copy it and delete it."
        )
    require_like_fields(source, target)

    def apply(draft: Draft, picks: Picks) -> Done:
        changes = {}
        for field in filter(picks, draft.fields(source)):
            head = field.head
            if field.tag == target.tag or is_control_tag(field.tag) != is_control_tag(target.tag):
                continue
            changes[field.line] = [
                field.text[: head.tag_start] + target.tag + field.text[head.tag_end :]
            ]
            # Its 880s name it by its tag.
            for line in partner_lines(draft.record, field) if field.tag != "880" else ():
                linkage = rf"(\$6[^\w$]*){field.tag}"
                relinked = re.sub(linkage, rf"\g<1>{target.tag}", draft.record.lines[line], count=1)
                changes[line] = [relinked]
        return Done(draft.with_changes(changes), len(changes))

    return Operation(apply, source)


def require_like_fields(source: Place, target: Place) -> None:
    if LEADER in (source.tag, target.tag):
        raise ArgumentError("The leader is not a field: name a position, such as LDR/06.")
    if target.is_pattern:
        example = target.tag.replace("X", "9")
        raise ArgumentError(f'{target} is many tags: name one, such as "{example}".')
    if is_control_tag(source.tag.replace("X", "9")) != is_control_tag(target.tag):
        places = [each if is_control_tag(each.tag) else f"{each}$a" for each in (source, target)]
        raise ArgumentError(
            f'Only one of {source} and {target} has subfields: copy "{places[0]}" to "{places[1]}".'
        )


def _recoded(field: Field, source: Place, code: str) -> str:
    line = field.text
    for subfield in subfields_at(field, source):
        line = f"{line[: subfield.start]}${code}{line[subfield.value_start :]}"
    return line


def sort() -> Operation:
    def apply(draft: Draft, picks: Picks) -> Done:
        if not picks(None):
            return Done(draft)
        record = draft.record
        context = Context(record, draft.origin.checker.standard.format_for(record.leader))
        edits = sort_fields(context)
        return Done(draft.with_text(apply_edits(draft.text, edits)) if edits else draft, len(edits))

    return Operation(apply)
