"""ISNI and ORCID, which are the same sixteen characters."""

from marc_ls.forms.check_digits import is_valid_isni
from marc_ls.forms.form import Reading, Value
from marc_ls.syntax.patterns import pattern

_CHARACTERS = pattern(r"[0-9]{15}[0-9X]")


def read_number(value: Value, name: str, number: str) -> Reading:
    characters = number.replace(" ", "").replace("-", "").upper().rstrip("./")
    if not _CHARACTERS.fullmatch(characters):
        why = f"is not an {name}, which has 16 digits, or 15 and X: copy it again"
        yield value.flaw(why, rule="invalid-identifier")
    elif not is_valid_isni(characters):
        why = f"is not an {name}, as it fails its check digit: copy it again"
        yield value.flaw(why, rule="invalid-identifier")
