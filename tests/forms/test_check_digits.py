from importlib import import_module

import pytest
from hypothesis import given
from hypothesis import strategies as st
from stdnum.iso7064 import mod_11_2

from marc_ls.forms.check_digits import is_valid, is_valid_isni


@pytest.mark.parametrize(
    ("kind", "length"),
    [("isbn", 10), ("isbn", 13), ("issn", 8), ("ean", 8), ("ean", 12), ("ean", 13)],
)
@given(start=st.sampled_from(["978", "979", "977", "000"]), rest=st.integers(0, 10**9 - 1))
def test_the_sums_are_those_of_python_stdnum(kind, length, start, rest):
    stem = f"{start}{rest:09}"[: length - 1]
    numbers = [stem + last for last in "0123456789X"]
    expected = list(map(import_module(f"stdnum.{kind}").is_valid, numbers))
    assert [is_valid(kind, number) for number in numbers] == expected


@given(st.from_regex(r"[0-9]{15}", fullmatch=True))
def test_an_isni_has_the_check_character_that_stdnum_gives_it(digits):
    valid = [last for last in "0123456789X" if is_valid_isni(digits + last)]
    assert valid == [mod_11_2.calc_check_digit(digits)]
