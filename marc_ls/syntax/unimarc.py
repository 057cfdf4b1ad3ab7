"""UNIMARC has the structure of MARC 21, but other meanings for nearly every tag."""

from marc_ls.syntax.patterns import pattern

# General processing data, which opens with the date of entry. In MARC 21 a 100 is a name.
_CODED_DATA = pattern(r"=100  ?..\$a[0-9 |]{8}[a-z|][^\r\n]{10}")
_MARC21_FIELD = pattern(r"[\r\n]=(?:008|245) ")


def is_unimarc(text: str) -> bool:
    """Whether a record's text has UNIMARC's 100, or its title in a 200, and no sign of MARC 21."""
    if _MARC21_FIELD.search(text):
        return False
    return _CODED_DATA.search(text) is not None or ("\n=200 " in text and "\n=101 " in text)
