import pytest

from marc_ls.syntax.places import Place, PlaceError, parse_place


@pytest.mark.parametrize(
    ("typed", "place", "shown"),
    [
        ("856", Place("856"), "856"),
        ("9xx", Place("9XX"), "9XX"),
        ("CAT", Place("CAT"), "CAT"),
        ("856$u", Place("856", "u"), "856$u"),
        ("856u", Place("856", "u"), "856$u"),
        ("'856$u'", Place("856", "u"), "856$u"),
        ("952$A", Place("952", "A"), "952$A"),
        ("245^1", Place("245", indicator=0), "245^1"),
        ("ldr/6", Place("LDR", positions=range(6, 7)), "LDR/06"),
        ("008/35-37", Place("008", positions=range(35, 38)), "008/35-37"),
    ],
)
def test_a_place_is_read_and_shown(typed, place, shown):
    assert parse_place(typed) == place
    assert str(place) == shown


@pytest.mark.parametrize(
    ("typed", "nearest"),
    [
        ("20", "020"),
        ("9**", "9XX"),
        ("9X", "9XX"),
        ("65O", "650"),
        ("=650", "650"),
        ("856 $u", "856$u"),
        ("856|u", "856$u"),
        ("856$", "856"),
        ("856U", "856$u"),
        ("245^3", "245^2"),
        ("245 ind1", "245^1"),
        ("245/06", "245"),
        ("008$a", "008"),
        ("008/37-35", "008/35-37"),
        ("008/38-45", "008/38-39"),
        ("Leader/06", "LDR/06"),
    ],
)
def test_a_wrong_place_is_refused_with_the_nearest(typed, nearest):
    with pytest.raises(PlaceError) as refusal:
        parse_place(typed)
    assert str(refusal.value).endswith(f'did you mean "{nearest}"?')


@pytest.mark.parametrize("typed", ["", "title", "isbn", "$a"])
def test_what_is_like_no_place_gets_examples(typed):
    with pytest.raises(PlaceError, match="write one like 856"):
        parse_place(typed)


def test_a_pattern_stands_for_fields_and_never_the_leader():
    tags = ["LDR", "001", "949", "CAT", ""]
    assert list(filter(Place("XXX").has_tag, tags)) == ["001", "949", "CAT"]
    assert list(filter(Place("9XX").has_tag, tags)) == ["949"]
    assert list(filter(Place("LDR").has_tag, tags)) == ["LDR"]
