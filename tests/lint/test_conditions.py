"""The conditions of agreements, and the facts that stand in for them."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from marc_ls.lint.conditions import read_condition
from marc_ls.lint.engine import Checker
from marc_ls.lint.facts import Facts
from marc_ls.standard.agreement_rows import rows_for, rows_of
from marc_ls.standard.outline import parse_entry
from marc_ls.syntax.record import Record
from tests.materials import MATERIALS, changed
from tests.records import BOOK, CHECKER, book, findings_in

FORMAT = CHECKER.standard.formats["bibliographic"]


def condition_for(text, record):
    return read_condition(text, FORMAT, FORMAT.layout("008", "", record.leader))


def facts_in(record, facts):
    found = 0
    for field in record.fields:
        if field.tag in facts.by_tag:
            read = facts.reader_of_values(field)
            found |= facts.of_shape(field) | (read(field.text) if read else 0)
    return found


@pytest.mark.parametrize(
    ("material", "change", "text", "outcome"),
    [
        ("books", "008/23 o", "008/form-of-item is o, q", True),
        ("maps", "008/29 o", "008/form-of-item is o, q", True),
        ("maps", "008/23 o", "008/form-of-item is o, q", False),
        ("books", "008/23 \\", "008/23 is #", True),
        ("books", "008/23 |", "008/23 is #", None),
        ("books", "008/39 dd", "008/23 is #", None),
        ("music", "008/23 o", "008/literary-form is 0", None),
        ("visual", "007/04 s", "007v/04 is s", True),
        ("visual", "007/04 s", "007v/04 is v", False),
        ("visual", "007/04 s", "007s/04 is s", None),
        ("books", "=245  10$aTides.", "245^1 is 1", True),
        ("books", "=245  10$aTides.", "245$b matches .", None),
        ("books", "=245  10$aTides.", "imprint$c matches ^2024", True),
        ("books", "=245  10$aTides.", r"300 matches pages ;\$c", True),
        ("books", "=245  10$aTides.", "338$a, 338$b is nc", True),
    ],
)
def test_a_condition_is_true_false_or_unanswered(material, change, text, outcome):
    record = Record(changed(MATERIALS[material], change))
    facts = Facts(FORMAT, record.leader)
    condition = condition_for(text, record)
    met, answered = facts.met(condition), facts.answered(condition)
    found = facts_in(record, facts)
    assert (bool(found & met) if found & answered else None) is outcome
    assert condition.holds(record.first("001"), record) is bool(outcome)


def test_the_tag_of_the_field_being_checked_means_that_field():
    record = Record(book(r"=490  0\$aGuides", r"=490  1\$aTables"))
    first, second = record.each("490")
    traced = condition_for("490^1 is 1", record)
    assert [traced.holds(each, record) for each in (first, second)] == [False, True]
    assert traced.holds(record.first("245"), record)
    assert condition_for("repeats 490", record).holds(first, record)


@pytest.mark.parametrize(
    ("place", "words"),
    [
        ("LDR/07", "Leader/07 is m (Monograph/item)"),
        ("008/form-of-item", "008/23 is blank"),
        ("264^2", "264 has second indicator 1 (Publication)"),
        ("300$a", '300 $a says "96 pages"'),
        ("040", "the record has an 040"),
    ],
)
def test_a_value_is_told_with_its_place_and_meaning(place, words):
    record = Record(BOOK)
    [found] = condition_for(place, record).find(record.first("001"), record)
    assert found.in_words(FORMAT) == words


def test_a_row_is_repeated_for_each_case():
    entry = "key Title | rule a\n  at 310$a is <text>\n  expect 008/18 is <code>\n  say No"
    rows = rows_of(parse_entry(entry + "\n  case a, u: Annual\n  case m: Monthly"))
    assert [(row.at, row.expect) for row in rows] == [
        ("310$a is Annual", ["008/18 is a, u"]),
        ("310$a is Monthly", ["008/18 is m"]),
    ]


def test_only_the_rows_of_a_material_are_read():
    def rules(format_name, material):
        return {row.rule for row in rows_for(format_name, material)}

    assert "frequency-mismatch" in rules("bibliographic", "Continuing resources")
    assert "frequency-mismatch" not in rules("bibliographic", "Books") | rules("authority", "")


def test_a_finding_points_at_the_other_end():
    text = book(r"=655  \7$aNovels.$2lcgft")
    [finding] = findings_in(text)
    assert (finding.tag, Record(text).tags[finding.related]) == ("655", "008")


def test_a_code_that_contradicts_several_fields_is_reported_once():
    online = book(
        r"=300  \\$a1 online resource",
        r"=337  \\$acomputer$bc$2rdamedia",
        r"=338  \\$aonline resource$bcr$2rdacarrier",
    )
    assert [each.rule for each in findings_in(online)] == ["form-of-item-mismatch"]


def test_an_undefined_code_contradicts_nothing():
    text = changed(BOOK, "008/23 x", r"=250  \\$aLarge print edition.")
    assert [each.rule for each in findings_in(text)] == ["undefined-fixed-code"]


def test_an_empty_subfield_is_not_held_against_another_field():
    found = findings_in(book("=245  00$aTide tables.$h"))
    assert [each.rule for each in found] == ["empty-subfield"]


def test_a_fragment_is_checked_only_within_its_fields():
    found = findings_in("=245  10$aTides.\n=246  14$iTitle on box:$aTide book\n")
    assert [each.rule for each in found] == ["indicator-mismatch"]


def test_a_field_is_not_called_missing_where_a_tag_cannot_be_read():
    found = findings_in(book(r"=490  1\$aGuides", r"=83  \0$aGuides."))
    assert [each.rule for each in found] == ["malformed-tag"]


USED = Checker()


@settings(max_examples=30)
@given(st.sampled_from(sorted(MATERIALS)), st.integers(0, 39), st.sampled_from("abcdos01|\\"))
def test_what_is_remembered_of_other_records_changes_no_finding(material, offset, code):
    text = changed(MATERIALS[material], f"008/{offset:02} {code}")
    assert findings_in(text, USED) == findings_in(text, Checker())
