"""Whole records copied from other systems."""

import pytest

from marc_ls.ide.pasting import rewrite_paste
from marc_ls.lint.fixes import fix_record, is_safe
from marc_ls.syntax.edits import apply_edits
from marc_ls.syntax.record import Record
from tests.records import BOOK, CHECKER, findings_in

FIXED = r"=008  240102s2024\\\\nyua\\\\\b\\\\001\0\eng\d"
FIELDS = ["=245  00$aTides /$cby Zoë Fern.", r"=650  \0$aTides$zMaine."]
STAFF_VIEWS = {
    "padded": """LDR    00000nam a2200000 i 4500
001    b12
008    240102s2024    nyua     b    001 0 eng d
245 00 Tides /|cby Zoë Fern.
650  0 Tides|zMaine.""",
    "a table": """LEADER\t00000nam a2200000 i 4500
001\t\t\tb12\t
008\t\t\t240102s2024 nyua b 001 0 eng d
245\t0\t0\t|a Tides /  |c by Zoë Fern.
650\t\t0\t|a Tides  |z Maine.""",
    "a subfield to a line": """000 00000nam a2200000 i 4500
001 b12
008 240102s2024    nyua     b    001 0 eng d

245 00 _aTides /
       _cby Zoë Fern.

650  0 _aTides
       _zMaine.""",
    "bars after codes": """leader 00000nam  2200000 i 4500
001 b12
008 240102s2024    nyua     b    001 0 eng d
245 0 0 a| Tides / c| by Zoë Fern.
650   0 a| Tides z| Maine.""",
    "carets": """LDR\t-----nam^a22-----^i^4500
001\tb12
008\t240102s2024^^^^nyua^^^^^b^^^^001^0^eng^d
24500\t|a Tides / |c by Zoë Fern.
650 0\t|a Tides |z Maine.""",
}
GRID = """OCLC\t1234567
Books\tRec stat\tc\tEntered\t20240102\tReplaced\t20240305101500.3
Type\ta\tELvl\t\tSrce\td\tAudn\t\tCtrl\t\tLang\teng
BLvl\tm\tForm\t\tConf\t0\tBiog\t\tMRec\t\tCtry\tnyu
\t\tCont\tb\tGPub\t\tLitF\t0\tIndx\t1
Desc\ti\tIlls\ta\tFest\t0\tDtSt\ts\tDates\t2024\t,\t
"""
FROM_OCLC = "245 00 Tides / ǂc by Zoë Fern.\n650  0 Tides ǂz Maine."
OF_GRID = [
    "=LDR  00000cam a2200000 i 4500",
    "=001  ocm01234567",
    "=003  OCoLC",
    "=005  20240305101500.3",
    FIXED,
]


def rewritten(text, line=0):
    return apply_edits(text, rewrite_paste(Record(text), line, CHECKER)).split("\n")


@pytest.mark.parametrize("name", STAFF_VIEWS)
def test_a_staff_view_becomes_a_right_record(name):
    leader, number, fixed, *fields = rewritten(STAFF_VIEWS[name])
    assert leader.replace("\\", " ") == "=LDR  00000nam a2200000 i 4500"
    assert [number, fixed.replace(" ", "\\")[6:], *fields] == ["=001  b12", FIXED[6:], *FIELDS]


@pytest.mark.parametrize(
    "grid",
    [
        GRID,
        GRID.replace("\t", " "),
        GRID.replace("\t", "\n").replace("2024\n,", "2024,"),
        GRID.replace("Type\t", "Type: ").replace("ELvl\t", "ELvl: _").replace("Dates", "Dates:"),
    ],
    ids=["tabs", "spaces", "a cell to a line", "colons"],
)
def test_the_grid_becomes_a_leader_and_an_008(grid):
    assert rewritten(grid + FROM_OCLC) == OF_GRID + FIELDS


def test_the_grid_is_one_finding_even_below_another_record():
    rules = [each.rule for each in findings_in(f"{BOOK}\n{GRID}{FROM_OCLC}")]
    assert rules == ["pasted-grid", "pasted-field", "pasted-field"]


def test_what_has_no_place_in_the_grid_is_kept_as_a_comment():
    grid = GRID.replace("1234567", "1234567 Held by 3 others").replace("\tnyu", "\tNew York")
    assert rewritten(grid)[5] == "# OCLC Held by 3 others Ctry New York"


def test_the_grid_of_an_authority_record():
    grid = """Rec stat n Entered 20240102
Type z Upd status a Enc lvl n Source c
Roman | Ref status n Mod rec Name use a
Govt agn | Auth status a Subj a Subj use a
Series n Auth/ref a Geo subd n Ser use b
Ser num n Name a Subdiv tp n Rules z"""
    assert rewritten(grid) == [
        "=LDR  00000nz  a2200000n  4500",
        r"=008  240102n|\azannaabn\\\\\\\\\\|n\aaa\\\\\c",
    ]


@pytest.mark.parametrize(
    ("pasted", "line"),
    [
        ("007    v ǂb d ǂd c ǂe v ǂf a ǂg i ǂh z ǂi q", r"=007  vd\cvaizq"),
        ("007    c ǂb r ǂe n", r"=007  cr\|n|"),
        ("CAT    |a BATCH |c 20240102", r"=CAT  \\$aBATCH$c20240102"),
        ("SYS    000123", "=SYS  000123"),
    ],
)
def test_fields_that_a_system_shows_in_its_own_way(pasted, line):
    assert rewritten(f"{FROM_OCLC}\n{pasted}") == [*FIELDS, line]


def test_only_the_paste_is_touched():
    own = BOOK.replace("=245  ", "=245 ")
    assert rewritten(f"{own}{FROM_OCLC}\n", line=12) == [*own.splitlines(), *FIELDS, ""]
    assert rewrite_paste(Record(own + FROM_OCLC), 2, CHECKER) == []


def test_no_safe_fix_makes_data_of_padding():
    text = STAFF_VIEWS["padded"]
    assert fix_record(CHECKER, text, True, is_safe) == (text, 0)


def test_a_lost_blank_indicator_is_restored_and_an_unread_field_is_not_joined():
    assert rewritten(f"{FROM_OCLC}\n651 0 Maine.\n653 tides")[2:] == [
        r"=651  \0$aMaine.",
        "653 tides",
    ]
