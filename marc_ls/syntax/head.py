"""The start of a line, up to its data: tag, spacing and indicators, however they were typed."""

import re
from enum import Enum
from typing import NamedTuple

from marc_ls.syntax.disguised import read_disguised
from marc_ls.syntax.pasted import looks_pasted, read_pasted
from marc_ls.syntax.patterns import pattern

LEADER = "LDR"
# Spaces, Ctrl-Z, direction marks, joiners and byte-order marks.
UNSEEN = " \t\x1a\xa0\u061c\u200b-\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff"
# What is left at the seam when files are joined with copy or cat.
JOIN_MARKS = "\x1a\ufeff"
# Some programs tag the leader 000. With subfields, that is a mistyped tag.
_ZEROS_AS_LEADER = r"000(?![0-9A-Za-z]|[^\r\n]{0,6}\$)"
LEADER_START = (
    rf"[{UNSEEN}]*+=(?:(?i:LDR)|{_ZEROS_AS_LEADER})"
    r"|(?:LDR|(?i:LEADER)|000)[ \t\xa0]++[0-9\\#*^-]{5}[a-z]{2}"
)


class Kind(Enum):
    BLANK = "blank"
    COMMENT = "comment"
    WRAPPED = "wrapped"
    PASTED = "pasted"
    CONTROL = "control"  # The leader too.
    DATA = "data"


class Flaw(Enum):
    NO_EQUALS = "no equals sign"
    BAD_TAG = "bad tag"
    ONE_SPACE = "one space after the tag"
    BAD_SPACING = "bad spacing after the tag"
    STRAY = "stray character"
    INDICATOR_COUNT = "not two indicators"
    NO_CODE = "text before the first subfield"
    NO_DATA = "no data"


class Defect(NamedTuple):
    flaw: Flaw
    start: int
    end: int


class Head(NamedTuple):
    kind: Kind
    tag: str = ""  # As it was meant, or empty where that cannot be told.
    tag_start: int = 0
    tag_end: int = 0
    indicators: str = ""  # Two characters with blanks as spaces, or empty where unreadable.
    indicators_start: int = 0
    data_start: int = 0
    defects: tuple[Defect, ...] = ()


_TAG = pattern(
    rf"(?P<before>[{UNSEEN}]*+)=(?P<tag>"
    r"(?i:LDR)|[0-9A-Za-z]{3}(?![0-9A-Za-z])"
    r"|\d{3}(?=[\d\\#]{2}\$)|00[1-9](?=\w{3})"  # Typed with no space after it.
    r"|\w \w(?= )|[^\s$\\]*)"
)
_BLANK = pattern(rf"[\s{JOIN_MARKS}]*")
_GAP = pattern(rf"[{UNSEEN}]*")
_INDICATORS = pattern(r"[0-9\\#_ ]{0,2}")
_LOOKALIKE_DIGITS = str.maketrans("OoIl", "0011")
_BLANKS = str.maketrans("\\#_", "   ")


def read_head(text: str) -> Head:
    """Understand as much of the line's start as there is. Never raises."""
    if _BLANK.fullmatch(text):
        return Head(Kind.BLANK)
    if text.startswith("#"):
        return Head(Kind.COMMENT)
    if match := _TAG.match(text):
        head = _read_tagged(text, match)
        if head.defects and head.kind is Kind.DATA and looks_pasted(text):
            return _read_pasted(text) or head
        return head
    meant = _read_without_equals(text) or _read_disguised(text) or _read_pasted(text)
    return meant or Head(Kind.WRAPPED)


def is_control_tag(tag: str) -> bool:
    return tag == LEADER or (tag.startswith("00") and tag.isdigit())


def _read_tagged(text: str, match: re.Match[str]) -> Head:
    start, end = match.span("tag")
    is_zeros = match["tag"] == "000"
    tag = _meant_tag(match["tag"]) if not is_zeros or re.match(LEADER_START, text) else ""
    before = match["before"].strip(JOIN_MARKS) if tag == LEADER else match["before"]
    defects = [Defect(Flaw.STRAY, 0, start - 1)] if before else []
    if not tag or (tag != match["tag"] and not is_zeros):
        defects.append(Defect(Flaw.BAD_TAG, start if end > start else start - 1, end))
    data_start = _skip_spacing(text, tag, end, defects)
    if data_start == len(text):
        defects = [defect for defect in defects if defect.start < end]
        if tag:
            defects.append(Defect(Flaw.NO_DATA, start, end))
    if is_control_tag(tag):
        return Head(Kind.CONTROL, tag, start, end, "", data_start, data_start, tuple(defects))
    head = Head(Kind.DATA, tag, start, end, "", data_start, data_start, tuple(defects))
    return head if data_start == len(text) else _read_indicators(text, head)


