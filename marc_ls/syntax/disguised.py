"""Lines of mnemonic text that are whole, but that a program or a slip has made unreadable."""

import re


def read_disguised(text: str) -> str | None:
    """The line without a spreadsheet's quotation marks, or with its equals sign in its place."""
    if quoted := re.fullmatch(r'"(=[0-9]{3} (?:[^"]|"")*)"[,;\t]*', text):
        return quoted[1].replace('""', '"')
    if swapped := re.fullmatch(r"([0-9]{3})=( +\S.*)", text):
        return f"={swapped[1]}{swapped[2]}"
    return None
