import pytest

from marc_ls.ide.context import Context
from marc_ls.ide.hover import hover
from tests.records import CHECKER, book, without_cursor

MAP_LEADER = "=LDR  00000nem a2200000 i 4500"


def hover_on(text, markdown=False):
    text, line, column = without_cursor(text)
    return hover(Context.of(text, CHECKER.standard), line, column, markdown).text


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        (
            r"=0‸84  \\$aAFH$2thema",
            [
                "Other Classification Number (repeatable)",
                "$2  Source of number (NR)",
                "National level: mandatory if applicable",
                "Minimal level: optional",
                "bd084.html",
                "Scheme: Thema",
            ],
        ),
        (r"=4‸40  \0$aGuides", ["Obsolete: use 490"]),
        (r"=5‸90  \\$aGift.", ["local practice"]),
        (
            r"=650  \‸7$aTides.",
            ["Here: 7 Source specified in subfield $2", "0  Library of Congress Subject Headings"],
        ),
        (r"=880  1‸4$6245-01$aThe", ["245 second indicator: Nonfiling", "0-9"]),
        (r"=084  \\$aAFH$2th‸ema", ["Here: thema Thema"]),
        (r"=041  0\$ag‸er", ["Here: ger German"]),
        (
            r"=050  14$aQA76.73.P‸98$bL88 2020$aZ699",
            [
                "QA  Subclass: Mathematics and computer science (QA1-939)",
                "76.73  Class number",
                ".P98  Cutter",
                "L88  Cutter",
                "2020  Date",
                "[QA76.73.P98 L88 2020] [Z699]",
            ],
        ),
        (r"=060  00$aW‸1$bBE357$aWW 166", ["Medicine", "[DNLM: W1 BE357 / WW 166]"]),
        (r"=074  \\$a10‸02-A", ["GPO Item No.: 1002-A"]),
        (r"=080  \\$a9‸4$x(474)$x" + '"19"', ["(474)  Place", '"19"  Time']),
        (
            r"=082  00$a55‸1.4/6 s$a659.1$223",
            [
                "Main class: Science",
                "551.4  Shorter form",
                "23  Edition of Dewey",
                "551.4/6 s [659.1] 23",
            ],
        ),
        (
            r"=086  0\$aI 1‸9.3:1620",
            ["Agency: Interior", "3  Series", "1620  Item", "Supt. of Docs. no.: I 19.3:1620"],
        ),
        (r"=500  \\$aCaf{ac‸ute}e", ["combining acute accent, U+0301", "before its letter"]),
        (
            r"=008  240102s2024\\\\nyua‸b\\\\\\\\\000\0\eng\d",
            ["008/18-21 Illustrations (Books)", "Illustrations; Maps"],
        ),
        (
            r"=0‸08  240102s2024\\\\nyu\\\\\\\\\\\000\1\eng\d",
            ["New York (State)", "Fiction", "English"],
        ),
        (r"=007  s‸d\fsngnnmmned", ["007/01", "Sound disc"]),
        (r"=006  m\\\\\o\\‸d\\\\\\\\", ["006/09 Type of computer file", "Document"]),
    ],
)
def test_hover_says(line, expected):
    text = hover_on(book(line))
    assert [phrase for phrase in expected if phrase not in text] == []


def test_a_position_is_decoded_for_the_records_type_of_material():
    assert "Relief (Maps)" in hover_on(
        book(MAP_LEADER, r"=008  240102s2024\\\\nyu‸a\\\\\\a\\\\\0\\\eng\d")
    )


def test_an_authority_record_has_its_own_meanings():
    assert "See from Tracing" in hover_on("=LDR  00000nz  a2200000n  4500\n=4‸00  1\\$aFern, A.")


@pytest.mark.parametrize(
    "line", ["=084  \\\\$a‸`![x](http://e.org/x)<b>", "=082  04$a‸551$b`![x](http://e.org/x)<b>"]
)
def test_record_text_is_never_markdown(line):
    text = hover_on(book(line), markdown=True)
    assert all("`` " in each[: each.index("![x]")] for each in text.split("\n") if "![x]" in each)
    assert "![x]" in text


def test_a_fill_character_does_not_break_the_table():
    text = hover_on(book("=0‸08  240102s2024\\\\\\\\nyu||||||||||||||\\||eng|d"), markdown=True)
    rows = [row.replace("\\|", "") for row in text.split("\n") if row.startswith("|")]
    assert {row.count("|") for row in rows} == {5}
