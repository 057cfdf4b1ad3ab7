"""Completing a tag, by number or by name, into the start of its field or a whole new record."""

import re
from datetime import date

from marc_ls.ide.choices import Choice, Replacement, snippet_text, without_stops
from marc_ls.ide.complete_indicators import field_opening, usual_meanings
from marc_ls.ide.context import Context
from marc_ls.ide.search import find_fields, has_words
from marc_ls.ide.templates import record_templates
from marc_ls.standard.formats import BIBLIOGRAPHIC
from marc_ls.standard.model import FieldDefinition, Status
from marc_ls.syntax.head import LEADER, is_control_tag

_TAG = re.compile(rf"=?(?:\d{{1,3}}|{LEADER})(?![0-9A-Za-z])")


def tag_choices(
    context: Context, line: int, column: int, today: date, can_lead_on: bool
) -> list[Choice]:
    text = context.record.field(line).text
    start = int(text.startswith("="))
    tag = _TAG.match(text)
    end = max(column, tag.end() if tag else 0)
    has_data = bool(text[end:].strip())
    if column < start or (has_data and not start):
        return []
    query = text[start:column]
    fields = _fields_for(context, query)
    if has_data:
        return [
            Choice("field", each.tag, each.name, Replacement(1, end, each.tag), about=each.about)
            for each in fields
        ]
    whole = Replacement(start, len(text), "=" * (not start))
    choices = [_new_field(each, whole, today, can_lead_on) for each in fields]
    # A new record in the middle of another would take half of its fields.
    if any(context.record.tags[line + 1 :]):
        return choices
    words = query.lower().split()
    records = [
        Choice(
            "record",
            f"New record: {name}",
            "A whole record to fill in",
            whole._replace(text=without_stops(snippet[start:])),
            snippet[start:],
        )
        for name, snippet in record_templates(today).items()
        if has_words(f"new record {LEADER} {name}", words)
    ]
    wants_record = "new".startswith(words[0]) if words else not any(context.record.tags)
    return records + choices if wants_record else choices + records


def _new_field(
    definition: FieldDefinition, whole: Replacement, today: date, can_lead_on: bool
) -> Choice:
    """A data field ends at the cursor, so that Enter never strands a part of it."""
    head, about, snippet = f"{whole.text}{definition.tag}  ", definition.about, None
    if is_control_tag(definition.tag):
        snippet = head + _control_skeleton(definition, today)
        text = without_stops(snippet)
    else:
        text = head + field_opening(definition, 0, stops_at_choice=can_lead_on)
        about = about if can_lead_on else "\n".join([about, *usual_meanings(definition)]).strip()
    edit = whole._replace(text=text)
    leads_on = can_lead_on and not snippet
    return Choice("field", definition.tag, definition.name, edit, snippet, about, (), leads_on)


def _fields_for(context: Context, query: str) -> list[FieldDefinition]:
    by_number = [each for each in context.format.fields() if each.tag.startswith(query.upper())]
    by_name = find_fields(context.format, query) if query[:1].isalpha() else []
    return [
        each for each in dict.fromkeys(by_number + by_name) if each.status is not Status.OBSOLETE
    ]


def _control_skeleton(definition: FieldDefinition, today: date) -> str:
    if definition.tag == "008" and definition.format.name == BIBLIOGRAPHIC:
        # Fill characters are right for every type of material.
        return (
            f"{today:%y%m%d}s${{1:{today:%Y}}}"
            + snippet_text("\\\\\\\\")
            + r"${2:xx\\}"
            + "|" * 17
            + r"${3:eng}\\d"
        )
    if definition.tag == "008":
        return f"{today:%y%m%d}" + snippet_text(definition.example[6:])
    return snippet_text(definition.example) if definition.tag in (LEADER, "006", "007") else ""
