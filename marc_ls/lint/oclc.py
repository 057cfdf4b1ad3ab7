"""Fixed fields as OCLC's clients show them: a grid of labelled codes, and an 007 in subfields."""

import re
from functools import cache, lru_cache
from itertools import groupby
from string import ascii_lowercase
from typing import NamedTuple

from marc_ls.standard.formats import BIBLIOGRAPHIC, Standard
from marc_ls.standard.model import FILL, Definitions, Layout
from marc_ls.standard.wording import short_name
from marc_ls.syntax.head import LEADER, Kind
from marc_ls.syntax.mnemonics import with_visible_blanks
from marc_ls.syntax.pasted import FOREIGN_DELIMITERS
from marc_ls.syntax.record import Record

_FEWEST_LABELS = 6
# The labels that are not our own short names of positions.
_OUR_NAMES = {
    "Rec stat": "RecStat",
    "Enc lvl": "ELvl",
    "Source": "Srce",
    "Mod rec": "MRec",
    "Upd status": "Upd",
    "Ref status": "RefStat",
    "Auth status": "Status",
    "Auth/ref": "Kind",
    "Name use": "NameUse",
    "Subj use": "SubjUse",
    "Ser use": "SerUse",
    "Ser num": "SerNum",
    "Govt agn": "GovtAgn",
    "Geo subd": "GeoSubd",
    "Subdiv tp": "SubdTp",
}
_OTHER_LABELS = ("OCLC", "ARN", "Replaced", "Dates")
_BLANKS = str.maketrans("_#\\^\u25a0\u0180\u2422", " " * 7)
_NEW_LEADER = "00000n   a2200000   4500"


class Grid(NamedTuple):
    first: int  # Lines of the record.
    last: int
    lines: list[str]  # What it stands for, as mnemonic text.


@lru_cache(maxsize=1)
def grids_in(record: Record) -> list[Grid]:
    """Each line of a grid asks this of its record in turn."""
    if "Type" not in record.text:
        return []
    grids = []
    for is_loose, run in groupby(
        record.fields, lambda f: f.head.kind in (Kind.WRAPPED, Kind.BLANK)
    ):
        fields = [each for each in run if is_loose and each.text.strip()]
        labelled = [index for index, each in enumerate(fields) if _labels().search(each.text)]
        fields = fields[labelled[0] :] if labelled else []
        if lines := _read_grid("\n".join(each.text for each in fields)):
            grids.append(Grid(fields[0].line, fields[-1].line, lines))
    return grids


def read_007(data: str, marc_format: Definitions) -> str | None:
    """Its subfield codes count the positions: b for the second, d for the fourth."""
    category, *parts = re.split(rf"[{FOREIGN_DELIMITERS}$]", data.replace("\\", " "))
    values = {"a": category.strip()} if category.strip() else {}
    values |= {part[:1]: part[1:].strip() for part in parts}
    layout = marc_format.layout("007", values.get("a", ""), "")
    if not (parts and layout and layout.is_complete):
        return None
    codes = ""
    for letter, position in zip(ascii_lowercase, layout.positions, strict=False):
        if values or len(codes) < layout.shortest:
            width = position.end - position.start
            unknown = " " if position.is_undefined else FILL * width
            codes += values.pop(letter, unknown).translate(_BLANKS).ljust(width)
            if len(codes) != position.end:
                return None
    return None if values else with_visible_blanks(codes)


def _read_grid(text: str) -> list[str]:
    before, *pieces = _labels().split(text.replace("\xa0", " "))
    values: dict[str, str] = {}
    unread = [before]
    for label, after in zip(pieces[::2], pieces[1::2], strict=True):
        value, _, rest = after.strip().partition("\n")
        name = _OUR_NAMES.get(label, label)
        unread += [f"{label} {value}", rest] if name in values else [rest]
        values.setdefault(name, value.strip())
    if len(values) < _FEWEST_LABELS or not values.get("Type") or "ELvl" not in values:
        return []
    lines = _control_fields(values)
    # Whatever has no place in the record, such as a count of holdings, is kept as a comment.
    unread += [f"{label} {value}" for label, value in values.items() if value]
    if words := " ".join(_without_heading(each) for each in unread).split():
        lines.append(" ".join(["#", *words]))
    return lines


def _control_fields(values: dict[str, str]) -> list[str]:
    """Takes out of `values` those that it uses."""
    if dates := re.fullmatch(r"([^,\s]*)[,\s]*([^,\s]*)", values.get("Dates", "")):
        values |= {"Dates": "", "Date1": dates[1], "Date2": dates[2]}
    if re.fullmatch(r"\d{8}", values.get("Entered", "")):
        values["Entered"] = values["Entered"][2:]
    marc_format = _standard().format_for(f"{'':6}{values['Type'][0]:18}")
    leader = _filled(marc_format.layout(LEADER, "", ""), _NEW_LEADER, values)
    layout = marc_format.layout("008", "", leader)
    general = _filled(layout, " " * (layout.length if layout else 0), values)
    return [f"={LEADER}  {leader}", *_numbers(values), f"=008  {with_visible_blanks(general)}"]


def _filled(layout: Layout | None, data: str, values: dict[str, str]) -> str:
    for position in layout.positions if layout else ():
        name, width = short_name(position), position.end - position.start
        value = values.get(name, "").translate(_BLANKS).strip()
        if name in values and len(value) <= width:
            data = data[: position.start] + value.ljust(width) + data[position.end :]
            del values[name]
    return data


def _numbers(values: dict[str, str]) -> list[str]:
    """The 001, 003 and 005, as OCLC exports them."""
    lines = []
    if number := re.match(r"(\d+|NEW)\b", values.get("OCLC", "")):
        values["OCLC"] = values["OCLC"][number.end() :].strip()
        if number[0].isdigit():
            prefix = "ocm" if len(number[0]) < 9 else "ocn" if len(number[0]) == 9 else "on"
            lines += [f"=001  {prefix}{number[0]:0>8}", "=003  OCoLC"]
    if re.fullmatch(r"\d{8}(\d{6}(\.\d)?)?", values.get("Replaced", "")):
        stamp = values.pop("Replaced")
        lines.append(f"=005  {stamp}{'00000000000000.0'[len(stamp) :]}")
    return lines


def _without_heading(text: str) -> str:
    """A grid is headed by its type of material, which the leader says again."""
    return re.sub(
        r"^\s*(?i:books|continuing resources|serials|computer files|maps|mixed materials|scores"
        r"|sound recordings|visual materials)\b",
        "",
        text,
    )


@cache
def _labels() -> re.Pattern[str]:
    formats = [_standard().formats[name] for name in (BIBLIOGRAPHIC, "authority")]
    layouts = [each for f in formats for tag in (LEADER, "008") for each in f.layouts(tag)]
    positions = [each for layout in layouts for each in layout.positions]
    names = {short_name(each) for each in positions if not (each.is_undefined or each.computed)}
    labels = sorted({*names, *_OUR_NAMES, *_OTHER_LABELS}, key=len, reverse=True)
    return re.compile(rf"(?<!\S)({'|'.join(map(re.escape, labels))})(?::|(?!\S))")


# A grid says its own format, whatever the record that it was pasted into.
_standard = cache(Standard)
