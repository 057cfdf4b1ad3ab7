"""Each step on the lines that a cataloguer sees."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from marc_ls.batch.conditions import parse_conditions
from marc_ls.batch.draft import Draft, Origin
from marc_ls.batch.editing import Editing
from marc_ls.batch.errors import ArgumentError
from marc_ls.batch.spelling import Replacement, Spelling
from marc_ls.batch.steps import parse_step
from marc_ls.syntax.record import Record
from tests.records import BOOK, CHECKER, book
from tests.strategies import mistyped_records

UNICODE, MARC8 = "=LDR  00000nam a2200000 i 4500", "=LDR  00000nam  2200000 i 4500"


def edited(text, *tables, where=()):
    editing = Editing(list(map(parse_step, tables)), parse_conditions(where))
    return editing.apply(Draft(text, Origin(CHECKER)), 1).text, editing


def lines(*texts):
    own = texts if texts[:1] and texts[0].startswith("=LDR") else (UNICODE, *texts)
    return "\n".join([*own, "", ""])


def replace(place, old, new):
    return {"replace": place, "old": old, "new": new}


CASES = [
    ({"delete": "9XX"}, ["=590  \\\\$aA", "=949  \\\\$aB", "=999  \\\\$aC"], ["=590  \\\\$aA"]),
    ({"delete": "XXX"}, ["=001  a", "=CAT  \\\\$aB"], []),
    ({"delete": "650$0"}, [r"=650  \0$aA$0x$zB$0y"], [r"=650  \0$aA$zB"]),
    ({"delete": "650a"}, [r"=650  \0$aA"], []),
    ({"delete": "520"}, [r"=500  \\$aA", r"=520  \\$aB", " wrapped"], [r"=500  \\$aA"]),
    (
        {"delete": "650", "where": ["650^2 is 7"]},
        [r"=650  \0$aA", r"=650  \7$aB"],
        [r"=650  \0$aA"],
    ),
    (
        {"delete": "9XX", "where": ["not has 949"]},
        [r"=949  \\$aA", r"=950  \\$aB"],
        [r"=949  \\$aA"],
    ),
    ({"delete": "650", "where": ["has 856"]}, [r"=650  \0$aA"], [r"=650  \0$aA"]),
    (
        {"add": "=590  ##$aGift"},
        [r"=245  00$aA", r"=949  \\$aB", r"=300  \\$aC", r"=500  \\$aD", " wrapped", "=650  00$aE"],
        [
            *(r"=245  00$aA", r"=949  \\$aB", r"=300  \\$aC", r"=500  \\$aD", " wrapped"),
            *(r"=590  \\$aGift", "=650  00$aE"),
        ],
    ),
    ({"add": "001  a"}, ["=245  00$aA"], ["=001  a", "=245  00$aA"]),
    ({"add": "=500  \\\\$aCafé"}, ["=500    $aCafe\u0301"], ["=500    $aCafe\u0301"]),
    ({"add": "=500  \\\\$aCafé"}, [MARC8], [MARC8, r"=500  \\$aCaf{acute}e"]),
    (replace("500", "$5", "{6}"), [r"=500  \\$a{dollar}5$5a"], [r"=500  \\$a{lcub}6{rcub}$5a"]),
    (replace("500a", "dollar", "x"), [r"=500  \\$a{dollar}"], [r"=500  \\$a{dollar}"]),
    (replace("500a", "Univ", "University"), [r"=500  \\$aUniv"], [r"=500  \\$aUniversity"]),
    (replace("500a", "  ", " "), [r"=500  \\$aA     B"], [r"=500  \\$aA B"]),
    (replace("500b", "B", ""), [r"=500  \\$aA$bB"], [r"=500  \\$aA"]),
    (replace("500a", "é", "a"), ["=500  \\\\$ae\u0301 o\u0308"], ["=500  \\\\$aa o\u0308"]),
    (
        replace("100a", "Müller", "Møller ☃"),
        [MARC8, r"=100  1\$aM{uml}uller, Ren{acute}e"],
        [MARC8, r"=100  1\$aM{ostrok}ller &#x2603;, Ren{acute}e"],
    ),
    (
        replace("650^2", "#", "4"),
        [r"=650  \\$aA", r"=650  \0$aB"],
        [r"=650  \4$aA", r"=650  \0$aB"],
    ),
    (replace("500a", "A", "B"), [r"=500  \\$aA{esc}?{FF}"], [r"=500  \\$aB{esc}?{FF}"]),
    (replace("007/00-01", "r", "o"), [r"=007  cr\r"], [r"=007  co\r"]),
    (
        {"replace-regex": "020$a", "old": r"(\d+) \((.*)\)", "new": r"\1 $2"},
        [r"=020  \\$a123 (pbk)"],
        [r"=020  \\$a123 {dollar}2"],
    ),
    ({"replace-regex": "500a", "old": ".*", "new": "B"}, [r"=500  \\$aA"], [r"=500  \\$aB"]),
    (
        {"prefix": "856$u", "text": "p?u=", "where": ["856$u contains eb"]},
        ["=856  40$ueb$zZ", "=856  40$uother"],
        ["=856  40$up?u=eb$zZ", "=856  40$uother"],
    ),
    ({"prefix": "001", "text": "eb"}, ["=001  1"], ["=001  eb1"]),
    ({"set": "856$z", "text": "$1"}, ["=856  40$uA"], ["=856  40$uA$z{dollar}1"]),
    ({"set": "245^1", "text": "blank"}, ["=245  10$aA"], [r"=245  \0$aA"]),
    ({"set": "007/01-03", "text": "r"}, ["=007  abcde", "=007  ab"], [r"=007  ar\\e", "=007  ab"]),
    ({"set": "LDR/18", "text": "\\"}, [], ["=LDR  00000nam a2200000   4500"]),
    ({"set": "003", "text": "WaU"}, ["=001  a", "=005  b"], ["=001  a", "=003  WaU", "=005  b"]),
    (
        {"copy": "050", "to": "090"},
        ["=050  00$6880-01$aGB1", "=245  00$aA"],
        ["=050  00$6880-01$aGB1", "=090  00$aGB1", "=245  00$aA"],
    ),
    ({"copy": "001", "to": "035$a"}, ["=001  a1"], ["=001  a1", r"=035  \\$aa1"]),
    ({"copy": "035$a", "to": "001"}, [r"=035  \\$aa 1"], [r"=001  a\1", r"=035  \\$aa 1"]),
    ({"copy": "856$3", "to": "856$z"}, ["=856  40$3A$uB"], ["=856  40$3A$uB$zA"]),
    (
        {"retag": "650", "to": "690"},
        [r"=650  \0$6880-01$aA", r"=880  \0$6650-01$aB"],
        [r"=690  \0$6880-01$aA", r"=880  \0$6690-01$aB"],
    ),
    ({"retag": "856$z", "to": "856$y"}, ["=856  40$zA$uB"], ["=856  40$yA$uB"]),
    (
        {"fix": "obsolete-indicator", "where": ["700$a contains B"]},
        [r"=700  2\$aA.", r"=700  2\$aB."],
        [r"=700  2\$aA.", r"=700  1\$aB."],
    ),
    (
        {"fix": "ALL"},
        ["=500  ##$aA.", r"=700  2\$aB."],
        [r"=500  \\$aA.", r"=700  2\$aB."],
    ),
    (
        {"sort": True},
        ["=650  00$aA", "=600  00$aB", "=245  00$aC"],
        ["=245  00$aC", "=650  00$aA", "=600  00$aB"],
    ),
]


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
@pytest.mark.parametrize(("step", "before", "after"), CASES)
def test_a_step_does_its_work_once(step, before, after, line_end):
    old, new = (lines(*each).replace("\n", line_end) for each in (before, after))
    assert edited(old, step)[0] == new
    again, editing = edited(new, step)
    assert (again, editing.tallies[0].records) == (new, 0)


def test_lines_keep_their_own_ends_and_a_final_ctrl_z_stays():
    text = f"{UNICODE}\r\n=500  \\\\$aA\n=600  00$aB\r=949  \\\\$aC\x1a"
    assert edited(text, {"delete": "949"}, {"set": "500a", "text": "D"})[0] == (
        f"{UNICODE}\r\n=500  \\\\$aD\n=600  00$aB\r\x1a"
    )


def test_shared_conditions_see_the_record_as_it_was_read():
    steps = [replace("856u", "old", "new"), {"prefix": "856u", "text": "p"}, {"add": "=001  a"}]
    text, _ = edited(lines("=856  40$uold", "=856  40$ux"), *steps, where=["856u is old"])
    assert text == lines("=001  a", "=856  40$upnew", "=856  40$ux")


def test_a_field_that_one_step_adds_and_the_next_changes_is_not_added_again():
    steps = [{"copy": "001", "to": "035a"}, {"prefix": "035a", "text": "(X)"}]
    once, _ = edited(lines("=001  a"), *steps)
    assert once == lines("=001  a", r"=035  \\$a(X)a")
    assert edited(once, *steps)[0] == once


def test_an_edit_warns_of_idle_steps_and_of_new_errors_only():
    text = book(r"=650  \0$aTides$QMaine.")
    _, editing = edited(text, {"delete": "245"}, {"delete": "949"}, replace("650", "Maine", "Ohio"))
    idle, error = editing.warnings()
    assert idle == "The step delete 949 changed no record."
    assert "1 new error" in error and "no 245" in error


def test_each_step_counts_its_records_and_fields():
    _, editing = edited(BOOK, {"delete": "33X"})
    assert editing.outcome() == ["delete 33X: 3 fields in 1 record"]


@pytest.mark.parametrize(
    ("step", "advice"),
    [
        ({"delete": "LDR"}, "use select"),
        ({"delete": "008/23"}, "set it to"),
        ({"delet": "949"}, 'did you mean "delete"'),
        ({"delete": "949", "text": "a"}, 'takes no "text"'),
        ({"delete": "949", "sort": True}, "two steps"),
        ({"prefix": "856$u"}, 'needs "text"'),
        ({"prefix": "856", "text": "a"}, '"856$a"'),
        ({"add": r"=590  \\ift"}, "single quotes"),
        ({"add": "=590  \\\\$aA\n=591  \\\\$aB"}, "line break"),
        ({"set": "500a", "text": "A\n=LDR  "}, "line break"),
        ({"set": "008/35-37", "text": "english"}, "does not fit"),
        ({"set": "2451", "text": "0"}, '"245^1"'),
        (replace("008/35-37", "eng", "en"), "fixed length"),
        ({"replace-regex": "500a", "old": "(a", "new": ""}, r'write "\(a"'),
        ({"replace-regex": "500a", "old": "a", "new": r"\1"}, "first group"),
        ({"copy": "001", "to": "035"}, '"035$a"'),
        ({"retag": "590", "to": "9XX"}, "many tags"),
        ({"fix": "obsolete-feild"}, '"obsolete-field"'),
    ],
)
def test_a_wrong_step_is_refused_with_advice(step, advice):
    with pytest.raises(ArgumentError) as refusal:
        parse_step(step)
    assert advice in str(refusal.value)


@given(mistyped_records(), st.sampled_from([step for step, _, _ in CASES]))
def test_a_step_takes_any_text_and_knows_the_lines_that_it_leaves(text, step):
    draft = Editing([parse_step(step)]).apply(Draft(text, Origin(CHECKER)), 1)
    parsed = Record(draft.text)
    assert (draft.record.lines, draft.record.tags) == (parsed.lines, parsed.tags)


TEXTS = st.text("ab $\\{}éüøЖ☃ệ", max_size=8)


@given(TEXTS, TEXTS, TEXTS, TEXTS, st.booleans())
def test_a_replacement_reads_back_and_keeps_the_rest_as_spelt(before, old, after, new, is_marc8):
    spelling = Spelling(is_marc8)
    written = spelling.write(before + old + after)
    result = spelling.replace(written, [Replacement(len(before), len(before + old), new)])
    assert spelling.read(result) == before + new + after
    assert result.startswith(spelling.write(before)) and result.endswith(spelling.write(after))
    assert result.isascii() or not is_marc8
