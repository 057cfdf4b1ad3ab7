import re

import pytest

from marc_ls.standard.formats import FORMATS, Standard
from marc_ls.standard.model import Status
from tests.records import CHECKER
from tools.compare_definitions import main as compare

STANDARD = Standard()
BIBLIOGRAPHIC = STANDARD.formats["bibliographic"]
# An example is one field, so it may lack what it refers to.
NEEDS_A_RECORD = {
    "missing-field",
    "obsolete-field",
    "broken-field-link",
    "series-entry-missing",
    "title-entry-without-main-entry",
    "uniform-title-without-name",
}


def standard_fields(name):
    return [each for each in STANDARD.formats[name].fields() if each.status is not Status.LOCAL]


def unexplained(definition):
    parts = [each for each in definition.subfields.values() if not each.obsolete]
    parts += [each for each in definition.indicators if not each.is_undefined]
    return [(definition.tag, each.name) for each in parts if not each.about]


@pytest.mark.parametrize("name", FORMATS)
def test_every_field_has_a_short_description_an_example_and_a_link(name):
    for field in standard_fields(name):
        assert 1 <= len(re.findall(r"[.?](?: [A-Z$0-9]|$)", field.about)) <= 4, field
        assert field.example, field
        assert re.fullmatch(r"https://www\.loc\.gov/marc/\w+/\w+\.html", field.url), field


@pytest.mark.parametrize("name", FORMATS)
def test_every_example_is_good_cataloguing(name):
    leader = f"=LDR  {STANDARD.formats[name].field('LDR').example}"
    faults = []
    for field in standard_fields(name):
        text = leader if field.tag == "LDR" else f"{leader}\n={field.tag}  {field.example}"
        findings = CHECKER.check(text).findings
        faults += [
            (field.example, each.message)
            for each in findings
            if each.severity != "info" and each.rule not in NEEDS_A_RECORD
        ]
    assert faults == []


@pytest.mark.parametrize("name", ["bibliographic", "authority", "holdings"])
def test_every_current_subfield_and_indicator_has_a_sentence(name):
    fields = [each for each in standard_fields(name) if each.status is Status.CURRENT]
    assert [gap for each in fields for gap in unexplained(each)] == []


@pytest.mark.parametrize("name", FORMATS)
def test_every_defined_position_has_a_sentence(name):
    assert [
        (tag, layout.name, each.label)
        for tag in ("LDR", "006", "007", "008")
        for layout in STANDARD.formats[name].layouts(tag)
        for each in layout.positions
        if not (each.about or each.is_undefined)
    ] == []


@pytest.mark.parametrize(
    ("tag", "codes"), [("856", "ghlnrt"), ("082", "b"), ("041", "h"), ("650", "be"), ("341", "h7")]
)
def test_reused_and_recent_codes_are_current(tag, codes):
    assert [code for code in codes if BIBLIOGRAPHIC.field(tag).subfields[code].obsolete] == []


@pytest.mark.parametrize("name", FORMATS)
def test_layouts_cover_every_position_once(name):
    for tag in ("LDR", "006", "007", "008"):
        for layout in STANDARD.formats[name].layouts(tag):
            assert [n for each in layout.positions for n in range(each.start, each.end)] == list(
                range(layout.length)
            ), (tag, layout.name)


def test_the_comparison_names_what_an_update_changed(tmp_path, capsys):
    field_list = tmp_path / "list.txt"
    field_list.write_text(
        "074 - GPO ITEM NUMBER (NR)\n   Subfield Codes\n      $a - GPO item number (NR)\n"
        "      $q - Qualifier (R)\n      $z - Canceled/invalid GPO item number (R) [OBSOLETE]\n"
    )
    assert compare([str(field_list)]) == 1
    assert [line for line in capsys.readouterr().out.splitlines() if line.startswith("074")] == [
        "074: NR in the list, not in our data",
        "074 $8: only in our data: Field link and sequence number",
        "074 $q: only in the list: Qualifier",
        "074 $z: obsolete in the list, not in our data",
    ]
