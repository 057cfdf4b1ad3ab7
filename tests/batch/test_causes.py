import pytest

from marc_ls.batch.causes import cause_of
from tests.records import CHECKER, book


def cause(line):
    text = book(line)
    [finding] = CHECKER.check(text).findings
    return cause_of(text, finding)


@pytest.mark.parametrize(
    ("one", "other", "words"),
    [
        (r"=020  \\$a9780306406158", r"=020  \\$a9780140449137", "020 $a"),
        (r"=084  \\$aAFH$2themma", r"=084  \\$aWN$2themma", '"themma"'),
        (r"=084  \\$aAFH", r"=084  \\$aWN", "084 has no $2"),
        (r"=700  2\$aDay Lewis, C.", r"=700  2\$aLloyd George, D.", "700 first indicator 2"),
        ("=245  00$aThe tides.", "=245  00$aA tide.", "245 second indicator"),
        (r"=264  \1$aNew York :$bFern,$c1999.", r"=264  \1$aBath :$bOak,$c1850.", "264 $c"),
    ],
)
def test_one_habit_in_different_records_is_one_cause(one, other, words):
    assert cause(one) == cause(other)
    assert words in cause(one)


@pytest.mark.parametrize(
    ("one", "other"),
    [
        (r"=084  \\$aAFH$2themma", r"=084  \\$aAFH$2thmea"),
        (r"=600  20$aDay Lewis, C.", r"=700  2\$aDay Lewis, C."),
        (r"=500  \\$aA$bB.", r"=500  \\$aA$cB."),
        (r"=500  1\$aA.", r"=500  2\$aA."),
        ("=500  \\\\$aA\x07.", "=520  \\\\$aA\x07."),
    ],
)
def test_another_place_or_wrong_code_is_another_cause(one, other):
    assert cause(one) != cause(other)
