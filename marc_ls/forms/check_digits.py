"""Whether a standard number passes its check digit."""

from importlib import import_module
from itertools import accumulate

_DIGIT_VALUES = bytes.maketrans(b"0123456789X", bytes(range(11)))


def is_valid(kind: str, number: str) -> bool:
    """`kind` names a module of python-stdnum. The number has a right length, and no hyphens."""
    if kind == "ismn" or not (number.isascii() and number.removesuffix("X").isdigit()):
        return bool(import_module(f"stdnum.{kind}").is_valid(number))
    # python-stdnum takes longer to load than hundreds of records take to check.
    digits = number.encode().translate(_DIGIT_VALUES)
    if kind == "ean" or len(digits) == 13:
        is_in_range = digits[-1] < 10 and (kind == "ean" or number.startswith(("978", "979")))
        return is_in_range and (sum(digits) + 2 * sum(digits[-2::-2])) % 10 == 0
    return sum(accumulate(digits)) % 11 == 0


def is_valid_isni(number: str) -> bool:
    """Of sixteen characters, by ISO 7064 MOD 11-2."""
    digits = reversed(number.encode().translate(_DIGIT_VALUES))
    return sum(digit << place for place, digit in enumerate(digits)) % 11 == 1
