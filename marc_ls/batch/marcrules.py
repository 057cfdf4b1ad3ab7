"""The local fields of MarcEdit's marcrules.txt, as tables of our own settings."""

import re
from typing import Any

from marc_ls.standard.formats import BIBLIOGRAPHIC, Standard
from marc_ls.standard.model import Status
from marc_ls.syntax.head import is_control_tag
from marc_ls.syntax.splitting import split_lines

_FIELD = re.compile(r"([0-9A-Za-z]{3})\t+(N?R)\b\s*([^\t]*)")
_INDICATOR = re.compile(r"ind([12])\t+(\S+)\s*([^\t]*)")
_SUBFIELD = re.compile(r"([!-#%-~])\t+(N?R)\b\s*([^\t]*)")
_CODES = re.compile(r"subfield\t+(\S+)")
FieldTable = dict[str, Any]


def is_marcrules(start: str) -> bool:
    """Whether a file that starts with this text is one."""
    lines = split_lines(start)
    has_parts = any(_INDICATOR.match(line) or _SUBFIELD.match(line) for line in lines)
    return has_parts and any(map(_FIELD.match, lines))


def local_fields(text: str) -> dict[str, FieldTable]:
    """By tag. What the file says of the standard's fields is older than what we know of them."""
    fields: dict[str, FieldTable] = {}
    field: FieldTable = {}
    for line in split_lines(text):
        if match := _FIELD.match(line):
            field = fields[match[1]] = _named(match[3]) | {"repeatable": match[2] == "R"}
        elif match := _INDICATOR.match(line):
            values = dict.fromkeys(_indicator_values(match[2]), "Local value")
            field[f"indicator{match[1]}"] = _named(match[3]) | {"values": values}
        elif match := _SUBFIELD.match(line):
            subfield = _named(match[3]) | {"repeatable": match[2] == "R"}
            field.setdefault("subfields", {})[match[1]] = subfield
        elif match := _CODES.match(line):
            for code in re.findall("[!-#%-~]", match[1]):
                field.setdefault("subfields", {}).setdefault(code, {})
    standard = Standard().formats[BIBLIOGRAPHIC]
    return {
        tag: _without_parts(field) if is_control_tag(tag) else field
        for tag, field in fields.items()
        if standard.field(tag).status in (Status.LOCAL, Status.UNDEFINED)
    }


def _without_parts(field: FieldTable) -> FieldTable:
    """The file gives control fields indicators too."""
    return {key: value for key, value in field.items() if key in ("name", "repeatable")}


def _named(name: str) -> FieldTable:
    name = "".join(filter(str.isprintable, name.partition("####")[0])).strip()
    return {"name": name} if name else {}


def _indicator_values(written: str) -> list[str]:
    """From such as "blank", "b01" or "0-9", where b is a blank."""
    written = re.sub(
        r"([0-9])-([0-9])", lambda run: "0123456789"[int(run[1]) : int(run[2]) + 1], written
    )
    return re.findall("[0-9a-z#]", written.lower().replace("blank", "b").replace("b", "#"))