def _meant_tag(typed: str) -> str:
    if typed.upper() in (LEADER, "000"):
        return LEADER
    if not (len(typed) == 3 and typed.isascii() and typed.isalnum()):
        return ""
    digits = typed.translate(_LOOKALIKE_DIGITS)
    return digits if digits.isdigit() and not typed.isalpha() and digits != "000" else typed


def _skip_spacing(text: str, tag: str, tag_end: int, defects: list[Defect]) -> int:
    gap = _GAP.match(text, tag_end)
    assert gap
    if gap[0].startswith("  "):
        # A space may be a blank indicator, so further spaces are surplus only before two others.
        before_data = text[gap.end() :].partition("$")[0]
        if gap[0] == "  " or is_control_tag(tag) or not re.fullmatch(r"[0-9\\#]{2}", before_data):
            return tag_end + 2
    if tag:
        flaw = Flaw.ONE_SPACE if gap[0] == " " else Flaw.BAD_SPACING
        defects.append(Defect(flaw, tag_end, gap.end()))
    return gap.end()


def _read_indicators(text: str, head: Head) -> Head:
    start = head.indicators_start
    typed, delimiter, _ = text[start:].partition("$")
    end = start + len(typed)
    indicators, defect = "", None
    if len(typed) == 2 and not _GAP.fullmatch(typed[1].strip(" ") or "x"):
        indicators = typed
        defect = None if delimiter else Defect(Flaw.NO_DATA, head.tag_start, head.tag_end)
    elif len(typed) <= 2:
        defect = Defect(Flaw.INDICATOR_COUNT, start, end)
    elif _GAP.fullmatch(typed, 2):
        indicators, defect = typed[:2], Defect(Flaw.STRAY, start + 2, end)
    elif stray := re.fullmatch(rf"[0-9\\]?([{UNSEEN}]++)[0-9\\]{{1,2}}", typed):
        if len(typed) - len(stray[1]) == 2:
            defect = Defect(Flaw.STRAY, start + stray.start(1), start + stray.end(1))
        else:
            defect = Defect(Flaw.INDICATOR_COUNT, start, end)
    elif delimiter and re.fullmatch(r"[0-9\\# ]{3,4}", typed):
        defect = Defect(Flaw.INDICATOR_COUNT, start, end)
    else:
        leading = _INDICATORS.match(typed)
        assert leading
        indicators = leading[0] if len(leading[0]) == 2 else ""
        defect = Defect(Flaw.NO_CODE, start + len(leading[0]), end)
    # Without a tag there is no telling whether indicators belong here at all.
    defects = (*head.defects, defect) if defect and head.tag else head.defects
    return head._replace(indicators=indicators.translate(_BLANKS), data_start=end, defects=defects)


def _read_without_equals(text: str) -> Head | None:
    if not re.match(rf"(?!000)\d{{3}}  |(?={LEADER_START})LDR  ", text) or looks_pasted(text):
        return None
    head = read_head("=" + text)
    if head.defects or re.search("[#_]", text[: head.data_start]):
        return None
    return head._replace(
        tag_start=0,
        tag_end=3,
        indicators_start=5,
        data_start=head.data_start - 1,
        defects=(Defect(Flaw.NO_EQUALS, 0, 3),),
    )


def _read_disguised(text: str) -> Head | None:
    line = read_disguised(text)
    if not line or line.startswith("=000"):
        return None
    start = 2 if text.startswith('"') else 0
    return Head(Kind.PASTED, line[1:4], start, start + 3, "", len(text), len(text))


def _read_pasted(text: str) -> Head | None:
    pasted = read_pasted(text)
    if not pasted or (pasted[1:4] == LEADER) != bool(re.match(LEADER_START, text)):
        return None
    start = int(text.startswith("="))
    return Head(Kind.PASTED, pasted[1:4], start, start + 3, "", len(text), len(text))
