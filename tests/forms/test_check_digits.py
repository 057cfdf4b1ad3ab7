from importlib import import_module

import pytest
from hypothesis import given
from hypothesis import strategies as st

from marc_ls.forms.check_digits import is_valid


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
