"""What goes wrong in TOML that was typed in Notepad or pasted from a page, in plain words."""

import re
import tomllib
from typing import Any

from marc_ls.project.settings.config import ConfigError

_ADVICE = {
    "^\\s*```": "Remove the lines of ``` that came with the copied text.",
    r'"[^"]*\\[^"]*"': "Put a path with \\ in single quotation marks, or write it with /.",
    "[\u00a0\u2000-\u200f\u202f\u3000\ufeff]": (
        "The line has an unseen character, such as a no-break space: type it again."
    ),
    "[\u201c\u201d\u2018\u2019]": "Use straight quotation marks.",
    r"^\s*[\w.-]+\s*=\s*\[?\s*[A-Za-z]": "Put text in quotation marks.",
}
# A word in double quotation marks with an escape inside it, as in "vendor\new".
_ESCAPE_IN_PATH = r"""^[^#'"]*(?:"[^"\\]*"[^#'"]*)*"[^"\\]*\w\\[bfnrt]\w[^" ]*["]"""
_DOUBTS = {
    "[\udc80-\udcff]": "has a byte that is not UTF-8: type the line again.",
    _ESCAPE_IN_PATH: (
        "has a \\ between double quotation marks, where it does not separate folders: "
        "write a path with /."
    ),
}


def read_toml(path: str, text: str) -> dict[str, Any]:
    try:
        return tomllib.loads(text)
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        lines = text.rstrip().split("\n")
        place = re.search(r"at line (\d+)", str(error))
        # Otherwise it is the end of the document.
        number = min(int(place[1]), len(lines)) if place else len(lines)
        advice = [each for sign, each in _ADVICE.items() if re.search(sign, lines[number - 1])]
        problem = " ".join([f"this is not valid TOML: {error}.", *advice[:1]])
        raise ConfigError(path, problem, number if place else None) from None


def doubts(text: str) -> list[str]:
    """What is valid TOML, but hardly what was meant."""
    return [
        f"Line {number} {doubt}"
        for number, line in enumerate(text.split("\n"), 1)
        for sign, doubt in _DOUBTS.items()
        if re.search(sign, line)
    ]
