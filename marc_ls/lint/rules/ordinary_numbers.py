"""Call numbers so ordinary that no rule about their form has anything to say."""

from marc_ls.lint.rule import unless
from marc_ls.standard.call_numbers import LCC_CLASS
from marc_ls.standard.model import FieldDefinition

_CUTTER = r"[A-Z]\d+"
# A work mark, a date, a volume: anything but another Cutter or a final period.
_ADDITIONS = r"[a-z]?(?: (?![A-Z]\d)[ -#%-~]*[0-9A-Za-z])?"
_ORDINARY = {
    "050": (
        rf"..\$a(?!Q[S-Z]){LCC_CLASS}\d{{1,4}}(?:\.\d+)?"
        rf"(?:\.{_CUTTER}|(?:\.{_CUTTER}\$b\.?{_CUTTER}|\$b\.{_CUTTER}){_ADDITIONS}"
        rf"|(?<=G\d{{4}})(?:\.{_CUTTER}(?:{_CUTTER})?)? (?:s?\d+|svar)\$b\.{_CUTTER})?"
    ),
    "052": rf"..\$a(?:3[2-9]|[4-8]\d)\d\d(?:\$b{_CUTTER})*",
    "074": r"..\$a\d{3,4}(?:-[A-Z](?:-\d\d?)?)?(?: \((?:online|MF)\))?(?:\$z[ -#%-\-/-~]+)*",
    "082": r"[0\\].\$a\d{3}(?:/?\.[\d/]*[1-9])?(?:\$2(?:1\d|2[0-3]))?",
    "086": (
        r"[0\\].\$a[A-Z]{1,4} \d{1,3}(?:/\d+)?\.(?=[\dA-Z][^:$]*:)"
        r"(?:[A-Za-z]++(?!\d)|\d++(?![A-Za-z])|[ ./:()-])++(?:\$z[ -#%-~]+)*(?<![\d)]\.)"
    ),
}


def unless_ordinary(definition: FieldDefinition) -> str:
    return unless(_ORDINARY[definition.tag]) if definition.tag in _ORDINARY else ""
