"""The shapes of many lines at once, in a tenth of the time that parsing takes.

A shape is what is left of a line without its values, such as `=245  10$abc` or `=008  `, and then
what is odd in them. Lines with the same whole shape have the same head, codes and oddities.
"""

import re
from collections.abc import Iterable

from marc_ls.syntax.field import ODD_CHARACTER, ODD_CHARACTERS
from marc_ls.syntax.head import Flaw, Head
from marc_ls.syntax.patterns import pattern

# So that every piece to keep follows a dollar sign: a search for one character is the fastest.
# The return ends a line for the pattern, and the period stands in for its value.
_BETWEEN_LINES = "\r.$\n"
_KEPT = re.compile(
    rb"""\$(
        \n=.{6,7}\$[a-z0-57-9]          # A data field's head and first code,
      | [a-z0-57-9]                     # a later code,
      | \n=(?:00[1-9]|LDR)              # a control field's head,
        (?: [ ][ ]++ | [ ](?=[!-~]) )
      | (?: \n=.{6,7}\$ | )             # or in the place of either code:
        (?: [a-z0-57-9][ ]++            # one whose value opens with spaces,
          | 6[0-9]{3}-(?=[0-9])         # a $6 and the tag that it names,
          | [^\r]*+\r )                 # or, from anything else on, the line as it is.
    )[^ $\r]                            # The value is not empty.
    """,
    re.VERBOSE,
)
_WHOLE = re.compile(r"=[0-9A-Z]{3}  ?(?:[ -#%-z]{2}\$[-a-z0-9 ]++| *+)(?:\n.+)?")
_PLAIN_ASCII = bytes(range(0x20, 0x7F)).replace(b"{", b"") + b"\r"
_FROM_AN_ODDITY = pattern(f"[{{{ODD_CHARACTERS}].*")


def shapes_of(lines: Iterable[str]) -> list[str]:
    data = _BETWEEN_LINES.join(["", *lines, ""]).encode("utf-8", "surrogatepass")
    # A mnemonic in the wrong brackets is the one oddity that looks like plain text.
    data = data.replace(b"dollar", b"dolla{")
    shapes = b"".join(_KEPT.findall(data)).decode("latin-1").split("\n")
    unusual = data.translate(None, _PLAIN_ASCII).decode("utf-8", "surrogatepass")
    number = start = 0
    for odd in _FROM_AN_ODDITY.finditer(unusual):
        number += unusual.count("\n", start, odd.start())
        start = odd.end()
        shapes[number] += "\n" + "{" * ("{" in odd[0]) + "?" * bool(ODD_CHARACTER.search(odd[0]))
    return shapes[1:]


def is_whole_shape(shape: str, head: Head) -> bool:
    """Whether every line of this shape is parsed as the one with this head was."""
    if any(defect.flaw is not Flaw.ONE_SPACE for defect in head.defects):
        return False
    return _WHOLE.fullmatch(shape) is not None
