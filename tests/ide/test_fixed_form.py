import pytest

from marc_ls.ide.context import Context
from marc_ls.ide.fixed_form import fixed_fields, right_lengths, set_element
from marc_ls.ide.hints import coded_positions, position_hints
from marc_ls.standard.formats import FIXED_TAGS
from marc_ls.standard.wording import short_name
from tests.records import CHECKER, book

GENERAL = r"=008  240102s2024\\\\nyuab\\\\\\\\\000\0\eng\d"


def context_of(*lines):
    return Context.of(book(*lines), CHECKER.standard)


def element(label):
    fields = fixed_fields(context_of(GENERAL))
    return next(each for field in fields for each in field.elements if each.label == label)


def after_setting(line, place, value):
    context = context_of(line)
    start, end, text = set_element(context, context.record.lines.index(line), place, value)
    return line[:start] + text + line[end:]


def test_an_element_has_its_value_its_meaning_and_the_commonest_options_first():
    language = element("Lang")
    assert (language.place, language.value, language.meaning) == ("008/35-37", "eng", "English")
    assert language.options[0] == ("eng", "English", "eng", True)


def test_among_several_codes_an_option_adds_or_removes_one():
    values = {each.code: each.value for each in element("Ills").options}
    assert [values[code] for code in "ac\\|"] == ["b\\\\\\", "abc\\", "\\" * 4, "||||"]


@pytest.mark.parametrize(
    ("line", "place", "value", "result"),
    [
        (GENERAL, "008/15-17", "cc", GENERAL.replace("nyu", "cc\\")),
        (GENERAL, "008/35-37", "|", GENERAL.replace("eng", "|||")),
        ("=LDR  00000nam a22000007i 4500", "LDR/17", "\\", "=LDR  00000nam a2200000 i 4500"),
        (r"=LDR  00000nam\a22000007i\4500", "LDR/17", "", r"=LDR  00000nam\a2200000\i\4500"),
        (r"=007  cr\cna", "007/09", "m", r"=007  cr\cna|||m"),
    ],
)
def test_setting_pads_and_moves_nothing(line, place, value, result):
    assert after_setting(line, place, value) == result


@pytest.mark.parametrize(
    ("line", "place", "value", "reason"),
    [
        (GENERAL, "008/15-17", "china", "up to 3"),
        (GENERAL, "008/15-17", "é", "plain letters"),
        (GENERAL, "LDR/17", "7", "no LDR/17"),
        (GENERAL[:-1], "008/15-17", "cc", "no 008/15-17"),
    ],
)
def test_what_would_damage_the_field_is_refused(line, place, value, reason):
    with pytest.raises(ValueError, match=reason):
        after_setting(line, place, value)


def test_a_field_of_the_wrong_length_says_so_and_has_no_elements():
    field = fixed_fields(context_of(GENERAL[:-1]))[1]
    assert field.problem.startswith("It has 39 characters and needs 40")
    assert field.elements == []


def test_right_lengths_go_by_format_and_category():
    holdings = context_of("=LDR  00000nx  a22000003n 4500")
    assert list(right_lengths(holdings, "=008  2")) == [32]
    assert right_lengths(context_of(), "=007  c") == range(6, 15)
    assert right_lengths(context_of(), "=007  \\") == range(2, 24)
    assert not right_lengths(context_of(), "=001  1")


def test_every_label_is_one_short_word():
    formats = CHECKER.standard.formats.values()
    layouts = [layout for each in formats for tag in FIXED_TAGS for layout in each.layouts(tag)]
    labels = {short_name(each) for layout in layouts for each in coded_positions(layout)}
    assert {"Ctry", "DtSt", "ELvl"} <= labels
    assert [label for label in labels if len(label) > 7 or " " in label] == []


def test_hints_show_the_blanks_of_a_leader():
    labels = " ".join(hint.label for hint in position_hints(context_of(), 0))
    assert labels == "RecStat: Type: BLvl: Ctrl:␣ Char: ELvl:␣ Desc: MLvl:␣"
