import pytest

from tests.schemes.copies import TABLE, TURTLE, scheme_of


def listing(tmp_path, code, notations):
    rows = "".join(f"{notation}\tCaption\n" for notation in notations.split(", "))
    return scheme_of(tmp_path, f"notation\tcaption\n{rows}", code)


LC = "GC9, GC20-40, GC30.5, GC30.5.A-Z, GC30.5.E2, GC50.I7-.I73, GC60.U8A-.U8Z, GC70.2-.6, (GC80)"


@pytest.mark.parametrize(
    ("code", "notations", "number", "nearest"),
    [
        ("lcc", LC, "GC9.T53 2024", "GC9"),
        ("lcc", LC, "GC90", None),
        ("lcc", LC, "GC 33", "GC20-40"),
        ("lcc", LC, "GC40.7", "GC20-40"),
        ("lcc", LC, "GC30.5.E2 T53", "GC30.5.E2"),
        ("lcc", LC, "GC30.5.E25", "GC30.5.A-Z"),
        ("lcc", LC, "GC50.I715", "GC50.I7-.I73"),
        ("lcc", LC, "GC50.I8", None),
        ("lcc", LC, "GC60.U8 M4", "GC60.U8A-.U8Z"),
        ("lcc", LC, "GC70.45", "GC70.2-.6"),
        ("lcc", LC, "GC80", "GC80"),
        ("lcc", LC, "GD30", None),
        ("nlm", "WG210, WG21", "WG 210 T53", "WG210"),
        ("ddc", "500, 550, 551.46, 551.5-551.6", "551.46/09", "551.46"),
        ("ddc", "500, 550, 551.46, 551.5-551.6", "551.57", "551.5-551.6"),
        ("ddc", "500, 550, 551.46, 551.5-551.6", "553", "550"),
        ("ddc", "500, 550, 551.46, 551.5-551.6", "571", "500"),
        ("njb/9", "400, 450", "452.6", "450"),
        ("udc", "82, 821.111, 017/019", "821.111(73)-31", "821.111"),
        ("udc", "82, 821.111, 017/019", "018.1", "017/019"),
        ("rvk", "ST, ST 200 - ST 299", "ST 250", "ST 200 - ST 299"),
        ("msc", "68-XX, 68Qxx", "68Q25", "68Qxx"),
        ("thema", "1D, 1DD-FR-A", "1DD-FR-B", "1D"),
    ],
)
def test_a_number_finds_the_narrowest_class_that_holds_it(
    tmp_path, code, notations, number, nearest
):
    found = listing(tmp_path, code, notations).nearest(number)
    assert (found and found.notation) == nearest


def test_a_number_that_lc_does_not_use_is_marked(tmp_path):
    assert not listing(tmp_path, "lcc", LC).exact("GC80").is_usable


def test_only_a_listed_number_or_one_in_a_range_exists(tmp_path):
    scheme = listing(tmp_path, "ours", "AB, ABC, 10-19")
    assert [each for each in ("AB", "ab", "ABD", "14", "24") if scheme.lacks(each)] == ["ABD", "24"]


def test_a_number_that_does_not_exist_leads_to_one_that_does(tmp_path):
    scheme = listing(tmp_path, "ours", "AB, SEA010000, SEA027000")
    assert scheme.instead_of("ABX").notation == "AB"
    assert scheme.instead_of("SEA027001").notation == "SEA027000"
    assert scheme.instead_of("Q") is None


@pytest.mark.parametrize(
    ("text", "found"),
    [
        ("st", ["ST", "STM"]),
        ("", ["S", "ST", "SW", "STM"]),
        ("tides", ["ST", "STM"]),
        ("wr", ["SW"]),
        ("seashore moon", ["STM"]),
        ('moon" NOT *', []),
        ("\udcff", []),
    ],
)
def test_classes_are_found_by_number_or_by_words(tmp_path, text, found):
    assert [each.notation for each in scheme_of(tmp_path, TABLE).find(text, 10)] == found


def test_words_are_found_without_their_accents_and_by_other_terms(tmp_path):
    assert scheme_of(tmp_path, TURTLE, language="sv").find("manen", 5)[0].notation == "STM"
    assert scheme_of(tmp_path, TURTLE).find("ebb", 5)[0].notation == "ST"


def test_words_are_found_in_a_script_without_spaces(tmp_path):
    scheme = scheme_of(tmp_path, "code,caption\n1,海洋潮汐\n2,海藻\n")
    assert [each.notation for each in scheme.find("潮汐", 5)] == ["1"]
