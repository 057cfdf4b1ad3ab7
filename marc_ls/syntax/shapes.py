"""The shapes of many lines at once, in a tenth of the time that parsing takes.

A shape is what is left of a line without its values, such as `=245  10$ac` or `=008  `, and then
what is odd in them. Lines with the same whole shape have the same head, codes and oddities.
"""

import re
from collections.abc import Iterable
from itertools import compress, count

from marc_ls.syntax.field import ODD_CHARACTER

# Every piece to keep starts with a dollar sign, since a search for one character is the fastest.
_BETWEEN_LINES = "\r$\n"
_KEPT = re.compile(
    rb"""\$(
        \n=00[1-9]\ \ (?!\r) | \n=LDR\ \ (?!\r)
      | (?: \n=[^$]{7}\$ | )            # The head of a data field, and then as for any code:
        (?: [a-z0-57-9](?![ $\r])
          | [a-z0-57-9]\                # with an opening space,
          | 6[0-9]{3}-(?=[0-9])         # or with the tag that it names.
          | [^\r]*+\r )                 # From anything else on, the line stays as it is.
    )""",
    re.VERBOSE,
)
_WHOLE = re.compile(r"=[0-9A-Z]{3}  (?:[ -#%-z]{2}\$[-a-z0-9 ]++)?(?:\n.+)?")
_PLAIN_ASCII = bytes(range(0x20, 0x7F)).replace(b"{", b"") + b"\r"


def shapes_of(lines: Iterable[str]) -> list[str]:
    data = _BETWEEN_LINES.join(["", *lines, ""]).encode("utf-8", "surrogatepass")
    # A mnemonic in the wrong brackets is the one oddity that looks like plain text.
    data = data.replace(b"dollar", b"dolla{")
    shapes = b"".join(_KEPT.findall(data)).decode("latin-1").split("\n")
    unusual = data.translate(None, _PLAIN_ASCII).split(b"\n")
    for index in compress(count(), unusual):
        characters = unusual[index].decode("utf-8", "surrogatepass")
        is_odd = ODD_CHARACTER.search(characters) is not None
        if is_odd or "{" in characters:
            shapes[index] += "\n" + "{" * ("{" in characters) + "?" * is_odd
    return shapes[1:]


def is_whole_shape(shape: str) -> bool:
    return _WHOLE.fullmatch(shape) is not None
