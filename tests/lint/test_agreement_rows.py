"""Every row of the agreements is held to its own samples."""

import re
from functools import cache

import pytest

from marc_ls.lint.conditions import read_condition
from marc_ls.lint.engine import Checker
from marc_ls.lint.rule import Reads
from marc_ls.lint.rules import RULES
from marc_ls.lint.settings import Settings
from marc_ls.standard.agreement_rows import rows_of
from marc_ls.standard.outline import parse_entry, read_entries
from tests.materials import MATERIALS, changed
from tests.records import CHECKER, findings_in

ENTRIES = {key: parse_entry(entry) for key, entry in read_entries("agreements").items()}


@cache
def checker_with(rule):
    return CHECKER if RULES[rule].is_default else Checker(Settings(select=frozenset([rule])))


def sample(entry, *keys):
    marks = entry.attributes
    material = (marks.get("for") or marks.get("format", "books")).split()[0]
    changes = [line.name for key in keys for line in entry.children if line.key == key]
    return changed(MATERIALS.get(material, MATERIALS["books"]), *changes)


@pytest.mark.parametrize("key", ENTRIES)
def test_the_faulty_sample_draws_the_row_and_the_right_one_nothing(key):
    entry = ENTRIES[key]
    rule = entry.attributes["rule"]
    [finding] = [
        each
        for each in findings_in(sample(entry, "faulty"), checker_with(rule))
        if each.rule == rule
    ]
    assert any(finding.message.endswith(row.say.rpartition("}")[2]) for row in rows_of(entry))
    assert findings_in(sample(entry, "faulty", "right"), checker_with(rule)) == []


@pytest.mark.parametrize("key", ENTRIES)
def test_a_row_names_a_rule_of_data_and_every_case_can_be_read(key):
    entry = ENTRIES[key]
    marc_format = CHECKER.standard.formats[
        entry.attributes.get("format", "bibliographic").split()[0]
    ]
    for row in rows_of(entry):
        assert RULES[row.rule].reads is Reads.DATA
        for text in [row.at, *row.when, *row.expect, *row.unless]:
            readings = [
                read_condition(text, marc_format, each) for each in marc_format.layouts("008")
            ]
            assert any(each.spots for each in readings)
            if " matches " in text:
                re.compile(text.partition(" matches ")[2])


@pytest.mark.parametrize("material", MATERIALS)
def test_the_records_that_samples_start_from_are_right(material):
    assert findings_in(MATERIALS[material]) == []
