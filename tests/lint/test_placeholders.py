import pytest

from tests.records import book, findings_in


def placeholders_in(line):
    return [each for each in findings_in(book(line)) if each.rule == "leftover-placeholder"]


def test_the_finding_names_the_placeholder():
    [found] = placeholders_in(r"=300  \\$a96 pages ;$cHeight in cm.")
    assert found.message.startswith('300 still has the template\'s "Height in"')


@pytest.mark.parametrize(
    "line",
    [
        r"=264  \1$a[Place of publication not identified] :$bFern Press,$c2024.",
        r"=264  \1$aPlace of publication not identified :$bFern Press,$c2024.",
        "=245  00$aTitle proper and other title information.",
        "=245  00$aLibrary code.",
        r"=500  \\$aSurname, Forename.",
    ],
)
def test_the_same_words_as_data_are_no_placeholder(line):
    assert placeholders_in(line) == []
