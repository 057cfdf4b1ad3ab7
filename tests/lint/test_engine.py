"""Properties of the engine as a whole."""

from functools import cache

from hypothesis import given, settings
from hypothesis import strategies as st

from benchmarks.corpus import distinct_records
from marc_ls.forms.slots import slots_of
from marc_ls.lint.engine import Checker
from marc_ls.lint.finding import RANK
from marc_ls.lint.fixes import fix_record, is_fixable, is_safe
from marc_ls.lint.rule import Reads
from marc_ls.lint.rules import RULES
from marc_ls.lint.settings import Settings
from marc_ls.lint.values import placed
from marc_ls.syntax.record import Record
from marc_ls.syntax.splitting import find_leader, split_records
from tests.records import CHECKER
from tests.strategies import any_text, mistyped_files

field_rules = cache(CHECKER.field_rules)


def check_plainly(text, has_leaders):
    """Every rule on every line and every form on every value, with no shapes, skips or memory."""
    record = Record(text)
    marc_format = CHECKER.standard.format_for(record.leader)
    faults = []
    for line, field in enumerate(record.fields):
        definition = marc_format.definition_of(field)
        for slot in slots_of(field, definition):
            value = slot.value_in(field.text)
            flaws = slot.form.flaws(value) if value.text else []
            faults += [(line, *found) for found in placed(flaws, slot, field, definition)]
        for rule in field_rules(marc_format):
            if rule.on.takes(field, definition):
                context = [record] if rule.reads is Reads.CONTEXT else []
                faults += [(line, rule, fault) for fault in rule.check(field, definition, *context)]
    faults += CHECKER.agreements(marc_format).check(record)
    whole_rules = CHECKER.record_rules(marc_format)
    for rule in whole_rules if "LDR" in record.tags else [RULES["missing-leader"]] * has_leaders:
        faults += [(fault.line, rule, fault) for fault in rule.check(record, marc_format)]
    return CHECKER.settle(record, faults)


def records_of(text):
    has_leaders = find_leader(text) is not None
    return [(each, has_leaders) for each in split_records(text, has_leaders)]


@settings(max_examples=500)
@given(any_text)
def test_the_fast_path_gives_the_findings_of_the_plain_path(text):
    has_leaders = find_leader(text) is not None
    records = split_records(text, has_leaders)
    plainly = [check_plainly(record, has_leaders) for record in records]
    assert [each.findings for each in CHECKER.check_all(records, has_leaders)] == plainly
    assert [CHECKER.check(record, has_leaders).findings for record in records] == plainly


def test_the_two_paths_agree_on_real_records(corpus):
    texts = [text for _, text in distinct_records(corpus)][::5]
    for text, checked in zip(texts, CHECKER.check_all(texts), strict=True):
        assert checked.findings == check_plainly(text, True)


def test_an_empty_control_field_is_found_after_a_full_one():
    CHECKER.check("=005  20240102120000.0\n=500  \\\\$aNote.", False)
    assert [each.rule for each in CHECKER.check("=005  \n=007  ta", False).findings] == [
        "empty-field"
    ]


@settings(max_examples=300)
@given(any_text)
def test_findings_lie_on_their_lines_and_are_safe_to_print(text):
    for record, has_leaders in records_of(text):
        lines = Record(record).lines
        for finding in CHECKER.check(record, has_leaders).findings:
            assert 0 <= finding.start < finding.end <= len(lines[finding.line])
            assert finding.message.isprintable()


@settings(max_examples=300)
@given(mistyped_files, st.sampled_from([is_safe, is_fixable]))
def test_fixes_converge_and_leave_lines_without_findings_alone(text, is_wanted):
    for record, has_leaders in records_of(text):
        fixed, _ = fix_record(CHECKER, record, has_leaders, is_wanted)
        assert fix_record(CHECKER, fixed, has_leaders, is_wanted) == (fixed, 0)
        edits = [
            each.edit for each in CHECKER.check(record, has_leaders).findings if is_wanted(each)
        ]
        touched = {line for edit in edits for line in range(edit.line, edit.end_line + 1)}
        if is_wanted is is_safe:
            kept = [
                line for number, line in enumerate(Record(record).lines) if number not in touched
            ]
            assert set(kept) <= set(Record(fixed).lines)


def values_but_for_periods_after_codes(text):
    subfields = (each for field in Record(text).fields for each in field.subfields)
    return [
        each.value.removesuffix(".") if each.code in set("01245uw") else each.value
        for each in subfields
    ]


def test_safe_fixes_of_real_records_change_no_subfield(corpus):
    for _, text in list(distinct_records(corpus))[::3]:
        fixed, count = fix_record(CHECKER, text, True, is_safe)
        if count:
            before, after = map(values_but_for_periods_after_codes, (text, fixed))
            assert after == before


@given(any_text, st.sampled_from(["error", "warning"]))
def test_asking_only_for_graver_findings_changes_none_of_them(text, severity):
    graver = Checker(Settings(min_severity=severity))
    for record, has_leaders in records_of(text):
        findings = CHECKER.check(record, has_leaders).findings
        wanted = [each for each in findings if RANK[each.severity] <= RANK[severity]]
        assert graver.check(record, has_leaders).findings == wanted
