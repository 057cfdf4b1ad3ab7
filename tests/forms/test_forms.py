"""What holds for every form."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from marc_ls.forms.form import form_named
from marc_ls.forms.slots import slots_of
from marc_ls.standard.formats import Standard
from marc_ls.syntax.field import Field


def slots_by_form():
    """Each place that the definitions give a form, under every indicator value."""
    slots = {}
    for marc_format in Standard().formats.values():
        for definition in marc_format.fields():
            values = [list(each.values) or [" "] for each in definition.indicators] or [" ", " "]
            pairs = {first + values[1][0] for first in values[0]}
            pairs |= {values[0][0] + second for second in values[1]}
            codes = "".join(f"${code}x" for code in definition.subfields)
            for data in sorted(pair + codes for pair in pairs) if codes else [definition.example]:
                for slot in slots_of(Field(f"={definition.tag}  {data}"), definition):
                    slots.setdefault(slot.form, []).append(slot)
    return slots


SLOTS = slots_by_form()


def name_of(form):
    return form.reader.__module__.rpartition(".")[2]


def test_a_form_is_found_by_the_name_that_the_definitions_give_it():
    assert name_of(form_named("lc-number")) == "lc_number"
    assert form_named("lc-number") in SLOTS


@pytest.mark.parametrize("form", [form for form in SLOTS if form.usual], ids=name_of)
@settings(max_examples=40)
@given(data=st.data())
def test_a_usual_value_has_no_flaw(form, data):
    printable = st.characters(min_codepoint=0x20, max_codepoint=0x7E, exclude_characters="$")
    usual = st.from_regex(re.compile(form.usual.pattern), fullmatch=True, alphabet=printable)
    slot = data.draw(st.sampled_from(SLOTS[form]))
    assert form.flaws(slot.holding(data.draw(usual), None)) == []


@pytest.mark.parametrize("form", SLOTS, ids=name_of)
@settings(max_examples=60)
@given(
    data=st.data(), text=st.text("0123456789 .-/:()+aAXuNE²٣é", min_size=1) | st.text(min_size=1)
)
def test_any_text_can_be_read(form, data, text):
    value = data.draw(st.sampled_from(SLOTS[form])).holding(text, None)
    assert all(flaw.message.isprintable() for flaw in form.flaws(value))
    assert all(part.meaning for part in form.parts(value))
