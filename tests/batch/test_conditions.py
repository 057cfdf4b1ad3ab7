import pytest

from marc_ls.batch.conditions import parse_condition
from marc_ls.batch.draft import Draft, Origin
from marc_ls.batch.errors import ArgumentError
from tests.records import CHECKER, book

RECORD = book(
    r"=020  \\$c{dollar}5",
    "=100  2\\$aMu\u0308ller, A.",
    r"=500  \\$aBr{uml}ucken.",
    r"=650  \0$aTides$zMaine.",
    r"=650  \7$aBays.$2fast",
)


@pytest.mark.parametrize(
    ("condition", "holds"),
    [
        ("has 6XX", True),
        ("has 650$2", True),
        ("has 650x", False),
        ("650$a is Tides", True),
        ("650$a is Tide", False),
        ('650$a is "Tides"', True),
        ("650 contains Tides Maine", True),
        ("650$a contains tides", False),
        ("650$a matches (?i)^tid", True),
        ("020$c is $5", True),
        ("100$a contains Müller", True),
        ("500$a contains Brücken", True),
        ("650^1 is \\", True),
        ("650^1 is #", True),
        ("650^2 is 4", False),
        ("LDR/06 is a", True),
        ("008/35-37 is eng", True),
        ("008/23 is blank", True),
        ("finding warning", True),
        ("finding error", False),
        ("finding obsolete-indicator", True),
    ],
)
def test_a_condition_and_its_negation(condition, holds):
    draft = Draft(RECORD, Origin(CHECKER))
    assert parse_condition(condition).holds(draft) == holds
    assert parse_condition(f"not {condition}").holds(draft) != holds


@pytest.mark.parametrize(
    ("typed", "nearest"),
    [
        ("856", "has 856"),
        ("hass 856", "has 856"),
        ("has 856 $u", "has 856$u"),
        ("has 85", "085"),
        ("245a contians Tides", "245a contains Tides"),
        ("not 040a = DLC", "not 040a is DLC"),
        ("040a=DLC", "040a is DLC"),
        ("040a != DLC", "not 040a is DLC"),
        ("error", "finding error"),
        ("finding errors", "error"),
    ],
)
def test_a_wrong_condition_is_refused_with_the_nearest(typed, nearest):
    with pytest.raises(ArgumentError) as refusal:
        parse_condition(typed)
    assert str(refusal.value).endswith(f'did you mean "{nearest}"?')
