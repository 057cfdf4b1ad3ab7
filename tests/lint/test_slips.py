"""Fixed fields of the wrong length, and codes out of step."""

import random

import pytest

from marc_ls.syntax.edits import apply_edits
from tests.records import book, findings_in

GOOD = r"=008  240102s2024\\\\nyua\\\\\b\\\\001\0\eng\d"
LEADER = "=LDR  00000nam a2200000 i 4500"


def only_finding(line):
    [finding] = [each for each in findings_in(book(line)) if each.severity == "error"]
    return finding


@pytest.mark.parametrize(
    ("line", "place", "title", "meant"),
    [
        (GOOD.replace("\\nyu", "nyu"), "in 11-14 (Date 2)", "Add a blank at position 14", GOOD),
        (GOOD.replace("\\b", "\\\\\\b"), "between positions 19", "Remove 2 blanks at", GOOD),
        (GOOD.replace("s2", "ss2"), "between positions 06 and 07", "Remove s at", GOOD),
        ("=008  240102s2024 nyua b 001 0 eng d", "between", "Restore the blanks", None),
        (LEADER.replace("00000n", "0000n"), "in 00-04", "Add 0 at position 04", LEADER),
        (
            LEADER.replace("m a", "ma"),
            "in 08 (Type of control)",
            "Add a blank at position 08",
            LEADER,
        ),
        (r"=006  m\\\\\\o\\d\\\\\\\\", "between positions 01", "Remove a blank", None),
        (r"=007  vd\\cvaizq", "between positions 02 and 03", "Remove a blank", None),
    ],
)
def test_a_slip_is_placed_and_mended(line, place, title, meant):
    finding = only_finding(line)
    assert f"probably slipped {place}" in finding.message
    assert finding.fix.title.startswith(title)
    mended = apply_edits(book(line), [finding.edit])
    assert [each.message for each in findings_in(mended) if each.severity == "error"] == []
    assert meant is None or mended == book(meant)


@pytest.mark.parametrize(
    ("line", "place"),
    [
        (GOOD.replace("s2024", "s204"), "in 07-10 (Date 1)"),
        (GOOD.replace("eng", "en"), "in 35-37 (Language)"),
    ],
)
def test_a_lost_code_is_placed_but_not_guessed(line, place):
    finding = only_finding(line)
    assert place in finding.message
    assert finding.fix is None


def test_no_place_is_named_in_nonsense():
    finding = only_finding("=008  This field is not coded at all, sorry")
    assert "slipped" not in finding.message
    assert finding.fix is None


def test_an_007_two_places_out_of_step_is_one_finding():
    assert "2 places too early" in only_finding(r"=007  cr\cn||||abr||").message


def test_two_wrong_codes_that_no_move_mends_are_two_findings():
    assert len([f for f in findings_in(book(r"=007  cr\%n||||||||%")) if f.tag == "007"]) == 2


def test_a_fix_always_leaves_the_right_length():
    chance = random.Random(1)
    for line in [GOOD, LEADER, r"=006  m\\\\\o\\d\\\\\\\\", r"=007  vd\cvaizq"] * 100:
        at = chance.randrange(7, len(line))
        typed = "".join(chance.choices("a0\\|#é", k=chance.randrange(4)))
        text = book(line[:at] + typed + line[at + chance.randrange(6) :])
        for finding in findings_in(text):
            if finding.rule == "fixed-field-length" and finding.edit:
                mended = findings_in(apply_edits(text, [finding.edit]))
                assert "fixed-field-length" not in [each.rule for each in mended], text
