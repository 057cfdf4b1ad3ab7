"""Fields copied from the standard's pages, a cataloguing client or a catalogue's staff view."""

import re

FOREIGN_DELIMITERS = "\u01c2\u2021"
_MARK = r"[0-9#_\\]"
_NEXT = rf"(?=\s|[$|{FOREIGN_DELIMITERS}])"
# Tried in order. Each captures the indicators, which may be spaces or missing.
_INDICATOR_LAYOUTS = (
    rf" ?\t({_MARK}?) ?\t({_MARK}?) ?\t",
    rf"\s{{1,2}}({_MARK})\s?({_MARK}){_NEXT}",
    rf"\s({_MARK}| )({_MARK}| ){_NEXT}",
    rf"({_MARK}| )({_MARK}| )\s+(?=[$|{FOREIGN_DELIMITERS}]+[a-z0-9])",
    rf" {{3}}()({_MARK})(?= +[$|{FOREIGN_DELIMITERS}][a-z0-9] )",
    rf"\s+()()(?=[$|{FOREIGN_DELIMITERS}][a-z0-9])",
    rf"({_MARK}| )({_MARK}| )(?=[A-Z$]|.*[{FOREIGN_DELIMITERS}])",
    r" ([0-9]) (?=[A-Z])",  # A page has dropped the blank, and only the definition can say which.
)


def looks_pasted(text: str) -> bool:
    """Whether the line has another system's delimiters, or spaces that only lay it out."""
    if re.match(r"(?:LDR|00[1-9])  (?:\s+\S|.*\t$)", text):  # Padded to a column.
        return True
    before, _, after = text.partition("$")
    if re.search(rf"[{FOREIGN_DELIMITERS}][a-z0-9]|^.{{4,9}}[|_][a-z]", before):
        return True
    return len(before) < 12 and bool(re.match(r"[a-z0-9] |\$[a-z]", after))


def read_pasted(text: str) -> str | None:
    """The mnemonic line that the text stands for, if it is a field at all."""
    text = text.removeprefix("=").replace("\xa0", " ")
    if control := re.match(r"(LDR|(?i:LEADER)|00[0-9])[ \t]+(\S.*)", text):
        return _read_control(control[1], control[2])
    # Blacklight puts the bar after the code.
    if re.match(r"[0-9]{3}[\s0-9#_]*\s[a-z0-9]\| ", text):
        text = re.sub(r"(?<=\s)([a-z0-9])\|(?= )", r"|\1", text)
    if aleph := re.fullmatch(r"(FMT|SYS)\s+([A-Z]{2}|[0-9]+)\s*", text):
        return f"={aleph[1]}  {aleph[2]}"
    if not re.match(r"(?!00)[0-9]{3}|[A-Z]{3}[\s0-9]+(?:\||\$\$)[a-z0-9]", text):
        return None
    for layout in _INDICATOR_LAYOUTS:
        if (match := re.match(layout, text[3:])) and (data := text[3 + match.end() :].strip()):
            indicators = "".join(mark if mark.isdigit() else "\\" for mark in match.groups())
            return f"={text[:3]}  {indicators}{_read_subfields(text[:3], data)}"
    return None


def _read_control(tag: str, data: str) -> str:
    if tag in ("001", "003", "005"):
        return f"={tag}  {data.rstrip()}"
    if not tag.isdigit() or tag == "000":
        # Some catalogues leave out the lengths, which compiling works out.
        tag, data = "LDR", re.sub(r"^[-^#*\\]{5}|(?<=^.{12})[-^#*\\]{5}", "00000", data)
    return f"={tag}  " + re.sub("[#_^ ]", r"\\", data.rstrip("\t"))


def _read_subfields(tag: str, data: str) -> str:
    if re.search(f"[{FOREIGN_DELIMITERS}]", data):
        delimiter = f"[{FOREIGN_DELIMITERS}]"
    elif re.match("_[a-z0-9]", data):
        delimiter = r"(?<!\S)_"
    elif re.match(r"\|[a-z0-9]", data) or ("$" not in data and re.search(r"\|[a-z]", data)):
        delimiter = r"\|"
    else:
        # Cataloguing clients leave out the first $a, and then a dollar sign may be a price.
        delimiter = (
            r"\$\$?(?!(?<=[ (]\$)\d+[.,]\d\d\b)"
            if data.startswith("$")
            else r"\$(?=[a-z]|\d[ a-z])"
        )
    first, *rest = re.split(delimiter + "(?=[a-z0-9])", data)
    parts = ["a" + first, *rest] if first else rest
    return "".join(f"${part[0]}{_trim(tag, part[1:]).replace('$', '{dollar}')}" for part in parts)


def _trim(tag: str, value: str) -> str:
    # The spaces of an LCCN are part of the number.
    return value if tag == "010" else value.strip()
