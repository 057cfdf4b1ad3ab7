import pytest

from marc_ls.ide.context import Context
from marc_ls.ide.hover import hover
from marc_ls.ide.preview import preview
from tests.records import CHECKER, book, without_cursor

MARC8 = "=LDR  00000nam  2200000 i 4500"
TITLE = "=245  00$6880-01$aShalom."
SHALOM = "=880  00$6245-01/(2/r$a{esc}(2ylem{esc}(B."


def hovered(*lines):
    text, line, column = without_cursor(book(*lines))
    return hover(Context.of(text, CHECKER.standard), line, column, markdown=False).text


@pytest.mark.parametrize("place", ["{esc}(2yl", "ylem"])
def test_hover_reads_marc8(place):
    assert "Reads as: שלום." in hovered(MARC8, SHALOM.replace(place, f"{place[:2]}‸{place[2:]}"))


def test_hover_does_not_repeat_plain_text_or_guess_at_broken_marc8():
    assert "Reads as" not in hovered("=245  00$aTi‸des.")
    assert "Reads as" not in hovered(MARC8, "=245  00$a{esc}(Zyl‸em")


@pytest.mark.parametrize(
    ("linkage", "meanings"),
    [
        ("245-01/(2/r", ["Hebrew", "Right to left", "Paired with 245: Shalom."]),
        ("245-01/{dollar}1", ["Chinese, Japanese or Korean"]),
        ("245-01/(N", ["Cyrillic"]),
        ("245-01/r\u200f", ["Right to left"]),
        ("500-00", ["No partner"]),
    ],
)
def test_hover_takes_a_linkage_apart(linkage, meanings):
    text = hovered(TITLE, f"=880  00$6‸{linkage}$aשלום.")
    assert [each for each in meanings if each not in text] == []


def test_hover_shows_the_partner_decoded():
    assert "Paired with 880: שלום." in hovered(MARC8, TITLE.replace("880", "8‸80"), SHALOM)


def test_the_card_has_each_880_after_its_field():
    text = book(
        MARC8,
        TITLE,
        SHALOM,
        "=541  0\\$6880-03$aA private donor.",
        "=650  \\4$6880-02$aPeace$xSongs.",
        "=880  \\4$6650-02$aМир$xПесни.",
        "=880  \\\\$6500-00$aОдна.",
        "=880  0\\$6541-03$aДаритель.",
    )
    card = preview(Context.of(text, CHECKER.standard))
    assert [line[:7] for line in card.paragraphs[0].split("\n")] == ["Shalom.", "שלום. —"]
    assert card.paragraphs[1] == "96 pages ; 24 cm."
    assert (card.subjects, card.notes) == (["Peace--Songs.\nМир--Песни."], ["Одна."])
