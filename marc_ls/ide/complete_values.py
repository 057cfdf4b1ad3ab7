"""Completing a subfield's value from its code list, by code or by name."""

from collections.abc import Collection

from marc_ls.ide.choices import Choice, Replacement, matching
from marc_ls.ide.complete_classes import class_choices
from marc_ls.ide.values import choices_at
from marc_ls.standard.code_lists import code_list, codes_by_term, lists_of, nearest
from marc_ls.standard.model import Code, FieldDefinition
from marc_ls.syntax.field import Field, Subfield

_MISSPELT = 0.85  # How like a code a value must be, from 0 to 1.


def value_choices(
    field: Field, definition: FieldDefinition, subfield: Subfield, column: int
) -> list[Choice]:
    if classes := class_choices(field, definition, subfield, column):
        return classes
    each = definition.subfields.get(subfield.code)
    if each is None or len(subfield.value) > 80:
        return []
    query = field.text[subfield.value_start : column]
    if each.holds == "relator-term":
        return _relator_choices(subfield, query)
    lists = lists_of(field, definition, subfield.code)
    codes = {
        code.code: code for name in lists for code in code_list(name).codes.values()
    } | each.values
    if subfield.code == "2" and lists:
        own = ("local", *definition.format.profile.source_codes)
        codes |= {
            code: Code(code, "Your library's own", False, "", {})
            for code in own
            if code not in codes
        }
    # The value's form has narrowed its own choices already.
    found = choices_at(field, definition, column) or matching(codes.values(), query, lists)
    known = {text for code in (*codes.values(), *found) for text in (code.code, code.name)}
    end = subfield.value_start + _replaced_length(subfield.value, query, known)
    if each.holds in ("rda-term", "rda-code"):
        return [_rda_choice(field, subfield, end, code, lists[0]) for code in found]
    return [
        Choice("value", code.code, code.name, Replacement(subfield.value_start, end, code.code))
        for code in found
    ]


def _replaced_length(value: str, query: str, known: Collection[str]) -> int:
    """Text after the cursor is data, unless it is the rest of a code or term, even misspelt."""
    if len(query) >= len(value):
        return len(query)
    is_misspelt = query not in known and len(query) > 1 and nearest(value, known, _MISSPELT)
    return len(value) if value in known or (is_misspelt and " " not in value) else len(query)


def _relator_choices(subfield: Subfield, query: str) -> list[Choice]:
    relators = code_list("relators").codes.values()
    # Punctuation after the term belongs to the field.
    length = _replaced_length(subfield.value.rstrip(".,"), query, codes_by_term("relators"))
    start, has_period = subfield.value_start, subfield.value[length:].startswith(".")
    return [
        Choice(
            "value",
            code.name,
            f"relator term ({code.code})",
            Replacement(start, start + length, code.name.removesuffix("." * has_period)),
        )
        for code in matching(relators, query, ["relators"])
    ]


def _rda_choice(field: Field, subfield: Subfield, end: int, code: Code, source: str) -> Choice:
    """The term and the code go together, so choosing one fills in the other, and $2."""
    is_term = subfield.code == "a"
    text, partner_text = (code.name, code.code) if is_term else (code.code, code.name)
    label, others = text, []
    place = field.each(subfield.code).index(subfield)
    partners = field.each("b" if is_term else "a")[place : place + 1]
    if partners:
        # A term in another language is the cataloguer's own text.
        partner = partners[0]
        if partner.value in ("", *code_list(source).codes, *codes_by_term(source)):
            others.append(Replacement(partner.value_start, partner.end, partner_text))
    elif is_term:
        text += f"$b{partner_text}"
    else:
        others.append(Replacement(subfield.start, subfield.start, f"$a{partner_text}"))
    if "2" not in field.codes and end == len(field.text):
        text += f"$2{source}"
    elif "2" not in field.codes and others and others[0].end == len(field.text):
        others[0] = others[0]._replace(text=f"{others[0].text}$2{source}")
    if others and others[0].start > end:
        # One edit, since Neovim would misplace a second that lies after the first.
        later = others.pop()
        text, end = text + field.text[end : later.start] + later.text, later.end
    edit = Replacement(subfield.value_start, end, text)
    return Choice("value", label, partner_text, edit, other_edits=tuple(others))
